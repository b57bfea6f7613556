import { forEachNonzero, multiply, toDense, type Matrix } from '../../linalg/matrix';
import { SparseBuilder } from '../../linalg/sparse-builder';
import { normInf } from '../../linalg/vector';
import { isNonnegativeOrthant, type BoxLcp } from './box-lcp';
import { Layout } from './layout';

/** Measuring from a bound this many times the size of q would drown the digits of x. */
const FAR = 1e4;

/** A box LCP rewritten with z ≥ 0 as its only bounds. A monotone problem stays monotone. */
export class StandardForm extends Layout {
  readonly M: Matrix;
  readonly q: Float64Array;
  /** True when z is x itself. */
  readonly isOriginal: boolean;

  constructor(lcp: BoxLcp, keepsFree: boolean = false) {
    // A path-following method needs an interior, which a difference of two parts would take away.
    super(lcp, keepsFree ? undefined : nearerBounds(lcp), keepsFree);
    this.isOriginal = isNonnegativeOrthant(lcp);
    this.M = this.isOriginal ? lcp.M : this.matrixOf(lcp);
    this.q = this.isOriginal ? lcp.q : this.offsetOf(lcp);
  }

  /** The size of q, leaving out the distances to the other bounds, which may be huge. */
  get scale(): number {
    return normInf(this.q.subarray(0, this.parts.length));
  }

  private matrixOf({ M }: BoxLcp): Matrix {
    const { rising, falling, parts, size } = this;
    const builder = new SparseBuilder();
    const addToRow = (row: number, j: number, value: number): void => {
      if (rising[j] >= 0) builder.add(row, rising[j], value);
      if (falling[j] >= 0) builder.add(row, falling[j], -value);
    };
    forEachNonzero(M, (i, j, value) => {
      if (rising[i] >= 0) addToRow(rising[i], j, value);
      if (falling[i] >= 0) addToRow(falling[i], j, -value);
    });
    this.limited.forEach((k, place) => {
      builder.add(k, parts.length + place, 1);
      builder.add(parts.length + place, k, -1);
    });
    return M.kind === 'dense' ? toDense(builder.build(size, size)) : builder.build(size, size);
  }

  private offsetOf({ M, q, lower, upper }: BoxLcp): Float64Array {
    const { parts, signs, origin } = this;
    const atOrigin = multiply(M, origin);
    const room = (k: number): number => Math.abs((signs[k] > 0 ? upper : lower)[parts[k]] - origin[parts[k]]);
    return Float64Array.from([...parts.map((i, k) => signs[k] * (atOrigin[i] + q[i])), ...this.limited.map(room)]);
  }
}

function nearerBounds({ q, lower, upper }: BoxLcp): Float64Array {
  const far = FAR * normInf(q);
  return lower.map((low, i) => (low < -far && upper[i] > far ? 0 : -low <= upper[i] ? low : upper[i]));
}
