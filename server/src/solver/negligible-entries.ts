import { forEachNonzero, rowBegin, type Matrix } from '../linalg/matrix';
import { scaled } from '../linalg/structure';
import type { BoxLcp } from './box-lcp';
import { equilibrate } from './equilibration';

const NEGLIGIBLE = 1e-13;
const WIDEST_AFTER_SCALING = 1e10;
/** Modellers write such a bound to mean that there is none. */
const FAR_BOUND = 1e9;

/**
 * The problem as it should be seen when its sizes are estimated; it is never solved in this form. A computed cos(π/2),
 * 0.3 − 0.1 − 0.2 or the tail of a Gaussian would drag a geometric mean or a quartile far off.
 */
export function withoutNegligibleEntries(lcp: BoxLcp): BoxLcp {
  const { program } = lcp;
  const [q, lower, upper] = [
    lcp.q.slice(),
    program ? lcp.lower.slice() : lcp.lower,
    program ? lcp.upper.slice() : lcp.upper,
  ];
  if (program) {
    clearNoise([q.subarray(0, program.primalCount)]);
    clearNoise([q.subarray(program.primalCount), lower, upper]);
  } else clearNoise([q]);
  return { M: hasNegligibleEntries(lcp) ? prunedMatrix(lcp.M) : lcp.M, q, lower, upper, program };
}

/** Noise is tiny both in itself and beside the numbers of its kind. */
function clearNoise(vectors: Float64Array[]): void {
  let largest = 0;
  for (const values of vectors) {
    for (let i = 0; i < values.length && largest < 1; i++) {
      if (Math.abs(values[i]) < FAR_BOUND) largest = Math.max(largest, Math.abs(values[i]));
    }
  }
  const noise = NEGLIGIBLE * Math.min(largest, 1);
  for (const values of vectors) for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) < noise) values[i] = 0;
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
    if (size < least && size > 0) least = size;
  }
  return most / least;
}
