import { SILENT } from '../core/monitor';
import type { Problem } from '../problem/problem';
import { centre, findInterior } from './find-start';
import { DEFAULT_MAX_STEPS, withPath, type PathState } from './path-state';
import { Budget } from '../core/budget';
import { withTask } from '../core/task';

/** μ falls by this factor from one point to the next, over DECADES powers of 10. */
const RATIO = 10 ** (-1 / 8);
const DECADES = 10;

/**
 * Two components of x along the central path, from large μ to small. It is empty when there is no interior, and ends
 * early where the path cannot be followed.
 */
export function centralPath(problem: Problem, components: [number, number], fromMu?: number): [number, number][] {
  const follow = (path: PathState): [number, number][] => {
    if (path.form.pairs === 0 || !findInterior(path)) return [];
    const { iterate, form } = path;
    const moveTo = (mu: number): boolean => {
      iterate.mu = mu;
      return centre(path, () => iterate.isOnPath());
    };
    const natural = iterate.gap() / iterate.n;
    const highest = fromMu ?? natural;
    const lowest = Math.min(highest, natural) * 10 ** -DECADES;
    // Newton's method is sure of the path only from nearby, so μ is brought to its first value in stages.
    let mu = natural;
    while (moveTo(mu) && mu !== highest) mu = Math.min(Math.max(highest, mu / 10), mu * 10);

    const points: [number, number][] = [];
    for (; mu > lowest && moveTo(mu); mu *= RATIO) {
      const x = form.toBox(iterate.z);
      points.push([x[components[0]], x[components[1]]]);
    }
    return points;
  };
  const given = { problem, settings: { method: 'feasible' }, budget: new Budget(DEFAULT_MAX_STEPS), monitor: SILENT };
  return withTask(given, (task) => withPath(task, 'feasible', follow));
}
