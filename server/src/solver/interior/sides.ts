import type { BoxLcp } from '../box-lcp';

/** The finite bounds of the unknowns that are not fixed, in order. Side k asks that sign[k] · (x[index[k]] − bound[k]) ≥ 0. */
export interface Sides {
  readonly count: number;
  readonly index: Int32Array;
  readonly sign: Float64Array;
  readonly bound: Float64Array;
  /** The sides before this one bound a programme's primal unknowns. All of them, for a plain LCP. */
  readonly primalCount: number;
}

/** An iterate, or a direction: x, and for each side its distance p and its multiplier z. */
export interface Point {
  readonly x: Float64Array;
  readonly p: Float64Array;
  readonly z: Float64Array;
}

export function sidesOf({ lower, upper, program }: BoxLcp): Sides {
  const n = lower.length;
  let count = 0;
  for (let i = 0; i < n; i++) {
    if (lower[i] < upper[i]) count += (lower[i] > -Infinity ? 1 : 0) + (upper[i] < Infinity ? 1 : 0);
  }
  const index = new Int32Array(count);
  const sign = new Float64Array(count);
  const bound = new Float64Array(count);
  let primalCount = 0;
  for (let i = 0, k = 0; i < n; i++) {
    for (let direction = 1; direction >= -1 && lower[i] < upper[i]; direction -= 2) {
      const value = direction > 0 ? lower[i] : upper[i];
      if (!Number.isFinite(value)) continue;
      index[k] = i;
      sign[k] = direction;
      bound[k++] = value;
    }
    if (!program || i < program.primalCount) primalCount = k;
  }
  return { count, index, sign, bound, primalCount };
}

export function emptyPoint(n: number, sides: Sides): Point {
  return { x: new Float64Array(n), p: new Float64Array(sides.count), z: new Float64Array(sides.count) };
}
