import { NEGLIGIBLE } from '../../analysis/exact/readings';
import { forEachNonzero, rowBegin, type Matrix } from '../../linalg/matrix';
import { scaled } from '../../linalg/structure';
import type { BoxLcp } from '../problem/box-lcp';
import { equilibrate } from './equilibration';

const WIDEST_AFTER_SCALING = 1e10;

/** Only for finding a scaling, which a computed cos(π/2) or the tail of a Gaussian would drag far off. */
export function withoutNegligibleEntries(lcp: BoxLcp): BoxLcp {
  return hasNegligibleEntries(lcp) ? { ...lcp, M: prunedMatrix(lcp.M) } : lcp;
}

/** Entries that scaling can bring together are only in different units. */
function hasNegligibleEntries(lcp: BoxLcp): boolean {
  if (spreadOf(lcp.M) < 1 / NEGLIGIBLE) return false;
  const { row, column } = equilibrate(lcp);
  return spreadOf(scaled(lcp.M, row, column)) > WIDEST_AFTER_SCALING;
}

/** Without the off-diagonal entries that stay tiny when each row, and then each column, is divided by its largest. */
function prunedMatrix(M: Matrix): Matrix {
  const [inRow, inColumn] = [new Float64Array(M.rows), new Float64Array(M.cols)];
  forEachNonzero(M, (i, _, value) => (inRow[i] = Math.max(inRow[i], Math.abs(value))));
  forEachNonzero(M, (i, j, value) => (inColumn[j] = Math.max(inColumn[j], Math.abs(value) / inRow[i])));
  const values = M.values.slice();
  for (let i = 0; i < M.rows; i++) {
    for (let start = rowBegin(M, i), end = rowBegin(M, i + 1), k = start; k < end; k++) {
      const j = M.kind === 'sparse' ? M.columnIndex[k] : k - start;
      if (i !== j && Math.abs(values[k]) / inRow[i] < NEGLIGIBLE * inColumn[j]) values[k] = 0;
    }
  }
  return { ...M, values };
}

/** The largest entry over the smallest that is not 0. */
function spreadOf({ values }: Matrix): number {
  let least = Infinity;
  let most = 0;
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]);
    if (size > most) most = size;
    if (size < least && size !== 0) least = size;
  }
  return most / least;
}
