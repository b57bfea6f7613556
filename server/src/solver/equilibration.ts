import { entry, toSparse, type Matrix } from '../linalg/matrix';
import { scaled } from '../linalg/structure';
import type { BoxLcp } from './box-lcp';
import { rowBegin } from './row-sums';

/** The scaled problem has x̂ = x / column and ŝ = row · s. All factors are powers of 2, so scaling rounds nothing. */
export interface Scaling {
  readonly row: Float64Array;
  readonly column: Float64Array;
}

const RUIZ_PASSES = 10;
const GEOMETRIC_PASSES = 4;
/** Rows and columns whose largest entries are within this factor of 1 are left alone. */
const BALANCED = 4;
/** Beyond this spread of (row size ÷ column size), the rows are taken to be in different units from the columns. */
const LOPSIDED = 256;

/** Scales rows and columns alike wherever that is enough, because it keeps symmetry and semidefiniteness. */
export function equilibrate(lcp: BoxLcp): Scaling {
  const { M, program } = lcp;
  const scale = program ? programScale(lcp, program.primalCount) : new Float64Array(M.rows).fill(1);
  for (let pass = 0; pass < (program?.isLinear ? 1 : RUIZ_PASSES); pass++) {
    const largest = largestEntries(M, scale, scale);
    if (pass === 0 && !program && isLopsided(largest)) return equilibrateRowsAndColumnsApart(M);
    if (!ruizStep(scale, largest)) break;
  }
  roundToPowersOfTwo(scale);
  return { row: scale, column: scale };
}

export function applyScaling(lcp: BoxLcp, { row, column }: Scaling): BoxLcp {
  const n = row.length;
  let isIdentity = true;
  for (let i = 0; i < n; i++) isIdentity &&= row[i] === 1 && column[i] === 1;
  if (isIdentity) return lcp;
  const [q, lower, upper] = [new Float64Array(n), new Float64Array(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    q[i] = lcp.q[i] * row[i];
    lower[i] = lcp.lower[i] / column[i];
    upper[i] = lcp.upper[i] / column[i];
  }
  return { M: scaled(lcp.M, row, column), q, lower, upper, program: lcp.program };
}

/** Returns false, and changes nothing, when the matrix is balanced already. */
function ruizStep(scale: Float64Array, { row, column }: Scaling): boolean {
  let isBalanced = true;
  for (let i = 0; i < scale.length; i++) {
    const size = Math.max(row[i], column[i]) || 1;
    isBalanced &&= size <= BALANCED && size >= 1 / BALANCED;
  }
  if (isBalanced) return false;
  for (let i = 0; i < scale.length; i++) scale[i] /= Math.sqrt(Math.max(row[i], column[i]) || 1);
  return true;
}

function isLopsided({ row, column }: Scaling): boolean {
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < row.length; i++) {
    if (row[i] === 0 || column[i] === 0) continue;
    least = Math.min(least, row[i] / column[i]);
    most = Math.max(most, row[i] / column[i]);
  }
  return most > LOPSIDED * least;
}

/** Geometric means come first: unlike largest entries, they undo any scaling of both rows and columns. */
function equilibrateRowsAndColumnsApart(M: Matrix): Scaling {
  const { row, column } = geometricScaling(M, 0, M.rows);
  largestEntries(M, row, column).row.forEach((size, i) => (row[i] /= size || 1));
  largestEntries(M, row, column).column.forEach((size, j) => (column[j] /= size || 1));
  roundToPowersOfTwo(row);
  roundToPowersOfTwo(column);
  return { row, column };
}

/** Balances A, then uses the freedom that is left to bring the primal and the dual unknowns to a like size. */
function programScale({ M, q, lower, upper }: BoxLcp, primalCount: number): Float64Array {
  const n = q.length;
  const { row, column: scale } = geometricScaling(M, primalCount, n);
  scale.set(row.subarray(primalCount), primalCount);
  const [costs, sizes, curvatures] = [new GeometricMean(), new GeometricMean(), new GeometricMean()];
  for (let i = primalCount; i < n; i++) sizes.add(q[i] * scale[i]);
  for (let j = 0; j < primalCount; j++) {
    costs.add(q[j] * scale[j]);
    if (Math.abs(lower[j]) < FAR_BOUND) sizes.add(lower[j] / scale[j]);
    if (Math.abs(upper[j]) < FAR_BOUND) sizes.add(upper[j] / scale[j]);
    curvatures.add(entry(M, j, j) * scale[j] ** 2);
  }
  const primalSize = sizes.value() || 1;
  const dualSize = Math.max(costs.value(), curvatures.value() * primalSize) || primalSize;
  const balance = Math.sqrt(primalSize / dualSize);
  for (let i = 0; i < n; i++) scale[i] *= i < primalCount ? balance : 1 / balance;
  return scale;
}

/** Modellers write such a bound to mean that there is none. */
const FAR_BOUND = 1e9;

/** Of the sizes of the nonzero numbers added; 0 when there are none. */
class GeometricMean {
  private logSum = 0;
  private count = 0;

  add(value: number): void {
    if (value === 0) return;
    this.logSum += Math.log(Math.abs(value));
    this.count++;
  }

  value(): number {
    return this.count === 0 ? 0 : Math.exp(this.logSum / this.count);
  }
}

/** Brings the geometric mean of each of the rows `from` to `to` − 1, and of each column within them, near 1. */
function geometricScaling(M: Matrix, from: number, to: number): Scaling {
  const { rowStart, columnIndex, values } = toSparse(M);
  const n = M.rows;
  const [row, column, sum, count] = [0, 0, 0, 0].map(() => new Float64Array(n));
  const logs = new Float64Array(values.length);
  for (let k = rowStart[from]; k < rowStart[to]; k++) {
    logs[k] = Math.log(Math.abs(values[k]) || 1);
    count[columnIndex[k]]++;
  }
  for (let pass = 0; pass < GEOMETRIC_PASSES; pass++) {
    sum.fill(0);
    for (let i = from; i < to; i++) {
      const [start, end] = [rowStart[i], rowStart[i + 1]];
      let total = 0;
      for (let k = start; k < end; k++) total += logs[k] + column[columnIndex[k]];
      row[i] = -total / (end - start || 1);
      for (let k = start; k < end; k++) sum[columnIndex[k]] += logs[k] + row[i];
    }
    for (let j = 0; j < n; j++) column[j] = -sum[j] / (count[j] || 1);
  }
  return { row: row.map(Math.exp), column: column.map(Math.exp) };
}

/** The size of the largest entry in each row and each column of the scaled matrix. */
function largestEntries(M: Matrix, rowScale: Float64Array, columnScale: Float64Array): Scaling {
  const largest = { row: new Float64Array(M.rows), column: new Float64Array(M.cols) };
  for (let i = 0; i < M.rows; i++) largest.row[i] = largestInRow(M, i, rowScale[i], columnScale, largest.column);
  return largest;
}

function largestInRow(M: Matrix, i: number, scale: number, columnScale: Float64Array, inColumn: Float64Array): number {
  const { values } = M;
  const columns = M.kind === 'sparse' ? M.columnIndex : undefined;
  const start = rowBegin(M, i);
  let largest = 0;
  for (let k = start, end = rowBegin(M, i + 1); k < end; k++) {
    const j = columns ? columns[k] : k - start;
    const size = Math.abs(values[k]) * scale * columnScale[j];
    if (size > largest) largest = size;
    if (size > inColumn[j]) inColumn[j] = size;
  }
  return largest;
}

function roundToPowersOfTwo(scale: Float64Array): void {
  for (let i = 0; i < scale.length; i++) {
    if (scale[i] !== 1) scale[i] = 2 ** Math.min(Math.max(Math.round(Math.log2(scale[i])) || 0, -500), 500);
  }
}
