import { entry, type SparseMatrix } from '../../linalg/matrix';
import { project, type BoxLcp } from '../box-lcp';
import { supportAt, type Support } from '../support';

/** Times √n, which is the width of a square grid. So many sweeps cost about as much as one factorisation of it. */
const SWEEPS_PER_WIDTH = 0.3;
const MOST_SWEEPS = 250;

/**
 * Improves x by projected over-relaxation, and gives its new support. For symmetric M with a positive diagonal.
 * On a grid a pivoting step moves the edge of the support by one cell, and so does a sweep, at a fraction of the cost.
 */
export function relax(M: SparseMatrix, lcp: BoxLcp, x: Float64Array): Support {
  const sweeps = Math.min(Math.ceil(SWEEPS_PER_WIDTH * Math.sqrt(x.length)), MOST_SWEEPS);
  // The best factor for errors as wide as the sweeps can reach.
  const omega = 2 / (1 + 1.2 / sweeps);
  const stepSizes = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) stepSizes[i] = omega / entry(M, i, i);
  x.set(project(lcp, x));
  for (let count = 0; count < sweeps; count++) sweep(M, lcp, stepSizes, x);
  return supportAt(lcp, x, new Float64Array(x.length));
}

function sweep(M: SparseMatrix, { q, lower, upper }: BoxLcp, stepSizes: Float64Array, x: Float64Array): void {
  const { rowStart, columnIndex, values } = M;
  for (let i = 0; i < x.length; i++) {
    let s = q[i];
    // Backwards, so that the entries which were updated last are needed last.
    for (let k = rowStart[i + 1] - 1, start = rowStart[i]; k >= start; k--) s += values[k] * x[columnIndex[k]];
    const next = x[i] - stepSizes[i] * s;
    x[i] = next < lower[i] ? lower[i] : next > upper[i] ? upper[i] : next;
  }
}
