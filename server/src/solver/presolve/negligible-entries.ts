import { NEGLIGIBLE } from '../../analysis/exact/readings';
import { forEachNonzero, rowBegin, type Matrix } from '../../linalg/matrix';
import { scaled } from '../../linalg/structure';
import type { Scaling } from '../problem/box-lcp';

/** Entries that scaling can bring this near each other are only in different units. */
const WIDEST_AFTER_SCALING = 1e10;

/** Noise, or the tail of a Gaussian, would drag a scaling far off. */
export function scalingBesideNegligible(M: Matrix, scalingOf: (M: Matrix) => Scaling): Scaling {
  const { row, column } = scalingOf(M);
  const hasNegligible = spreadOf(M) >= 1 / NEGLIGIBLE && spreadOf(scaled(M, row, column)) > WIDEST_AFTER_SCALING;
  return hasNegligible ? scalingOf(prunedMatrix(M)) : { row, column };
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
