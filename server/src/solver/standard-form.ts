import { forEachNonzero, multiply, type Matrix } from '../linalg/matrix';
import { SparseBuilder } from '../linalg/sparse-builder';
import { isNonnegativeOrthant, type BoxLcp } from './box-lcp';

/**
 * A box LCP rewritten with z ≥ 0 as its only bounds. Each unknown is measured from a finite bound, a free one is a
 * difference of two, a fixed one drops out, and a second bound gets a multiplier. A monotone problem stays monotone.
 */
export class StandardForm {
  readonly M: Matrix;
  readonly q: Float64Array;
  private readonly origin: Float64Array;
  /** The entries of z that raise and that lower each xᵢ; −1 where there is none. */
  private readonly rising: Int32Array;
  private readonly falling: Int32Array;

  constructor(lcp: BoxLcp) {
    const { lower, upper } = lcp;
    const origin = (this.origin = lower.map((low, i) => (low > -Infinity ? low : upper[i] < Infinity ? upper[i] : 0)));
    const rising = (this.rising = new Int32Array(origin.length).fill(-1));
    const falling = (this.falling = rising.slice());
    let size = 0;
    for (let i = 0; i < origin.length; i++) {
      if (origin[i] < upper[i]) rising[i] = size++;
      if (origin[i] > lower[i]) falling[i] = size++;
    }
    if (isNonnegativeOrthant(lcp)) {
      this.M = lcp.M;
      this.q = lcp.q;
      return;
    }

    const builder = new SparseBuilder();
    const addToRow = (row: number, j: number, value: number): void => {
      if (rising[j] >= 0) builder.add(row, rising[j], value);
      if (falling[j] >= 0) builder.add(row, falling[j], -value);
    };
    forEachNonzero(lcp.M, (i, j, value) => {
      if (rising[i] >= 0) addToRow(rising[i], j, value);
      if (falling[i] >= 0) addToRow(falling[i], j, -value);
    });
    const q: number[] = new Array(size);
    multiply(lcp.M, origin).forEach((product, i) => {
      if (falling[i] >= 0) q[falling[i]] = -(product + lcp.q[i]);
      if (rising[i] < 0) return;
      q[rising[i]] = product + lcp.q[i];
      if (upper[i] === Infinity) return;
      builder.add(rising[i], q.length, 1);
      builder.add(q.length, rising[i], -1);
      q.push(upper[i] - lower[i]);
    });
    this.M = builder.build(q.length, q.length);
    this.q = Float64Array.from(q);
  }

  toBox(z: Float64Array): Float64Array {
    const { origin, rising, falling } = this;
    return origin.map((from, i) => from + (rising[i] < 0 ? 0 : z[rising[i]]) - (falling[i] < 0 ? 0 : z[falling[i]]));
  }
}
