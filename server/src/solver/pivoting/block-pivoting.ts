import { addScaled, normInf } from '../../linalg/vector';
import { project } from '../box-lcp';
import type { Search } from '../search';
import {
  accurateSlack,
  BETWEEN,
  exchange,
  factorSupport,
  largestResidual,
  NOISE,
  offerWithoutNoise,
  refineOnSupport,
  supportAt,
} from '../support';
import { relax, relaxationFactor } from './relaxation';

/** Steps in a row that may gain nothing (Júdice and Pires's safeguard). */
const PATIENCE = 3;
const MOST_STEPS = 25;
/** This many misplaced unknowns sort themselves out in a few more steps. */
const FEW = 20;
/** The damping is this multiple of the relative residual, so it fades as the solution nears. */
const DAMPING = 0.1;

/**
 * Block principal pivoting: guesses the support, solves on it alone, and moves all misplaced unknowns at once.
 * The damped form goes on from the best point so far and stays near it, which carries it through singular supports.
 */
export function pivotInBlocks(search: Search, form: 'plain' | 'damped'): void {
  search.stage = form === 'plain' ? 'block pivoting' : 'damped block pivoting';
  const { lcp, n, system } = search;
  const { M } = lcp;
  const origin = project(lcp, new Float64Array(n));
  const s = search.slack(origin);
  const residualAtOrigin = largestResidual(lcp, origin, s);
  const x = (form === 'damped' && search.bestScaled()) || origin;
  if (x !== origin) search.slack(x, s);
  const [step, bestX] = [new Float64Array(n), x.slice()];
  let support = supportAt(lcp, x, s);
  let [leastResidual, fewest, idle] = [largestResidual(lcp, x, s), Infinity, 0];
  let omega: number | undefined;
  search.report({ residual: leastResidual }, () => x);

  for (let count = 0; count < MOST_STEPS && idle <= PATIENCE; count++) {
    const damping = form === 'plain' ? 0 : Math.max((DAMPING * leastResidual) / residualAtOrigin, 1e-11);
    if (!search.mayStep() || !factorSupport(search, support, x, damping)) break;
    search.slack(x, s);
    for (let i = 0; i < n; i++) step[i] = support[i] === BETWEEN ? s[i] : 0;
    system.solve(step, step);
    addScaled(x, -1, step);
    const residual = largestResidual(lcp, x, search.slack(x, s));
    search.report({ residual }, () => x);

    let misplaced = exchange(lcp, support, x, s, NOISE * normInf(x));
    if (misplaced === 0) {
      refineOnSupport(search, support, x);
      if (offerWithoutNoise(search, x)) return;
      misplaced = exchange(lcp, support, x, accurateSlack(search, x), 0);
      if (misplaced === 0 && form === 'plain') return;
    }
    if (residual < leastResidual) bestX.set(x);

    // Progress this slow on a sparse matrix is the edge of the support creeping across a grid.
    const isSparseAndFar = M.kind === 'sparse' && misplaced > FEW;
    const isCreeping = isSparseAndFar && misplaced > 0.75 * fewest;
    if (isCreeping) omega ??= relaxationFactor(lcp);
    if (isSparseAndFar && omega) support = relax(lcp, x, omega);

    idle = (misplaced < fewest && !isCreeping) || residual < 0.25 * leastResidual ? 0 : idle + 1;
    fewest = Math.min(fewest, misplaced);
    leastResidual = Math.min(leastResidual, residual);
  }
  search.offer(bestX);
}
