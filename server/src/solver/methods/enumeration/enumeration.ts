import { multiply } from '../../../linalg/matrix';
import { Attempt } from '../../core/attempt';
import { STEPS } from '../../core/columns';
import type { Method } from '../../core/method';
import { gaveUp, type StopReason } from '../../core/result';
import { enumerateExactly, followLemkeExactly } from '../../pivoting/exact-pivoting';
import { allowance, tooLargeForTableau } from '../../pivoting/limits';
import { Tableau } from '../../pivoting/tableau';
import { VertexSearch } from '../../pivoting/vertex-search';
import { polishAt } from '../../postsolve/polish';
import { StandardForm } from '../../problem/standard-form';

/** There is a tableau for each level of the search, so memory grows as the cube of this. */
export const LARGEST_FOR_ENUMERATION = 150;
/** Some seconds, in multiplications. */
const MOST_WORK = 1e10;
/** A tableau whose point misses s = Mx + q by this share of q cannot be trusted to rule anything out. */
const INACCURATE = 1e-8;

export const ENUMERATION: Method = {
  name: 'enumeration',
  help: 'Goes through the choices xᵢ = 0 or sᵢ = 0. It decides any small problem, whatever the class of M.',
  settings: [],
  columns: [STEPS],
  run(task) {
    const form = new StandardForm(task.lcp);
    const failure = tooLargeForTableau(form, LARGEST_FOR_ENUMERATION);
    if (failure) return { failure };
    const attempt = new Attempt(task, 'enumeration');
    const finding = enumerate(attempt, form);
    return attempt.result(followLemkeExactly(attempt) ?? enumerateExactly(attempt) ?? finding);
  },
};

/** In floating point, which is much the faster. Gives a reason only if every choice was ruled out. */
export function enumerate(attempt: Attempt, form: StandardForm): StopReason | undefined {
  const mayPivot = allowance(MOST_WORK, attempt);
  let isComplete = true;
  const search = new VertexSearch<Tableau>(mayPivot, (deadEnd) => (isComplete &&= isAccurate(deadEnd, form)));
  const start = Tableau.of(form).covered();
  if (!search.isFeasible(start)) return undefined;
  for (const { basis, edge } of search.solutions(start)) {
    if (edge === undefined && polishAt(attempt, form.toBox(basis.x()))) return undefined;
    isComplete = false;
  }
  const message =
    'There is almost surely no solution: some x meets the constraints, but complete enumeration, in floating point, ' +
    'found no complementary one.';
  return isComplete && !search.isCutShort ? gaveUp(message) : undefined;
}

function isAccurate(tableau: Tableau, { M, q }: StandardForm): boolean {
  const most = INACCURATE * tableau.scale;
  return multiply(M, tableau.x()).every((product, i) => Math.abs(product + q[i] - tableau.valueOf(i)) <= most);
}
