import { isNonnegativeOrthant } from '../box-lcp';
import type { Search } from '../search';
import { StandardForm } from '../standard-form';
import { finishAt } from '../support';
import { IntegerTableau } from './integer-tableau';

/** "unrepresentable": there is a solution, but it fails the judge once it is rounded. */
export type ExactEnd = 'solved' | 'unrepresentable' | 'none' | 'undecided';

const LARGEST = 60;
/** In multiplications of single words. */
const MOST_WORK = 5e7;

/** Lemke's path from the covering vector e, in whole numbers. A ray leaves the problem undecided. */
export function followLemkeExactly(search: Search): ExactEnd {
  if (search.n > LARGEST) return 'undecided';
  search.stage = 'Lemke in exact arithmetic';
  const form = new StandardForm(search.lcp);
  const n = form.q.length;
  const mayPivot = allowance(search);
  let tableau = IntegerTableau.of(form.M, form.q).covered();
  for (let leaving = tableau.nonbasic[n]; tableau.isPositive(2 * n);) {
    const column = tableau.nonbasic.indexOf(leaving < n ? leaving + n : leaving - n);
    const row = tableau.blockingRow(column);
    if (row < 0 || !mayPivot(tableau)) return 'undecided';
    leaving = tableau.basic[row];
    tableau = tableau.pivot(row, column);
  }
  return offered(search, form.toBox(tableau.x()));
}

/** Goes through the choices xᵢ = 0 or sᵢ = 0 as `enumerate` does, but in whole numbers, so "none" is a proof. */
export function enumerateExactly(search: Search): ExactEnd {
  const { n, lcp } = search;
  // Moving a box into standard form rounds.
  if (n > LARGEST || !isNonnegativeOrthant(lcp)) return 'undecided';
  search.stage = 'enumeration in exact arithmetic';
  const mayPivot = allowance(search);

  /** Holds `variable` at 0 beside those that are `held` already, and tries all that can follow. */
  function explore(from: IntegerTableau, variable: number, held: readonly number[]): ExactEnd {
    let tableau = from;
    for (let row; (row = tableau.basic.indexOf(variable)) >= 0;) {
      const isZero = tableau.valueIn(row) === 0n;
      const column = movingColumn(tableau, row, held, isZero);
      if (column < 0 && isZero) break;
      if (column < 0) return 'none';
      if (!mayPivot(tableau)) return 'undecided';
      tableau = tableau.pivot(isZero ? row : tableau.blockingRow(column), column);
    }
    const pair = tableau.basic.find((i) => i < n && tableau.isPositive(i) && tableau.isPositive(n + i));
    if (pair === undefined) return offered(search, tableau.x());
    const end = explore(tableau, n + pair, [...held, variable]);
    return end === 'none' ? explore(tableau, pair, [...held, variable]) : end;
  }
  return explore(IntegerTableau.of(lcp.M, lcp.q).covered(), 2 * n, []);
}

/** The column that lowers the row's variable fastest; or, to pivot it out at 0, that moves it most either way. */
function movingColumn(tableau: IntegerTableau, row: number, held: readonly number[], eitherWay: boolean): number {
  let [best, steepest] = [-1, 0n];
  tableau.nonbasic.forEach((variable, column) => {
    const slope = tableau.at(row, column);
    const gain = eitherWay && slope > 0n ? slope : -slope;
    if (gain > steepest && !held.includes(variable)) [best, steepest] = [column, gain];
  });
  return best;
}

function allowance(search: Search): (tableau: IntegerTableau) => boolean {
  let work = 0;
  return (tableau) => (work += tableau.work) <= MOST_WORK && search.mayStep();
}

function offered(search: Search, x: Float64Array): ExactEnd {
  return search.offer(x) || finishAt(search, x) ? 'solved' : 'unrepresentable';
}
