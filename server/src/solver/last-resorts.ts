import { refute } from './certificates/refutation';
import { nearMiss, unrepresentable, type Failure } from './failure';
import { semismoothNewton } from './newton/semismooth-newton';
import { enumerate } from './pivoting/enumeration';
import { enumerateExactly, followLemkeExactly } from './pivoting/exact-pivoting';
import { Lemke } from './pivoting/lemke';
import type { Problem } from './problem';
import type { Search } from './search';

export const LARGEST_FOR_PIVOTING = 2000;
const LARGEST_FOR_ENUMERATION = 150;
/** What each last resort may spend, in multiplications. Counting work and not time keeps runs repeatable. */
const WORK = 1e9;
/** But for rounding, every path of a programme ends alike. */
const MOST_COVERS = { lcp: 30, program: 2 };
const MOST_NEWTON_STARTS = 200;

/** For when the central path has led nowhere and no certificate was found: M is probably not sufficient. */
export function lastResorts(problem: Problem, search: Search): Failure | undefined {
  const { monitor, n, lcp } = search;
  const lemke = n <= LARGEST_FOR_PIVOTING ? new Lemke(search) : undefined;
  if (lemke) {
    monitor.note("Trying Lemke's method with several covering vectors.");
    tryCovers(search, lemke);
    // On a monotone problem, a ray is a certificate but for rounding.
    const refutation = lcp.program && lemke.ray && !search.isOver && refute(problem, search, lemke.ray);
    if (refutation) return refutation;
  }
  if (!search.isOver && !lcp.program) {
    monitor.note('Trying a semismooth Newton method from several starts.');
    const affordable = Math.ceil(WORK / (20 * n * lcp.M.values.length + 1));
    semismoothNewton(search, Math.min(affordable, 5 * n, MOST_NEWTON_STARTS));
  }
  const isEnumerable = !search.isOver && !lcp.program && lemke && lemke.size <= LARGEST_FOR_ENUMERATION;
  const failure = isEnumerable ? byEnumeration(search, lemke) : undefined;
  if (failure || search.isOver) return failure;
  const message =
    'No algorithm found a solution, nor a certificate that there is none; check the model and its scaling.';
  return nearMiss(search) ?? { status: 'no_solution_found', message };
}

function byEnumeration(search: Search, lemke: Lemke): Failure | undefined {
  search.monitor.note('Enumerating the complementary supports.');
  const end = enumerate(search, lemke.form, Math.min(2 * affordablePivots(lemke), 2e6));
  if (search.isOver) return undefined;
  const pathEnd = followLemkeExactly(search);
  const exactEnd = pathEnd === 'undecided' ? enumerateExactly(search) : pathEnd;
  if (exactEnd === 'unrepresentable') return unrepresentable(search);
  if (exactEnd !== 'none' && end !== 'exhausted') return undefined;
  const message =
    exactEnd === 'none'
      ? 'There is no solution: complete enumeration, in exact arithmetic, rules out every complementary support.'
      : 'There is almost surely no solution: some x meets the constraints, but complete enumeration, ' +
        'in floating point, found no complementary one.';
  return { status: 'no_solution_found', message };
}

function tryCovers(search: Search, lemke: Lemke): void {
  const mostPivots = affordablePivots(lemke);
  lemke.fromOnes(Math.min(mostPivots, 1000 * lemke.size));
  const stopAt = lemke.pivots + mostPivots;
  const covers = search.lcp.program ? MOST_COVERS.program : MOST_COVERS.lcp;
  for (let count = 0; count < covers && lemke.pivots < stopAt && !search.isOver; count++) {
    lemke.fromRandomCover(Math.min(mostPivots, 100 * lemke.size));
  }
}

function affordablePivots({ size }: Lemke): number {
  return Math.max(WORK / size ** 2, 5 * size);
}
