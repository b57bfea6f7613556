import type { Method } from '../../core/method';
import { throughStandIn } from '../../postsolve/stand-in';
import { asStandardLcp } from '../../problem/forms';

/** Solves a horizontal LCP as the standard one in M = −R⁻¹Q, whose structure `solver` can use. That M is rounded. */
export function reductionFor(solver: Method['run']): Pick<Method, 'name' | 'run'> {
  return {
    name: 'the standard LCP with M = −R⁻¹Q',
    run: (task) => throughStandIn(task, task.lcp.given.horizontal && asStandardLcp(task.lcp.given.horizontal), solver),
  };
}
