import { rowBegin, toSparse, type Matrix, type SparseMatrix } from './matrix';

/** M = [Q −Bᵀ; B 0] with a symmetric Q, as in the optimality conditions of a programme. */
export interface Saddle {
  /** The size of Q. For any other M it is that of M. */
  readonly split: number;
  /** Q = 0, so that the two parts of Mx each depend on the other part of x alone. */
  readonly isSkew: boolean;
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
