import type { Verdict } from './judge/solution';
import type { Outcome } from './outcome';
import type { Problem } from './problem';
import { programPoint } from './program/point';

export type ShownPoint = Pick<Outcome, 'x' | 's' | 'y' | 'objective' | 'residual' | 'gap'>;

export function inUsersTerms(problem: Problem, verdict?: Verdict): ShownPoint {
  if (!verdict) return noPoint();
  const { x, s, residual, gap } = verdict;
  return { residual, gap, ...(problem.kind === 'lcp' ? { x, s } : programPoint(problem, x, s)) };
}

export function noPoint(): ShownPoint {
  return { x: new Float64Array(0), s: new Float64Array(0), residual: NaN, gap: NaN };
}
