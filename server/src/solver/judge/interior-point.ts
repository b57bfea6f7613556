import { normInf } from '../../linalg/vector';
import { withBounds } from '../box-lcp';
import type { Lcp } from '../problem';
import { rowSums } from '../row-sums';

export interface InteriorVerdict {
  readonly passed: boolean;
  /** ‖s − Mx − q‖∞ */
  readonly infeasibility: number;
}

/** s is carried along through many steps, so it drifts from Mx + q by a few roundings of the row's terms. */
const DRIFT = 2 ** -44;
/** No drift excuses more than this share of 1 + ‖q‖∞, or a huge x would pass by cancellation. */
const MOST_DRIFT = 1e-8;

/**
 * What "solved" means for the paper methods, whose iterates are not polished: the method's own `stoppingMeasure` is
 * below ε, x is within its bounds, s has the signs that they ask for, and s = Mx + q to within ε and rounding.
 */
export function judgeInteriorPoint(
  lcp: Lcp,
  point: { x: Float64Array; s: Float64Array; stoppingMeasure: number },
  epsilon: number,
): InteriorVerdict {
  const { M, q, lower, upper } = withBounds(lcp);
  const { x, s } = point;
  const mostDrift = MOST_DRIFT * (1 + normInf(q));
  const { values, sizes, errors } = rowSums(M, x, q);
  let passed = point.stoppingMeasure < epsilon;
  let infeasibility = 0;
  for (let i = 0; i < q.length; i++) {
    const allowed = epsilon + Math.min(DRIFT * sizes[i], mostDrift);
    const mismatch = Math.abs(s[i] - values[i]);
    const wrongSign = Math.max(upper[i] === Infinity ? -s[i] : 0, lower[i] === -Infinity ? s[i] : 0);
    passed &&= x[i] >= lower[i] && x[i] <= upper[i] && mismatch + errors[i] <= allowed && wrongSign <= allowed;
    infeasibility = Math.max(infeasibility, mismatch);
  }
  return { passed, infeasibility };
}
