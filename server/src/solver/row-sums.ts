import type { Matrix } from '../linalg/matrix';

/** Half the distance from 1 to the next number: the most that one operation rounds, relatively. */
export const UNIT_ROUNDOFF = 2 ** -53;

/** Where row i starts in `values`, for either storage. */
export function rowBegin(A: Matrix, i: number): number {
  return A.kind === 'sparse' ? A.rowStart[i] : i * A.cols;
}

/** One entry of Ax + b at a time, with what is known of its rounding. */
export class RowSum {
  value = 0;
  /** |bᵢ| + Σ|Aᵢⱼxⱼ|, the size of what was added. */
  size = 0;
  /** The exact sum is within this of `value`. */
  error = 0;
  private readonly columns: Int32Array | undefined;
  private readonly values: Float64Array;

  constructor(private readonly A: Matrix) {
    this.columns = A.kind === 'sparse' ? A.columnIndex : undefined;
    this.values = A.values;
  }

  plain(i: number, x: Float64Array, offset: number): void {
    const { A, columns, values } = this;
    const start = rowBegin(A, i);
    const end = rowBegin(A, i + 1);
    let sum = offset;
    let size = Math.abs(offset);
    for (let k = start; k < end; k++) {
      const term = values[k] * x[columns ? columns[k] : k - start];
      sum += term;
      size += Math.abs(term);
    }
    this.value = sum;
    this.size = size;
    this.error = (end - start + 2) * UNIT_ROUNDOFF * size;
  }

  /** Whether any product Aᵢⱼxⱼ is nonzero before it is rounded. */
  hasTerms(i: number, x: Float64Array): boolean {
    const { A, columns } = this;
    for (let start = rowBegin(A, i), end = rowBegin(A, i + 1), k = start; k < end; k++) {
      if (A.values[k] !== 0 && x[columns ? columns[k] : k - start] !== 0) return true;
    }
    return false;
  }

  /** As if in twice the precision (Ogita, Rump and Oishi's Dot2). `error` is 0 when nothing was rounded. */
  compensated(i: number, x: Float64Array, offset: number): void {
    const { A, columns, values } = this;
    const start = rowBegin(A, i);
    const end = rowBegin(A, i + 1);
    let sum = offset;
    let size = Math.abs(offset);
    let lost = 0;
    let lostSize = 0;
    for (let k = start; k < end; k++) {
      const b = x[columns ? columns[k] : k - start];
      if (b === 0) continue;
      const a = values[k];
      const term = a * b;
      const aHigh = SPLITTER * a - (SPLITTER * a - a);
      const bHigh = SPLITTER * b - (SPLITTER * b - b);
      const aLow = a - aHigh;
      const bLow = b - bHigh;
      const lostInProduct = aLow * bLow - (term - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
      const next = sum + term;
      const added = next - sum;
      const lostInSum = sum - (next - added) + (term - added);
      sum = next;
      size += Math.abs(term);
      lost += lostInProduct + lostInSum;
      lostSize += Math.abs(lostInProduct) + Math.abs(lostInSum);
    }
    this.value = sum + lost;
    this.size = size;
    this.error = lostSize === 0 ? 0 : UNIT_ROUNDOFF * (Math.abs(this.value) + (end - start + 2) * lostSize);
  }
}

/** Dekker's constant: it splits a number into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** Ax + b, each entry as if computed in twice the precision. */
export function compensatedProduct(A: Matrix, x: Float64Array, b?: Float64Array): Float64Array {
  const sum = new RowSum(A);
  const out = new Float64Array(A.rows);
  for (let i = 0; i < A.rows; i++) {
    sum.compensated(i, x, b ? b[i] : 0);
    out[i] = sum.value;
  }
  return out;
}
