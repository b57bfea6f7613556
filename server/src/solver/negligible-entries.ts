import { forEachNonzero, rowBegin, type Matrix } from '../linalg/matrix';
import { scaled } from '../linalg/structure';
import { Workspace } from '../linalg/workspace';
import type { BoxLcp } from './box-lcp';
import { equilibrate } from './equilibration';
import { BLOCK_ENTRIES, loopsOf } from './loops';

const NEGLIGIBLE = 1e-13;
const WIDEST_AFTER_SCALING = 1e10;

/**
 * The problem as it should be seen when its sizes are estimated; it is never solved in this form. A computed cos(π/2),
 * 0.3 − 0.1 − 0.2 or the tail of a Gaussian would drag a geometric mean or a quartile far off.
 */
export function withoutNegligibleEntries(lcp: BoxLcp): BoxLcp {
  const { q, lower, upper, program } = lcp;
  const n = q.length;
  const M = hasNegligibleEntries(lcp) ? prunedMatrix(lcp.M) : lcp.M;
  return Workspace.borrow((workspace) => {
    const loops = loopsOf(workspace);
    const data = workspace.doubles(program ? 3 * n : n);
    const costCount = program?.primalCount ?? n;
    data.set(q);
    loops.clearNoise(data.byteOffset, costCount, NEGLIGIBLE);
    if (!program) return { M, q: data.slice(), lower, upper, program };
    // A programme's right-hand sides and bounds are of one kind, and its costs of another.
    data.set(lower, n);
    data.set(upper, 2 * n);
    loops.clearNoise(data.subarray(costCount).byteOffset, 3 * n - costCount, NEGLIGIBLE);
    return { M, q: data.slice(0, n), lower: data.slice(n, 2 * n), upper: data.slice(2 * n), program };
  });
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
  return Workspace.borrow((workspace) => {
    const loops = loopsOf(workspace);
    const beforeBlock = loops.mark();
    let least = Infinity;
    let most = 0;
    for (let first = 0; first < values.length; first += BLOCK_ENTRIES) {
      const block = values.subarray(first, first + BLOCK_ENTRIES);
      const address = workspace.copyOf(block);
      least = Math.min(least, loops.smallestMagnitude(address, block.length));
      most = Math.max(most, loops.largestMagnitude(address, block.length));
      loops.rewind(beforeBlock);
    }
    return most / least;
  });
}
