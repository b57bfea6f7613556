// Pivoting in exact arithmetic. It solves the data as typed: stored, a singular M in decimals is regular.
import { AS_TYPED, readingsOf } from '../../analysis/exact/readings';
import type { Attempt } from '../core/attempt';
import { gaveUp, type StopReason } from '../core/result';
import { unrepresentable } from '../postsolve/failure';
import { polishAt } from '../postsolve/polish';
import { verifyExactly, type ExactPoint } from '../verify/exact-residual';
import { IntegerStandardForm } from './integer-standard-form';
import type { IntegerTableau } from './integer-tableau';
import { allowance } from './limits';
import { VertexSearch } from './vertex-search';

export const LARGEST_FOR_EXACT = 60;
/** In multiplications of single words. The search spends its share on each reading, and mostly in vain. */
const MOST_WORK = { path: 3e8, search: 5e7 };

/** Lemke's path in whole numbers. A ray leaves the problem undecided. */
export function followLemkeExactly(attempt: Attempt): StopReason | undefined {
  if (attempt.isOver || attempt.lcp.n > LARGEST_FOR_EXACT) return undefined;
  attempt.stage = 'Lemke in exact arithmetic';
  const form = new IntegerStandardForm(attempt.lcp.given, AS_TYPED);
  let { tableau } = form;
  const { n } = tableau;
  const mayPivot = allowance(MOST_WORK.path, attempt);
  for (let leaving = tableau.nonbasic[n]; tableau.level(2 * n) > 0;) {
    const column = tableau.nonbasic.indexOf(leaving < n ? leaving + n : leaving - n);
    const row = tableau.blockingRow(column);
    if (row < 0 || !mayPivot(tableau)) return undefined;
    leaving = tableau.basic[row];
    tableau = tableau.pivot(row, column);
  }
  return offerExact(attempt, form.pointAt(tableau)) ? undefined : unrepresentable(attempt.best);
}

/** Goes through the choices xᵢ = 0 or sᵢ = 0 in whole numbers. That there is no solution must hold for every reading. */
export function enumerateExactly(attempt: Attempt): StopReason | undefined {
  const { n, given } = attempt.lcp;
  if (attempt.isOver || n > LARGEST_FOR_EXACT) return undefined;
  attempt.stage = 'enumeration in exact arithmetic';
  for (const read of readingsOf(given.M.values, given.q, given.lower, given.upper)) {
    const [form, search] = [
      new IntegerStandardForm(given, read),
      new VertexSearch<IntegerTableau>(allowance(MOST_WORK.search, attempt)),
    ];
    const [first] = search.solutions(form.tableau);
    if (search.isCutShort || (first && read !== AS_TYPED)) return undefined;
    if (first) return offerExact(attempt, form.pointAt(first.basis)) ? undefined : unrepresentable(attempt.best);
  }
  return gaveUp(
    'There is no solution: complete enumeration, in exact arithmetic, rules out every complementary support.',
  );
}

export function offerExact(attempt: Attempt, point: ExactPoint): boolean {
  return attempt.keep(verifyExactly(attempt.lcp.test, point)) || polishAt(attempt, attempt.lcp.scaled(point.x));
}
