import { Doubles, doubles, filledDoubles, mark, rewind } from '../../linalg/assembly/memory';
import { Rows } from './rows';

const RUIZ_PASSES = 10;
const GEOMETRIC_PASSES = 4;
/** Rows and columns whose largest entries are within this factor of 1 are left alone. */
const BALANCED: f64 = 4;
/** Beyond this spread of (row size ÷ column size), the rows are taken to be in different units from the columns. */
const LOPSIDED: f64 = 256;
/** Modellers write such a bound to mean that there is none. */
export const FAR_BOUND: f64 = 1e9;

/** Scales rows and columns alike wherever that is enough, because it keeps symmetry and semidefiniteness. */
export function equilibrateLcp(M: Rows, row: Doubles, column: Doubles): void {
  const n = M.n;
  const inRow = doubles(n);
  const inColumn = doubles(n);
  row.fill(1, n);
  findLargestEntries(M, row, row, inRow, inColumn);
  if (isLopsided(inRow, inColumn, n)) {
    // Geometric means come first: unlike largest entries, they undo any scaling of both rows and columns.
    scaleGeometrically(M, 0, row, column);
    findLargestEntries(M, row, column, inRow, inColumn);
    for (let i = 0; i < n; i++) row[i] /= inRow[i] || 1;
    findLargestEntries(M, row, column, inRow, inColumn);
    for (let j = 0; j < n; j++) column[j] /= inColumn[j] || 1;
  } else {
    for (let pass = 1; ruizStep(row, inRow, inColumn, n) && pass < RUIZ_PASSES; pass++) {
      findLargestEntries(M, row, row, inRow, inColumn);
    }
    column.copy(row, n);
  }
  roundToPowersOfTwo(row, n);
  roundToPowersOfTwo(column, n);
}

/** Balances A, then uses the freedom that is left to bring the primal and the dual unknowns to a like size. */
export function equilibrateProgram(
  M: Rows,
  q: Doubles,
  lower: Doubles,
  upper: Doubles,
  primalCount: i32,
  isLinear: bool,
  scale: Doubles,
): void {
  const n = M.n;
  const inRow = doubles(n);
  const inColumn = doubles(n);
  scaleGeometrically(M, primalCount, inRow, scale);
  for (let i = primalCount; i < n; i++) scale[i] = inRow[i];

  const costs = GeometricMean.create();
  const sizes = GeometricMean.create();
  const curvatures = GeometricMean.create();
  for (let i = primalCount; i < n; i++) sizes.add(q[i] * scale[i]);
  for (let j = 0; j < primalCount; j++) {
    costs.add(q[j] * scale[j]);
    if (abs(lower[j]) < FAR_BOUND) sizes.add(lower[j] / scale[j]);
    if (abs(upper[j]) < FAR_BOUND) sizes.add(upper[j] / scale[j]);
    if (!isLinear) curvatures.add(M.entry(j, j) * scale[j] * scale[j]);
  }
  const primalSize = sizes.value() || 1;
  const dualSize = max(costs.value(), curvatures.value() * primalSize) || primalSize;
  const balance = sqrt(primalSize / dualSize);
  for (let i = 0; i < n; i++) scale[i] *= i < primalCount ? balance : 1 / balance;

  for (let passesLeft = isLinear ? 1 : RUIZ_PASSES; passesLeft > 0; passesLeft--) {
    findLargestEntries(M, scale, scale, inRow, inColumn);
    if (!ruizStep(scale, inRow, inColumn, n)) break;
  }
  roundToPowersOfTwo(scale, n);
}

/** In place. */
export function scaleBoxLcp(M: Rows, q: Doubles, lower: Doubles, upper: Doubles, row: Doubles, column: Doubles): void {
  for (let i = 0; i < M.n; i++) {
    scaleRow(M, i, row[i], column);
    q[i] *= row[i];
    lower[i] /= column[i];
    upper[i] /= column[i];
  }
}

export function scaleRow(M: Rows, i: i32, scale: f64, column: Doubles): void {
  const columns = M.columnsOf(i);
  const values = M.valuesOf(i);
  for (let k = 0, length = M.length(i); k < length; k++) values[k] *= scale * column[columns[k]];
}

/** Returns false, and changes nothing, when the matrix is balanced already. */
function ruizStep(scale: Doubles, inRow: Doubles, inColumn: Doubles, n: i32): bool {
  let isBalanced = true;
  for (let i = 0; i < n && isBalanced; i++) {
    const size = max(inRow[i], inColumn[i]) || 1;
    isBalanced = size <= BALANCED && size >= 1 / BALANCED;
  }
  if (isBalanced) return false;
  for (let i = 0; i < n; i++) scale[i] /= sqrt(max(inRow[i], inColumn[i]) || 1);
  return true;
}

function isLopsided(inRow: Doubles, inColumn: Doubles, n: i32): bool {
  let least = Infinity;
  let most: f64 = 0;
  for (let i = 0; i < n; i++) {
    if (inRow[i] === 0 || inColumn[i] === 0) continue;
    least = min(least, inRow[i] / inColumn[i]);
    most = max(most, inRow[i] / inColumn[i]);
  }
  return most > LOPSIDED * least;
}

/** Of the sizes of the nonzero numbers added; 0 when there are none. */
@unmanaged
class GeometricMean {
  logSum: f64;
  count: f64;

  static create(): GeometricMean {
    return changetype<GeometricMean>(filledDoubles(2, 0));
  }

  add(value: f64): void {
    if (value === 0) return;
    this.logSum += Math.log(abs(value));
    this.count++;
  }

  value(): f64 {
    return this.count === 0 ? 0 : Math.exp(this.logSum / this.count);
  }
}

/** Brings the geometric mean of each row from `from` on, and of each column within those rows, near 1. */
function scaleGeometrically(M: Rows, from: i32, row: Doubles, column: Doubles): void {
  const n = M.n;
  const start = mark();
  // Only the sums of the entries' logarithms matter, by row and by column.
  const rowLogs = filledDoubles(n, 0);
  const columnLogs = filledDoubles(n, 0);
  const rowCounts = filledDoubles(n, 0);
  const columnCounts = filledDoubles(n, 0);
  const sums = doubles(n);
  for (let i = from; i < n; i++) addLogarithms(M, i, rowLogs, rowCounts, columnLogs, columnCounts);
  row.clear(n);
  column.clear(n);
  for (let pass = 0; pass < GEOMETRIC_PASSES; pass++) {
    sums.copy(columnLogs, n);
    for (let i = from; i < n; i++) row[i] = centreRow(M, i, rowLogs[i], rowCounts[i], column, sums);
    for (let j = 0; j < n; j++) column[j] = -sums[j] / (columnCounts[j] || 1);
  }
  for (let i = 0; i < n; i++) {
    row[i] = Math.exp(row[i]);
    column[i] = Math.exp(column[i]);
  }
  rewind(start);
}

export function addLogarithms(
  M: Rows,
  i: i32,
  rowLogs: Doubles,
  rowCounts: Doubles,
  columnLogs: Doubles,
  columnCounts: Doubles,
): void {
  const columns = M.columnsOf(i);
  const values = M.valuesOf(i);
  for (let k = 0, length = M.length(i); k < length; k++) {
    if (values[k] === 0) continue;
    const logarithm = Math.log(abs(values[k]));
    rowLogs[i] += logarithm;
    rowCounts[i] += 1;
    columnLogs[columns[k]] += logarithm;
    columnCounts[columns[k]] += 1;
  }
}

/** The logarithm of row i's factor, given the columns'. It is also added to the sum of each column that the row meets. */
export function centreRow(M: Rows, i: i32, logSum: f64, count: f64, column: Doubles, sums: Doubles): f64 {
  const columns = M.columnsOf(i);
  const values = M.valuesOf(i);
  const length = M.length(i);
  for (let k = 0; k < length; k++) if (values[k] !== 0) logSum += column[columns[k]];
  const logarithm = -logSum / (count || 1);
  for (let k = 0; k < length; k++) if (values[k] !== 0) sums[columns[k]] += logarithm;
  return logarithm;
}

/** The size of the largest entry in each row and each column of the scaled matrix. */
function findLargestEntries(M: Rows, row: Doubles, column: Doubles, inRow: Doubles, inColumn: Doubles): void {
  inColumn.clear(M.n);
  for (let i = 0; i < M.n; i++) inRow[i] = largestInRow(M, i, row[i], column, inColumn);
}

export function largestInRow(M: Rows, i: i32, scale: f64, column: Doubles, inColumn: Doubles): f64 {
  const columns = M.columnsOf(i);
  const values = M.valuesOf(i);
  let largest: f64 = 0;
  for (let k = 0, length = M.length(i); k < length; k++) {
    const j = columns[k];
    const size = abs(values[k]) * scale * column[j];
    if (size > largest) largest = size;
    if (size > inColumn[j]) inColumn[j] = size;
  }
  return largest;
}

/** To the nearest on a logarithmic scale, and within 2^±500. */
function roundToPowersOfTwo(scale: Doubles, n: i32): void {
  for (let i = 0; i < n; i++) {
    const exponent = isNaN(scale[i]) ? 0 : ((reinterpret<i64>(scale[i] * Math.SQRT2) >> 52) & 2047) - 1023;
    scale[i] = reinterpret<f64>((min<i64>(max<i64>(exponent, -500), 500) + 1023) << 52);
  }
}
