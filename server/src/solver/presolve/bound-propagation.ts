// Bound propagation: each row of lower ≤ Ax ≤ upper tightens the bounds of x, until some row cannot be met.
import { toSparse, type SparseMatrix } from '../../linalg/matrix';
import type { Bounds, Program } from '../problem/problem';

const PASSES = 4;
const TIGHTENINGS_PER_COLUMN = 4;
/** A shortfall, or a tightening, counts from this share of the sizes involved. */
const CLEAR = 1e-6;

/** Weights y for rows that contradict each other. It is a guess until it has been verified as a certificate. */
export interface Conflict {
  readonly y: Float64Array;
  /** No row can be spared. */
  readonly isMinimal: boolean;
}

/** Entry k of A, in `row`, gave a bound. `sign` is 1 for the row's lower bound and −1 for its upper. */
interface Tightening {
  readonly row: number;
  readonly k: number;
  readonly sign: number;
}

export function conflictOfBounds({ A: matrix, rowBounds, columnBounds }: Program): Conflict | undefined {
  const A = toSparse(matrix);
  const bounds = { lower: columnBounds.lower.slice(), upper: columnBounds.upper.slice() };
  const trail: Tightening[] = [];
  for (let pass = 0; pass < PASSES; pass++) {
    const before = trail.length;
    // The first pass tightens nothing, so that a row which is impossible by itself is blamed alone.
    const room = pass === 0 ? 0 : TIGHTENINGS_PER_COLUMN * A.cols;
    for (let row = 0; row < A.rows; row++) {
      if (!tighten(A, bounds, row, 1, rowBounds.lower[row], trail, room)) return traceBack(A, trail, row, 1);
      if (!tighten(A, bounds, row, -1, -rowBounds.upper[row], trail, room)) return traceBack(A, trail, row, -1);
    }
    if (pass > 0 && trail.length === before) break;
  }
  return undefined;
}

/** Tightens the bounds by sign · (row of A)x ≥ demand. False when no x within them meets that. */
function tighten(
  { rowStart, columnIndex, values }: SparseMatrix,
  { lower, upper }: Bounds,
  row: number,
  sign: number,
  demand: number,
  trail: Tightening[],
  room: number,
): boolean {
  if (demand === -Infinity) return true;
  let surplus = -demand;
  let size = Math.abs(demand);
  let unlimited = -1;
  for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
    const a = sign * values[k];
    if (a === 0) continue;
    const most = a * (a > 0 ? upper : lower)[columnIndex[k]];
    if (most < Infinity) {
      surplus += most;
      size += Math.abs(most);
    } else if (unlimited >= 0) return true;
    else unlimited = k;
  }
  if (unlimited < 0 && surplus < -CLEAR * size) return false;

  const end = unlimited < 0 ? rowStart[row + 1] : unlimited + 1;
  for (let k = Math.max(unlimited, rowStart[row]); k < end && trail.length < room; k++) {
    const a = sign * values[k];
    const j = columnIndex[k];
    const tightened = a > 0 ? lower : upper;
    const bound = unlimited < 0 ? (a > 0 ? upper : lower)[j] - Math.max(surplus, 0) / a : -surplus / a;
    if (!(a * (bound - tightened[j]) > CLEAR * size)) continue;
    tightened[j] = bound;
    trail.push({ row, k, sign });
  }
  return true;
}

/** Adds to the row that failed each row that gave a bound it relies on, weighted so that this unknown cancels. */
function traceBack(A: SparseMatrix, trail: readonly Tightening[], failedRow: number, failedSign: number): Conflict {
  const { rowStart, columnIndex, values } = A;
  const y = new Float64Array(A.rows);
  const sums = new Float64Array(A.cols);
  const isCancelled = new Uint8Array(A.cols);
  let isMinimal = true;
  const addRow = (row: number, weight: number): void => {
    isMinimal &&= y[row] === 0;
    y[row] += weight;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      sums[columnIndex[k]] += weight * values[k];
      isMinimal &&= values[k] === 0 || !isCancelled[columnIndex[k]];
    }
  };
  addRow(failedRow, failedSign);
  for (const { row, k, sign } of trail.toReversed()) {
    const j = columnIndex[k];
    const weight = -sums[j] / values[k];
    if (!(weight * sign > 0)) continue;
    addRow(row, weight);
    sums[j] = 0;
    isCancelled[j] = 1;
  }
  return { y, isMinimal };
}
