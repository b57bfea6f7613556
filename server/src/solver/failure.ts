import { normInf } from '../linalg/vector';
import type { Refutation } from './certificates/refutation';
import { PREDICTOR_CORRECTOR } from './interior/predictor-corrector';
import type { Search } from './search';

/** Why a strategy stopped without a solution. When the search is solved, only a refutation counts. */
export type Failure =
  Refutation | { status: 'no_solution_found' | 'numerical_error' | 'not_sufficient'; message: string };

/** When the best point is wrong only by the rounding of its own entries, more searching cannot help. */
export function nearMiss({ best, given }: Search): Failure | undefined {
  if (!best) return undefined;
  // An interior-point iterate that ran away also has a residual that is small beside it, and is near no solution.
  const isCandidate = best.algorithm !== PREDICTOR_CORRECTOR || best.residual <= 1e-4 * normInf(given.q);
  if (!isCandidate || best.residual > 1e-13 * normInf(best.x) * normInf(given.M.values)) return undefined;
  const message =
    `The best point has a residual of ${best.residual.toPrecision(2)}, near the rounding of its largest entry ` +
    `(${normInf(best.x).toPrecision(2)}), and misses the tolerance; rescale the problem or raise epsilon.`;
  return { status: 'numerical_error', message };
}

/** For when a solution is known to exist, and was computed as well as floating-point numbers allow. */
export function unrepresentable({ best }: Search): Failure {
  const message = best
    ? `There is a solution, but rounding it to 16 digits misses the tolerance: the best point has entries up to ` +
      `${normInf(best.x).toPrecision(2)} and a residual of ${best.residual.toPrecision(2)}; raise epsilon to accept that.`
    : 'There is a solution, but it is too large for floating-point numbers; rescale the problem.';
  return { status: 'numerical_error', message };
}
