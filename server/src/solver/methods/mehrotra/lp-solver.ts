import { Attempt } from '../../core/attempt';
import { SILENT, type Monitor } from '../../core/monitor';
import { DEFAULT_EPSILON } from '../../core/settings';
import { withTask, type Task } from '../../core/task';
import type { LpSolver } from '../../postsolve/certificates/find-certificate';
import { CAREFUL, PredictorCorrector } from './predictor-corrector';

const PATIENCE = 12;

/** For the LPs that the search for a certificate poses. They take their steps from the task's budget, and log them. */
export function lpSolver({ lcp, budget, monitor: outer }: Task): LpSolver {
  // Its unknowns are not the user's.
  const monitor: Monitor = { ...SILENT, iteration: (record) => outer.iteration(record, () => NaN) };
  const settings = { method: 'predictor_corrector', epsilon: Math.min(lcp.test.epsilon, DEFAULT_EPSILON) };
  return (problem) =>
    withTask({ problem, settings, budget, monitor }, (task) => {
      const attempt = new Attempt(task, 'search for a certificate');
      if (attempt.offer(task.lcp.origin()) && attempt.best) return attempt.best;
      const method = new PredictorCorrector(attempt);
      method.run({ ...CAREFUL, patience: PATIENCE });
      return attempt.best?.passed ? attempt.best : { x: task.lcp.unscaled(method.iterate.x), passed: false };
    });
}
