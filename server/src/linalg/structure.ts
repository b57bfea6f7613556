import { denseMatrix, entry, forEachNonzero, transpose, type Matrix, type SparseMatrix } from './matrix';
import { denseEntries } from './resident';

/** Exactly equal to its transpose. */
export function isSymmetric(M: Matrix): boolean {
  const { rows: n, values } = M;
  if (n !== M.cols) return false;
  for (let i = 0; i < n; i++) {
    if (M.kind === 'dense') {
      for (let j = 0; j < i; j++) if (values[i * n + j] !== values[j * n + i]) return false;
    } else {
      for (let k = M.rowStart[i]; k < M.rowStart[i + 1]; k++) {
        if (values[k] !== entry(M, M.columnIndex[k], i)) return false;
      }
    }
  }
  return true;
}

/** The most that the skew part of M weighs in any row, beside its diagonal entry. */
export function asymmetry(M: Matrix): number {
  const skew = new Float64Array(M.rows);
  forEachNonzero(M, (i, j, value) => {
    const mirror = entry(M, j, i);
    skew[i] += Math.abs(value - mirror) / 2;
    if (mirror === 0) skew[j] += Math.abs(value) / 2;
  });
  return skew.reduce((most, weight, i) => Math.max(most, weight / entry(M, i, i)), 0);
}

/** No entry off the diagonal is positive. */
export function isZMatrix(M: Matrix): boolean {
  let isZ = true;
  forEachNonzero(M, (i, j, value) => (isZ &&= i === j || value < 0));
  return isZ;
}

/** The rows and columns `indices`, in that order, stored as M is. No index may repeat. */
export function principalSubmatrix(M: Matrix, indices: ArrayLike<number>): Matrix {
  if (M.kind === 'sparse') return sparseSubmatrix(M, indices);
  const size = indices.length;
  const values = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    const row = indices[i] * M.cols;
    for (let j = 0; j < size; j++) values[i * size + j] = M.values[row + indices[j]];
  }
  return denseMatrix(size, size, values);
}

/** diag(rowScale) · M · diag(colScale). A symmetric M stays exactly symmetric when the two scales are equal. */
export function scaled(M: Matrix, rowScale: Float64Array, colScale: Float64Array): Matrix {
  const { rows, cols, values: from } = M;
  const values = M.kind === 'dense' ? denseEntries(from.length) : new Float64Array(from.length);
  for (let i = 0; i < rows; i++) {
    const scale = rowScale[i];
    if (M.kind === 'dense') {
      for (let j = 0, k = i * cols; j < cols; j++, k++) values[k] = from[k] * (scale * colScale[j]);
    } else {
      const { rowStart, columnIndex } = M;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) values[k] = from[k] * (scale * colScale[columnIndex[k]]);
    }
  }
  return { ...M, values };
}

function sparseSubmatrix(M: SparseMatrix, indices: ArrayLike<number>): SparseMatrix {
  const size = indices.length;
  const place = new Int32Array(M.cols).fill(-1);
  let [most, ascends] = [0, true];
  for (let i = 0; i < size; i++) {
    place[indices[i]] = i;
    most += M.rowStart[indices[i] + 1] - M.rowStart[indices[i]];
    ascends &&= i === 0 || indices[i - 1] < indices[i];
  }
  const [rowStart, columnIndex, values] = [new Int32Array(size + 1), new Int32Array(most), new Float64Array(most)];
  const copyRow = (row: number, next: number): number => {
    for (let k = M.rowStart[row]; k < M.rowStart[row + 1]; k++) {
      if (place[M.columnIndex[k]] < 0 || M.values[k] === 0) continue;
      columnIndex[next] = place[M.columnIndex[k]];
      values[next++] = M.values[k];
    }
    return next;
  };
  for (let i = 0; i < size; i++) rowStart[i + 1] = copyRow(indices[i], rowStart[i]);
  const entries = { columnIndex: columnIndex.slice(0, rowStart[size]), values: values.slice(0, rowStart[size]) };
  const part: SparseMatrix = { kind: 'sparse', rows: size, cols: size, rowStart, ...entries };
  // Transposing sorts each row.
  return ascends ? part : transpose(transpose(part));
}
