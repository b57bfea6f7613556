import { rowBegin, type Matrix } from './matrix';
import { Workspace } from './wasm/workspace';

export interface LargestEntries {
  readonly inRow: Float64Array;
  readonly inColumn: Float64Array;
}

/** Of diag(row) · M · diag(column), by size. */
export function largestEntries(M: Matrix, row: Float64Array, column: Float64Array): LargestEntries {
  const { rows, cols } = M;
  const both = Workspace.inPlace(M, (workspace, values) => {
    const [rowScales, columnScales] = [workspace.copyOf(row), workspace.copyOf(column)];
    return workspace.read(
      workspace.routines.largestDenseEntries(values, rows, cols, rowScales, columnScales),
      rows + cols,
    );
  });
  if (both) return { inRow: both.subarray(0, rows), inColumn: both.subarray(rows) };
  const [inRow, inColumn] = [new Float64Array(rows), new Float64Array(cols)];
  for (let i = 0; i < rows; i++) inRow[i] = largestInRow(M, i, row[i], column, inColumn);
  return { inRow, inColumn };
}

/** Raises `inColumn` on the way. */
function largestInRow(M: Matrix, i: number, scale: number, column: Float64Array, inColumn: Float64Array): number {
  const { values } = M;
  const columns = M.kind === 'sparse' ? M.columnIndex : undefined;
  let largest = 0;
  for (let start = rowBegin(M, i), end = rowBegin(M, i + 1), k = start; k < end; k++) {
    const j = columns ? columns[k] : k - start;
    const size = Math.abs(values[k]) * scale * column[j];
    if (size > largest) largest = size;
    if (size > inColumn[j]) inColumn[j] = size;
  }
  return largest;
}
