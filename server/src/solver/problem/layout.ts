import type { Scaling } from './box-lcp';
import type { Bounds } from './problem';

/**
 * The unknowns z ≥ 0 that stand for those of a box. Each xᵢ is its origin, plus a part that rises and less one that falls,
 * as far as its bounds leave room for them. A multiplier follows for each part that a bound limits.
 */
export class Layout {
  /** For each part, the xᵢ that it moves, and which way. */
  readonly parts: number[] = [];
  readonly signs: number[] = [];
  /** The limited parts, in the order of their multipliers. */
  readonly limited: number[] = [];
  /** The parts before this one are free unknowns that were kept whole, and have no bound. */
  readonly firstPair: number;
  /** The parts of each xᵢ; −1 where there is none. */
  protected readonly rising: Int32Array;
  protected readonly falling: Int32Array;

  /** By default x is measured from its lower bound, else from its upper, else from 0. */
  constructor(
    { lower, upper }: Bounds,
    readonly origin: Float64Array = lower.map((low, i) => (low > -Infinity ? low : upper[i] < Infinity ? upper[i] : 0)),
    keepsFree: boolean = false,
  ) {
    this.rising = new Int32Array(origin.length).fill(-1);
    this.falling = this.rising.slice();
    const add = (i: number, sign: number): void => {
      if (Number.isFinite(sign > 0 ? upper[i] : lower[i])) this.limited.push(this.parts.length);
      (sign > 0 ? this.rising : this.falling)[i] = this.parts.push(i) - 1;
      this.signs.push(sign);
    };
    const isKept = (i: number): boolean => keepsFree && lower[i] === -Infinity && upper[i] === Infinity;
    for (let i = 0; i < origin.length; i++) if (isKept(i)) add(i, 1);
    this.firstPair = this.parts.length;
    for (let i = 0; i < origin.length; i++) {
      if (!isKept(i) && origin[i] < upper[i]) add(i, 1);
      if (!isKept(i) && origin[i] > lower[i]) add(i, -1);
    }
  }

  get size(): number {
    return this.parts.length + this.limited.length;
  }

  /** The scaling of z that goes with one of the box. A multiplier is measured like sᵢ, and its row like xᵢ. */
  scalingFrom({ row, column }: Scaling): Scaling {
    const { parts, limited } = this;
    const joined = (own: Float64Array, other: Float64Array): Float64Array =>
      Float64Array.from([...parts.map((i) => own[i]), ...limited.map((k) => 1 / other[parts[k]])]);
    return { row: joined(row, column), column: joined(column, row) };
  }

  toBox(z: Float64Array): Float64Array {
    return this.directionInBox(z).map((change, i) => this.origin[i] + change);
  }

  directionInBox(z: Float64Array): Float64Array {
    const { origin, rising, falling } = this;
    return origin.map((_, i) => (rising[i] < 0 ? 0 : z[rising[i]]) - (falling[i] < 0 ? 0 : z[falling[i]]));
  }
}
