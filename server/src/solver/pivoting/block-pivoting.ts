import { addScaled, normInf } from '../../linalg/vector';
import { project } from '../box-lcp';
import type { Search } from '../search';
import {
  BETWEEN,
  exchange,
  factorSupport,
  largestResidual,
  NOISE,
  offerWithoutNoise,
  refineOnSupport,
  supportAt,
} from '../support';

/** Steps in a row that may fail to lower the number of misplaced unknowns (Júdice and Pires's safeguard). */
const PATIENCE = 3;
const MOST_STEPS = 30;

/** Block principal pivoting: guesses the support, solves on it alone, and moves all misplaced unknowns at once. */
export function pivotInBlocks(search: Search): void {
  search.stage = 'block pivoting';
  const { lcp, n, system } = search;
  const x = project(lcp, new Float64Array(n));
  const s = search.slack(x);
  const support = supportAt(lcp, x, s);
  const step = new Float64Array(n);
  search.report({ residual: largestResidual(lcp, x, s) }, () => x);
  for (let count = 0, fewest = Infinity, idle = 0; count < MOST_STEPS && idle <= PATIENCE; count++) {
    if (!search.mayStep() || !factorSupport(search, support, x, 0)) break;
    search.slack(x, s);
    for (let i = 0; i < n; i++) step[i] = support[i] === BETWEEN ? s[i] : 0;
    system.solve(step, step);
    addScaled(x, -1, step);
    search.slack(x, s);
    search.report({ residual: largestResidual(lcp, x, s) }, () => x);

    let misplaced = exchange(lcp, support, x, s, NOISE * normInf(x));
    if (misplaced === 0) {
      const refined = refineOnSupport(search, support, x);
      if (offerWithoutNoise(search, x)) return;
      misplaced = exchange(lcp, support, x, refined, 0);
      if (misplaced === 0) return;
    }
    idle = misplaced < fewest ? 0 : idle + 1;
    fewest = Math.min(fewest, misplaced);
  }
  search.offer(x);
}
