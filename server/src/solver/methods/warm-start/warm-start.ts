import { Attempt } from '../../core/attempt';
import { GAP, RESIDUAL, STEPS } from '../../core/columns';
import type { Method } from '../../core/method';
import { START_SETTINGS } from '../../core/settings';
import { startOf } from '../../core/start';
import { activeSetAt, polish } from '../../postsolve/polish';

export const WARM_START: Method = {
  name: 'warm_start',
  help: "Tests x0 as it is. Where M's diagonal is not positive, as with constraints, it then solves on the active set of x0.",
  settings: START_SETTINGS,
  columns: [STEPS, GAP, RESIDUAL],
  run(task) {
    const { lcp } = task;
    const attempt = new Attempt(task, 'warm start');
    const x = startOf(task);
    const report = (): void => attempt.report({ residual: attempt.best?.residual, gap: attempt.best?.gap }, () => x);
    attempt.offer(x);
    report();
    // The methods for a positive diagonal go on from x0 themselves. Those for the rest cannot.
    if (!attempt.isSolved && !lcp.hasPositiveDiagonal && attempt.mayStep()) {
      if (polish(attempt, x, activeSetAt(lcp, x, lcp.slack(x)))) report();
    }
    return attempt.result();
  },
};
