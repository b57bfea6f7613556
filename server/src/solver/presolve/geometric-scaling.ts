import { rowBegin, type Matrix } from '../../linalg/matrix';
import { zeroVectors } from '../../linalg/vector';
import type { Scaling } from '../problem/box-lcp';

const PASSES = 4;

/** Brings the geometric mean of each row from `firstRow` on, and of each column within those rows, near 1. */
export function geometricScaling(M: Matrix, firstRow: number): Scaling {
  const { rows: n, values } = M;
  const columns = M.kind === 'sparse' ? M.columnIndex : undefined;
  // All are logarithms or counts. Only the sums of the entries' logarithms matter, by row and by column.
  const [row, column, rowLogs, columnLogs, rowCounts, columnCounts, columnSums] = zeroVectors(n, 7);
  // A function for one row is compiled much sooner than a long nest of loops.
  const addLogs = (i: number): void => {
    for (let start = rowBegin(M, i), end = rowBegin(M, i + 1), k = start; k < end; k++) {
      if (values[k] === 0) continue;
      const j = columns ? columns[k] : k - start;
      const log = Math.log(Math.abs(values[k]));
      rowLogs[i] += log;
      rowCounts[i]++;
      columnLogs[j] += log;
      columnCounts[j]++;
    }
  };
  const centreRow = (i: number): void => {
    const start = rowBegin(M, i);
    const end = rowBegin(M, i + 1);
    let sum = rowLogs[i];
    for (let k = start; k < end; k++) if (values[k] !== 0) sum += column[columns ? columns[k] : k - start];
    row[i] = -sum / (rowCounts[i] || 1);
    for (let k = start; k < end; k++) if (values[k] !== 0) columnSums[columns ? columns[k] : k - start] += row[i];
  };
  for (let i = firstRow; i < n; i++) addLogs(i);
  for (let pass = 0; pass < PASSES; pass++) {
    columnSums.set(columnLogs);
    for (let i = firstRow; i < n; i++) centreRow(i);
    for (let j = 0; j < n; j++) column[j] = -columnSums[j] / (columnCounts[j] || 1);
  }
  return { row: row.map(Math.exp), column: column.map(Math.exp) };
}
