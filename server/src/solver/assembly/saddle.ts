import { Doubles, filledInts, Ints } from '../../linalg/assembly/memory';
import { Rows } from './rows';

/**
 * Writes the compressed rows of [sign · Q, −Bᵀ; B, 0], where B is A followed by a column of −1 for each row that is `ranged`.
 * A and Q are sparse, and Q may have no rows.
 */
export function writeSaddleMatrix(
  A: Rows,
  columns: i32,
  Q: Rows,
  sign: f64,
  ranged: Ints,
  rangedCount: i32,
  start: Ints,
  index: Ints,
  values: Doubles,
): void {
  const primalCount = columns + rangedCount;
  const n = primalCount + A.n;
  // First the length of each row, and then the next free place in it.
  const next = filledInts(n, 0);
  for (let j = 0; j < Q.n; j++) next[j] = Q.length(j);
  for (let k = 0, end = A.start[A.n]; k < end; k++) next[A.index[k]] += 1;
  for (let i = 0; i < A.n; i++) next[primalCount + i] = A.length(i);
  for (let k = 0; k < rangedCount; k++) {
    next[columns + k] = 1;
    next[primalCount + ranged[k]] += 1;
  }
  start[0] = 0;
  for (let i = 0; i < n; i++) start[i + 1] = start[i] + next[i];
  next.copy(start, n);

  for (let j = 0; j < Q.n; j++) {
    for (let k = Q.start[j]; k < Q.start[j + 1]; k++) append(next, index, values, j, Q.index[k], sign * Q.values[k]);
  }
  for (let i = 0; i < A.n; i++) {
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      append(next, index, values, primalCount + i, A.index[k], A.values[k]);
      append(next, index, values, A.index[k], primalCount + i, -A.values[k]);
    }
  }
  for (let k = 0; k < rangedCount; k++) {
    append(next, index, values, primalCount + ranged[k], columns + k, -1);
    append(next, index, values, columns + k, primalCount + ranged[k], 1);
  }
}

function append(next: Ints, index: Ints, values: Doubles, row: i32, column: i32, value: f64): void {
  index[next[row]] = column;
  values[next[row]] = value;
  next[row] += 1;
}
