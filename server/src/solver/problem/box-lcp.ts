import type { Matrix } from '../../linalg/matrix';
import type { Bounds, Lcp } from './problem';

/** The one form that methods and the termination test work on: an LCP with its bounds written out. */
export interface BoxLcp extends Bounds, Pick<Lcp, 'weights' | 'horizontal'> {
  readonly M: Matrix;
  readonly q: Float64Array;
  /** Set when these are a programme's optimality conditions: the entries from `primalCount` on are its duals. */
  readonly program?: { readonly primalCount: number; readonly isLinear: boolean };
}

/** The scaled problem has x̂ = x / column and ŝ = row · s. All factors are powers of 2, so scaling rounds nothing. */
export interface Scaling {
  readonly row: Float64Array;
  readonly column: Float64Array;
}

export function withBounds({ M, q, box, weights, horizontal }: Lcp): BoxLcp {
  return { M, q, ...(box ?? nonnegative(q.length)), weights, horizontal };
}

/** Whether M is the user's own matrix, so that its class and a witness against it mean something. */
export function hasOwnMatrix({ program, horizontal }: BoxLcp): boolean {
  return !program && !horizontal;
}

export function nonnegative(n: number): Bounds {
  return { lower: new Float64Array(n), upper: new Float64Array(n).fill(Infinity) };
}

export function isNonnegativeOrthant({ lower, upper }: Bounds): boolean {
  for (let i = 0; i < lower.length; i++) if (lower[i] !== 0 || upper[i] !== Infinity) return false;
  return true;
}

/** The nearest point of the box. Adding 0 turns −0 into 0. */
export function project({ lower, upper }: Bounds, x: Float64Array): Float64Array {
  const inside = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) inside[i] = Math.min(Math.max(x[i], lower[i]), upper[i]) + 0;
  return inside;
}

/** min(x, s) for a box: the middle one of x − upper, s and x − lower. Unlike x − proj(x − s) it cannot cancel. */
export function naturalResidual(x: number, s: number, lower: number, upper: number): number {
  return Math.max(Math.min(x - lower, s), x - upper);
}

/** ‖min(x, s)‖∞, or its like for a box. */
export function largestResidual({ lower, upper }: Bounds, x: Float64Array, s: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) {
    largest = Math.max(largest, Math.abs(naturalResidual(x[i], s[i], lower[i], upper[i])));
  }
  return largest;
}
