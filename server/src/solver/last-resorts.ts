import { nearMiss, type Failure } from './failure';
import { semismoothNewton } from './newton/semismooth-newton';
import { enumerate } from './pivoting/enumeration';
import { Lemke } from './pivoting/lemke';
import type { Search } from './search';

export const LARGEST_FOR_PIVOTING = 2000;
const LARGEST_FOR_ENUMERATION = 150;
/** What each last resort may spend, in multiplications. Counting work and not time keeps runs repeatable. */
const WORK = 1e9;
const MOST_COVERS = 30;
const MOST_NEWTON_STARTS = 200;

/** For when the central path has led nowhere and no certificate was found: M is probably not sufficient. */
export function lastResorts(search: Search): Failure | undefined {
  const { monitor, n, lcp } = search;
  const lemke = n <= LARGEST_FOR_PIVOTING ? new Lemke(search) : undefined;
  if (lemke) {
    monitor.note("Trying Lemke's method with several covering vectors.");
    tryCovers(search, lemke);
  }
  if (!search.isOver && !lcp.program) {
    monitor.note('Trying a semismooth Newton method from several starts.');
    const affordable = Math.ceil(WORK / (20 * n * lcp.M.values.length + 1));
    semismoothNewton(search, Math.min(affordable, 5 * n, MOST_NEWTON_STARTS));
  }
  if (!search.isOver && !lcp.program && lemke && lemke.size <= LARGEST_FOR_ENUMERATION) {
    monitor.note('Enumerating the complementary supports.');
    if (enumerate(search, lemke.form, Math.min(2 * affordablePivots(lemke), 2e6)) === 'exhausted') {
      const message =
        'Some x meets the constraints, but complete enumeration found no complementary one; ' +
        'a problem that fails in this way has no certificate.';
      return { status: 'no_solution_found', message };
    }
  }
  if (search.isOver) return undefined;
  const message =
    'No algorithm found a solution, nor a certificate that there is none; check the model and its scaling.';
  return nearMiss(search) ?? { status: 'no_solution_found', message };
}

function tryCovers(search: Search, lemke: Lemke): void {
  const mostPivots = affordablePivots(lemke);
  lemke.fromOnes(Math.min(mostPivots, 1000 * lemke.size));
  const stopAt = lemke.pivots + mostPivots;
  for (let count = 0; count < MOST_COVERS && lemke.pivots < stopAt && !search.isOver; count++) {
    lemke.fromRandomCover(Math.min(mostPivots, 100 * lemke.size));
  }
}

function affordablePivots({ size }: Lemke): number {
  return Math.max(WORK / size ** 2, 5 * size);
}
