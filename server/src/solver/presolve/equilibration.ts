import { NEGLIGIBLE } from '../../analysis/exact/readings';
import { largestEntries, type LargestEntries } from '../../linalg/largest-entries';
import { entry, type Matrix } from '../../linalg/matrix';
import { scaled } from '../../linalg/structure';
import { normInf } from '../../linalg/vector';
import type { BoxLcp, Scaling } from '../problem/box-lcp';
import { geometricScaling } from './geometric-scaling';

const RUIZ_PASSES = 10;
/** Rows and columns whose largest entries are within this factor of 1 are left alone. */
const BALANCED = 4;
/** Beyond this spread of (row size ÷ column size), the rows are taken to be in different units from the columns. */
const LOPSIDED = 256;
/** Rows and columns within this factor of each other are of a like size. */
const EVEN = 1e4;
/** Modellers write such a bound to mean that there is none. */
export const FAR_BOUND = 1e9;

/** `M` is the scaled matrix, where that is known. */
export function applyScaling(lcp: BoxLcp, { row, column }: Scaling, M?: Matrix): BoxLcp {
  if (row.every((scale, i) => scale === 1 && column[i] === 1)) return lcp;
  return {
    M: M ?? scaled(lcp.M, row, column),
    q: lcp.q.map((value, i) => value * row[i]),
    lower: lcp.lower.map((value, i) => value / column[i]),
    upper: lcp.upper.map((value, i) => value / column[i]),
    program: lcp.program,
    weights: lcp.weights?.map((value, i) => (value * row[i]) / column[i]),
  };
}

/** Ruiz's scaling wherever that is enough, because it keeps symmetry and semidefiniteness. */
export function matrixScaling(M: Matrix): Scaling {
  const ones = new Float64Array(M.rows).fill(1);
  const largest = largestEntries(M, ones, ones);
  if (!isLopsided(largest)) return ruizScaling(M, ones, RUIZ_PASSES, largest);
  // Unlike largest entries, geometric means undo any scaling of both rows and columns.
  const { row, column } = geometricScaling(M, 0);
  largestEntries(M, row, column).inRow.forEach((size, i) => (row[i] /= size || 1));
  largestEntries(M, row, column).inColumn.forEach((size, j) => (column[j] /= size || 1));
  return { row: row.map(nearestPowerOfTwo), column: column.map(nearestPowerOfTwo) };
}

/** `matrixScaling` for an M whose rows and columns are all of a like size, so that its tiny entries have no say. */
export function scalingIfEven(M: Matrix): Scaling | undefined {
  const ones = new Float64Array(M.rows).fill(1);
  const largest = largestEntries(M, ones, ones);
  const most = normInf(largest.inRow);
  const isEven = largest.inRow.every((size, i) => EVEN * Math.min(size, largest.inColumn[i]) > most);
  return isEven && !isLopsided(largest) ? ruizScaling(M, ones, RUIZ_PASSES, largest) : undefined;
}

/** Balances A, then uses the freedom that is left to bring the primal and the dual unknowns to a like size. */
export function programScaling({ M, q, lower, upper }: BoxLcp, program: NonNullable<BoxLcp['program']>): Scaling {
  const { primalCount, isLinear } = program;
  const { row, column: scale } = geometricScaling(M, primalCount);
  scale.set(row.subarray(primalCount), primalCount);

  const [primal, scaledQ] = [scale.subarray(0, primalCount), q.map((value, i) => value * scale[i])];
  const costs = scaledQ.subarray(0, primalCount);
  const curvatures = isLinear ? new Float64Array(0) : primal.map((value, j) => entry(M, j, j) * value * value);
  const sizes = new Float64Array(q.length + primalCount);
  sizes.set(scaledQ.subarray(primalCount));
  for (let j = 0, next = q.length - primalCount; j < primalCount; j++, next += 2) {
    if (Math.abs(lower[j]) < FAR_BOUND) sizes[next] = lower[j] / scale[j];
    if (Math.abs(upper[j]) < FAR_BOUND) sizes[next + 1] = upper[j] / scale[j];
  }
  const primalSize = geometricMean(sizes) || 1;
  const dualSize = Math.max(geometricMean(costs), geometricMean(curvatures) * primalSize) || primalSize;
  const balance = Math.sqrt(primalSize / dualSize);
  const balanced = scale.map((value, i) => value * (i < primalCount ? balance : 1 / balance));
  return ruizScaling(M, balanced, isLinear ? 1 : RUIZ_PASSES, largestEntries(M, balanced, balanced));
}

/** Divides row and column i by the root of their largest entry, until all of those are near 1. */
function ruizScaling(M: Matrix, start: Float64Array, passes: number, atStart: LargestEntries): Scaling {
  let scale = start;
  for (let pass = 0; pass < passes; pass++) {
    const { inRow, inColumn } = pass === 0 ? atStart : largestEntries(M, scale, scale);
    const sizes = inRow.map((size, i) => Math.max(size, inColumn[i]) || 1);
    if (sizes.every((size) => size <= BALANCED && size >= 1 / BALANCED)) break;
    scale = scale.map((value, i) => value / Math.sqrt(sizes[i]));
  }
  const rounded = scale.map(nearestPowerOfTwo);
  return { row: rounded, column: rounded };
}

function isLopsided({ inRow, inColumn }: LargestEntries): boolean {
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < inRow.length; i++) {
    if (inRow[i] === 0 || inColumn[i] === 0) continue;
    least = Math.min(least, inRow[i] / inColumn[i]);
    most = Math.max(most, inRow[i] / inColumn[i]);
  }
  return most > LOPSIDED * least;
}

/** Of the sizes of the values that are not negligible; 0 when there are none. */
function geometricMean(values: Float64Array): number {
  const noise = NEGLIGIBLE * Math.min(normInf(values), 1);
  let [logs, count] = [0, 0];
  for (let k = 0; k < values.length; k++) {
    if (Math.abs(values[k]) <= noise) continue;
    logs += Math.log(Math.abs(values[k]));
    count++;
  }
  return count === 0 ? 0 : Math.exp(logs / count);
}

/** Within 2^±500, so that a product of two is finite. */
function nearestPowerOfTwo(value: number): number {
  return value === 1 ? 1 : 2 ** Math.min(Math.max(Math.round(Math.log2(value)) || 0, -500), 500);
}
