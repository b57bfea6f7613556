import { rowBegin, type Matrix } from './matrix';
import { Workspace } from './wasm/workspace';

/** Half the distance from 1 to the next number: the most that one operation rounds, relatively. */
export const UNIT_ROUNDOFF = 2 ** -53;

/** The entries of Ax + b, with what is known of their rounding. */
export interface RowSums {
  readonly values: Float64Array;
  /** |bᵢ| + Σ|Aᵢⱼxⱼ|, the size of what was added. */
  readonly sizes: Float64Array;
  /** The exact sum is within this of the value. 0 when nothing was rounded. */
  readonly errors: Float64Array;
}

/** Dekker's constant, 2²⁷ + 1: it splits a number into halves whose products are exact. */
const SPLITTER = 134217729;

/** Each as if computed in twice the precision. */
export function rowSums(A: Matrix, x: Float64Array, b?: Float64Array): RowSums {
  const sums = startSums(b ?? new Float64Array(A.rows));
  const support = A.kind === 'dense' ? supportOf(x) : undefined;
  const { rows, cols } = A;
  const parts = support && rows > 1 && sumInPlace(A, x, sums.values, support);
  for (let i = 0; i < rows; i++) {
    if (parts) finishRow(sums, i, cols, parts[i], parts[rows + i], parts[2 * rows + i], parts[3 * rows + i]);
    else addRow(sums, A, i, x, support);
  }
  return sums;
}

function sumInPlace(A: Matrix, x: Float64Array, b: Float64Array, support: Int32Array): Float64Array | undefined {
  return Workspace.inPlace(A, (workspace, values) => {
    const [start, weights, columns] = [b, x, support].map((array) => workspace.copyOf(array));
    const parts = workspace.routines.sumDenseRows(values, A.rows, A.cols, start, weights, columns, support.length);
    return workspace.read(parts, 4 * A.rows);
  });
}

function supportOf(x: Float64Array): Int32Array {
  const support = new Int32Array(x.length);
  let count = 0;
  for (let j = 0; j < x.length; j++) if (x[j] !== 0) support[count++] = j;
  return support.slice(0, count);
}

export function startSums(b: Float64Array): RowSums {
  return { values: b.slice(), sizes: new Float64Array(b.length), errors: new Float64Array(b.length) };
}

/** Adds (row i of A) · x to sum i, by Ogita, Rump and Oishi's Dot2. For a dense A, `support` may list where x is not 0. */
export function addRow(sums: RowSums, A: Matrix, i: number, x: Float64Array, support?: Int32Array): void {
  const entries = A.values;
  const columns = A.kind === 'sparse' ? A.columnIndex : undefined;
  const start = rowBegin(A, i);
  const end = rowBegin(A, i + 1);
  let sum = sums.values[i];
  let size = Math.abs(sum);
  let lost = 0;
  let lostSize = 0;
  for (let t = 0, count = support ? support.length : end - start; t < count; t++) {
    const k = start + (support ? support[t] : t);
    const b = x[columns ? columns[k] : k - start];
    if (b === 0) continue;
    const a = entries[k];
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
  finishRow(sums, i, end - start, sum, size, lost, lostSize);
}

function finishRow(
  sums: RowSums,
  i: number,
  terms: number,
  sum: number,
  size: number,
  lost: number,
  lostSize: number,
): void {
  const roundings = terms + 2;
  sums.sizes[i] = size;
  // A number beyond 1e300 cannot be split, which leaves the plain sum and its bound. Adding 0 turns −0 into 0.
  if (Number.isFinite(lostSize)) {
    sums.values[i] = sum + lost + 0;
    sums.errors[i] = lostSize === 0 ? 0 : UNIT_ROUNDOFF * (Math.abs(sum + lost) + roundings * lostSize);
  } else {
    sums.values[i] = sum + 0;
    sums.errors[i] = roundings * UNIT_ROUNDOFF * size;
  }
}

/** Whether any product Aᵢⱼxⱼ of row i is nonzero before it is rounded. */
export function hasTerms(A: Matrix, i: number, x: Float64Array): boolean {
  for (let start = rowBegin(A, i), end = rowBegin(A, i + 1), k = start; k < end; k++) {
    if (A.values[k] !== 0 && x[A.kind === 'sparse' ? A.columnIndex[k] : k - start] !== 0) return true;
  }
  return false;
}
