import type { Matrix } from '../../../linalg/matrix';
import { bandwidths } from '../../../linalg/sparsity';
import { addScaled, normInf } from '../../../linalg/vector';
import { largestResidual } from '../../problem/box-lcp';
import { ActiveSetProgress, FEW } from '../../core/active-set-progress';
import { Attempt } from '../../core/attempt';
import { RESIDUAL, STEPS } from '../../core/columns';
import { tryInTurn } from '../../core/fall-back';
import type { Method } from '../../core/method';
import type { MethodResult } from '../../core/result';
import { START_SETTINGS } from '../../core/settings';
import { startOf } from '../../core/start';
import type { Task } from '../../core/task';
import {
  accurateSlack,
  FREE,
  exchange,
  factorFree,
  NOISE,
  offerSettled,
  refineFree,
  activeSetAt,
} from '../../postsolve/polish';

const MOST_STEPS = 25;
/** The damping is this multiple of the relative residual, so it fades as the solution nears. */
const DAMPING = { perResidual: 0.1, least: 1e-11 };
/** Up to this size other methods take singular problems faster than damped steps do. */
const SMALL = 60;
/** Times the width of M's factors. So many sweeps cost about as much as one factorisation. */
const SWEEPS_PER_WIDTH = 0.3;
const MOST_SWEEPS = 250;

export const BLOCK_PIVOTING: Method = {
  name: 'block_pivoting',
  help: 'Block principal pivoting, which factors only the free part of M. Fast when M is definite or an M-matrix.',
  settings: START_SETTINGS,
  columns: [STEPS, RESIDUAL],
  run: (task) =>
    tryInTurn(task, [
      { run: (task) => pivotInBlocks(task, 'plain') },
      {
        note: 'The free part of M may be singular: going on with damped steps.',
        applies: ({ lcp }) => lcp.n > SMALL && lcp.M.kind === 'dense',
        run: (task) => pivotInBlocks(task, 'damped'),
      },
    ]),
};

/**
 * Block principal pivoting: guesses the active set, solves on it alone, and moves all misplaced unknowns at once.
 * The damped form goes on from the best point so far and stays near it, which carries it through singular submatrices.
 */
function pivotInBlocks(task: Task, form: 'plain' | 'damped'): MethodResult {
  const attempt = new Attempt(task, form === 'plain' ? 'block pivoting' : 'damped block pivoting');
  const { lcp } = task;
  const { M, n, system } = lcp;
  const origin = lcp.origin();
  const s = lcp.slack(origin);
  const residualAtOrigin = largestResidual(lcp, origin, s);
  const x = startOf(task);
  const progress = new ActiveSetProgress(lcp, x, largestResidual(lcp, x, lcp.slack(x, s)));
  const step = new Float64Array(n);
  let activeSet = activeSetAt(lcp, x, s);
  let sweeps = 0;
  attempt.report({ residual: progress.leastResidual }, () => x);

  for (let count = 0; count < MOST_STEPS && !progress.hasStalled && attempt.mayStep(); count++) {
    const damping = Math.max((DAMPING.perResidual * progress.leastResidual) / residualAtOrigin, DAMPING.least);
    if (!factorFree(attempt, activeSet, x, form === 'plain' ? 0 : damping)) break;
    lcp.slack(x, s);
    for (let i = 0; i < n; i++) step[i] = activeSet[i] === FREE ? s[i] : 0;
    system.solve(step, step);
    addScaled(x, -1, step);
    const residual = largestResidual(lcp, x, lcp.slack(x, s));
    attempt.report({ residual }, () => x);

    let misplaced = exchange(lcp, activeSet, x, s, NOISE * normInf(x));
    if (misplaced === 0) {
      refineFree(attempt, activeSet, x);
      if (offerSettled(attempt, activeSet, x) || attempt.isOver) return attempt.result();
      misplaced = exchange(lcp, activeSet, x, accurateSlack(attempt, x), 0);
      if (misplaced === 0 && form === 'plain') return attempt.result();
    }
    progress.observe(x, residual, misplaced);
    if (progress.isCreeping) sweeps ||= sweepCount(M);
    if ((sweeps > 0 || misplaced <= FEW) && progress.relax(x, misplaced, sweeps))
      activeSet = activeSetAt(lcp, x, step.fill(0));
  }
  attempt.offer(progress.bestX);
  return attempt.result();
}

function sweepCount(M: Matrix): number {
  // Dissection leaves fronts about √n wide, and a narrow band costs far less.
  const width = Math.min(Math.sqrt(M.rows), 10 * (bandwidths(M).below + 1));
  return Math.min(Math.ceil(SWEEPS_PER_WIDTH * width), MOST_SWEEPS);
}
