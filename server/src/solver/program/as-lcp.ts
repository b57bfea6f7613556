import { toSparse, transpose, type SparseMatrix } from '../../linalg/matrix';
import type { BoxLcp } from '../box-lcp';
import type { Program } from '../problem';

/**
 * The optimality conditions of a programme: M = [Q −Aᵀ; A 0] and q = (c, −b), with c and Q negated when maximising.
 * The unknowns are the columns x, one slack for each row with two different finite bounds, and one dual for each row.
 */
export function programAsLcp(program: Program): BoxLcp {
  const { c, rowBounds, columnBounds } = program;
  const rows = program.A.rows;
  const ranged: number[] = [];
  for (let i = 0; i < rows; i++) if (isRange(rowBounds.lower[i], rowBounds.upper[i])) ranged.push(i);
  const primalCount = c.length + ranged.length;
  const [q, lower, upper] = [0, 0, 0].map(() => new Float64Array(primalCount + rows));

  for (let j = 0; j < c.length; j++) q[j] = senseSign(program) * c[j];
  lower.set(columnBounds.lower);
  upper.set(columnBounds.upper);
  ranged.forEach((i, k) => {
    lower[c.length + k] = rowBounds.lower[i];
    upper[c.length + k] = rowBounds.upper[i];
  });
  for (let i = 0; i < rows; i++) {
    const low = rowBounds.lower[i];
    const high = rowBounds.upper[i];
    if (!isRange(low, high)) q[primalCount + i] = low > -Infinity ? -low : high < Infinity ? -high : 0;
    lower[primalCount + i] = high < Infinity ? -Infinity : 0;
    upper[primalCount + i] = low > -Infinity ? Infinity : 0;
  }
  return { M: saddleMatrix(program, ranged), q, lower, upper, program: { primalCount, isLinear: !program.Q } };
}

/** What turns the objective into one to minimise. */
export function senseSign({ sense }: Program): number {
  return sense === 'maximise' ? -1 : 1;
}

function isRange(lower: number, upper: number): boolean {
  return lower > -Infinity && upper < Infinity && lower !== upper;
}

function saddleMatrix(program: Program, ranged: readonly number[]): SparseMatrix {
  const A = toSparse(program.A);
  const At = transpose(A);
  const Q = program.Q && toSparse(program.Q);
  const primalCount = A.cols + ranged.length;
  const n = primalCount + A.rows;
  const rowStart = new Int32Array(n + 1);
  const columnIndex = new Int32Array(2 * (A.values.length + ranged.length) + (Q?.values.length ?? 0));
  const values = new Float64Array(columnIndex.length);
  let next = 0;
  const append = (column: number, value: number): void => {
    columnIndex[next] = column;
    values[next++] = value;
  };
  const appendRow = (from: SparseMatrix, i: number, shift: number, sign: number): void => {
    for (let k = from.rowStart[i]; k < from.rowStart[i + 1]; k++) {
      columnIndex[next] = from.columnIndex[k] + shift;
      values[next++] = sign * from.values[k];
    }
  };

  for (let j = 0; j < A.cols; j++) {
    if (Q) appendRow(Q, j, 0, senseSign(program));
    appendRow(At, j, primalCount, -1);
    rowStart[j + 1] = next;
  }
  ranged.forEach((i, k) => {
    append(primalCount + i, 1);
    rowStart[A.cols + k + 1] = next;
  });
  for (let i = 0, k = 0; i < A.rows; i++) {
    appendRow(A, i, 0, 1);
    if (ranged[k] === i) append(A.cols + k++, -1);
    rowStart[primalCount + i + 1] = next;
  }
  return { kind: 'sparse', rows: n, cols: n, rowStart, columnIndex, values };
}
