import type { BoxLcp } from './box-lcp';
import type { Verdict } from './judge/solution';
import type { Outcome } from './outcome';
import type { Problem } from './problem';
import { programPoint } from './program/point';
import { UNIT_ROUNDOFF } from './row-sums';

export type ShownPoint = Pick<Outcome, 'x' | 's' | 'y' | 'objective' | 'residual' | 'gap'>;

export function inUsersTerms(problem: Problem, verdict?: Verdict): ShownPoint {
  if (!verdict) return noPoint();
  const { x, s, residual, gap } = verdict;
  return { residual, gap, ...(problem.kind === 'lcp' ? { x, s } : programPoint(problem, x, s)) };
}

/** Between its bounds a solution has sᵢ = 0. What the rounding of x leaves there would only read as a negative slack. */
export function withoutRoundingInS({ lower, upper }: BoxLcp, solution: Verdict): Verdict {
  const { x, sizes } = solution;
  const s = solution.s.slice();
  for (let i = 0; i < s.length; i++) {
    if (lower[i] < x[i] && x[i] < upper[i] && Math.abs(s[i]) <= 8 * UNIT_ROUNDOFF * sizes[i]) s[i] = 0;
  }
  return { ...solution, s };
}

export function noPoint(): ShownPoint {
  return { x: new Float64Array(0), s: new Float64Array(0), residual: NaN, gap: NaN };
}
