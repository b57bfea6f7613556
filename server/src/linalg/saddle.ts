import { denseMatrix, forEachNonzero, rowBegin, toSparse, transpose, type Matrix, type SparseMatrix } from './matrix';
import { denseEntries } from './resident';
import { withoutStoredZeros } from './sparsity';

/** M is dense if Q is, and B adds no more than half to its size. */
const MOST_BEYOND_DENSE_Q = 1.5;

/** M = [Q −Bᵀ; B 0] with a symmetric Q, as in the optimality conditions of a programme. */
export interface Saddle {
  /** The size of Q. For any other M it is that of M. */
  readonly split: number;
  /** Q = 0, so that the two parts of Mx each depend on the other part of x alone. */
  readonly isSkew: boolean;
}

/** [sign · Q −Bᵀ; B 0]. Q is 0 beyond its own size. */
export function saddleMatrix(B: SparseMatrix, Q: Matrix | undefined, sign: number): Matrix {
  const n = B.cols + B.rows;
  if (Q?.kind === 'dense' && n <= MOST_BEYOND_DENSE_Q * Q.rows) {
    const values = denseEntries(n * n);
    for (let i = 0; i < Q.rows; i++) {
      const row = Q.values.subarray(i * Q.cols, (i + 1) * Q.cols);
      values.set(sign > 0 ? row : row.map((value) => 0 - value), i * n);
    }
    forEachNonzero(B, (i, j, value) => {
      values[(B.cols + i) * n + j] = value;
      values[j * n + B.cols + i] = -value;
    });
    return denseMatrix(n, n, values);
  }
  const [columns, curvature] = [transpose(B), Q && withoutStoredZeros(Q)];
  const M = emptyRows(n, n, 2 * B.values.length + (curvature?.values.length ?? 0));
  for (let i = 0; i < n; i++) {
    M.rowStart[i + 1] = M.rowStart[i];
    if (curvature && i < curvature.rows) appendRow(M, i, curvature, i, 0, sign);
    if (i < B.cols) appendRow(M, i, columns, i, B.cols, -1);
    else appendRow(M, i, B, i - B.cols, 0, 1);
  }
  return M;
}

/** A without its zeros, and then a column with one −1 for each of `rows`, which ascend. */
export function withSlacks(given: SparseMatrix, rows: readonly number[]): SparseMatrix {
  const A = withoutStoredZeros(given);
  if (rows.length === 0) return A;
  const B = emptyRows(A.rows, A.cols + rows.length, A.values.length + rows.length);
  for (let i = 0, slack = 0; i < A.rows; i++) {
    B.rowStart[i + 1] = B.rowStart[i];
    appendRow(B, i, A, i, 0, 1);
    if (rows.at(slack) !== i) continue;
    B.columnIndex[B.rowStart[i + 1]] = A.cols + slack++;
    B.values[B.rowStart[i + 1]++] = -1;
  }
  return B;
}

function emptyRows(rows: number, cols: number, entries: number): SparseMatrix {
  const [rowStart, columnIndex] = [new Int32Array(rows + 1), new Int32Array(entries)];
  return { kind: 'sparse', rows, cols, rowStart, columnIndex, values: new Float64Array(entries) };
}

/** Lengthens row i of `to` by sign times a row of `from`, moved right by `offset`. */
function appendRow(to: SparseMatrix, i: number, from: SparseMatrix, row: number, offset: number, sign: number): void {
  let next = to.rowStart[i + 1];
  for (let k = from.rowStart[row], end = from.rowStart[row + 1]; k < end; k++, next++) {
    to.columnIndex[next] = offset + from.columnIndex[k];
    to.values[next] = sign * from.values[k];
  }
  to.rowStart[i + 1] = next;
}

export function saddleOf(M: Matrix): Saddle {
  let split = M.rows;
  for (let reach = -1; split > 0 && (reach = Math.max(reach, lastColumn(M, split - 1))) < split - 1;) split--;
  const entriesOfQ = split < M.rows ? countMirrored(toSparse(M), split) : undefined;
  return { split: entriesOfQ === undefined ? M.rows : split, isSkew: entriesOfQ === 0 };
}

/** −1 for a row of zeros. */
function lastColumn(M: Matrix, i: number): number {
  const first = rowBegin(M, i);
  let k = rowBegin(M, i + 1) - 1;
  while (k >= first && M.values[k] === 0) k--;
  return k < first ? -1 : M.kind === 'sparse' ? M.columnIndex[k] : k - first;
}

/** The entries of Q, or undefined when some entry of M lacks the mirror image that a saddle needs. */
function countMirrored({ rows, rowStart, columnIndex, values }: SparseMatrix, split: number): number | undefined {
  // Going down the rows meets the entries of column j in the order of row j.
  const next = rowStart.slice();
  let count = 0;
  for (let i = 0; i < rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = columnIndex[k];
      const mirror = next[j]++;
      const isInQ = i < split && j < split;
      if (mirror >= rowStart[j + 1] || columnIndex[mirror] !== i) return undefined;
      if (values[mirror] !== (isInQ ? values[k] : -values[k])) return undefined;
      if (isInQ) count++;
    }
  }
  return count;
}
