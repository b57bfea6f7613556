import { Random } from '../../../linalg/random';
import type { PivotStep } from '../../../protocol';
import type { Attempt } from '../../core/attempt';
import { StandardForm } from '../../problem/standard-form';
import { polishAt } from '../../postsolve/polish';
import { LARGEST_FOR_EXACT } from '../../pivoting/exact-pivoting';
import { Tableau } from '../../pivoting/tableau';
import { describePivot, pointAfter, variableName, type Pivot } from './pivot-trace';

export type PathEnd = 'solved' | 'ray' | 'too long' | 'inaccurate' | 'circular';

/** With rows further apart in size than this, e in the user's rows is lost to rounding in the scaled tableau. */
const WIDEST_COVER = 1e6;

/** Complementary pivoting along almost-complementary paths, from several kinds of start. */
export class Lemke {
  readonly form: StandardForm;
  /** Where the last path that ended on a ray was heading, in the scaled problem. */
  ray?: Float64Array;
  /** Over all paths so far. */
  pivots = 0;
  private readonly random = new Random(1);

  constructor(private readonly attempt: Attempt) {
    this.form = new StandardForm(attempt.lcp);
  }

  get size(): number {
    return this.form.size;
  }

  /** Lemke's own start, with the covering vector e in the scaled problem. */
  fromOnes(mostPivots: number): PathEnd {
    return this.fromCover(() => 1, mostPivots);
  }

  /**
   * With e in the user's own rows, so that the path is the one that a hand calculation takes. That is only for a
   * problem whose rows are of like size, and which exact arithmetic can solve should this path fail.
   */
  fromTextbookCover(mostPivots: number): PathEnd {
    const { row } = this.form.scalingFrom(this.attempt.lcp.scaling);
    const isTame = this.size <= LARGEST_FOR_EXACT && Math.max(...row) <= WIDEST_COVER * Math.min(...row);
    return isTame ? this.fromCover((i) => row[i], mostPivots) : this.fromOnes(mostPivots);
  }

  fromRandomCover(mostPivots: number): PathEnd {
    return this.fromCover(() => Math.exp(2 * this.random.normal()), mostPivots);
  }

  /**
   * Lemke and Howson's start, which solves bimatrix games: x[label] rises until one player's rows hold, the reply to it
   * until the other's do, and the path ends when the label's pair is complementary again.
   */
  fromLabel(label: number, mostPivots: number): PathEnd {
    this.attempt.stage = 'Lemke–Howson';
    return this.follow(
      Tableau.of(this.form, () => 0),
      this.size + label,
      2,
      mostPivots,
    );
  }

  private fromCover(cover: (row: number) => number, mostPivots: number): PathEnd {
    this.attempt.stage = 'Lemke';
    const tableau = Tableau.of(this.form, cover);
    if (this.form.q.every((value) => value >= 0)) return this.finish(tableau);
    return this.follow(tableau, tableau.artificial, 1, mostPivots);
  }

  /** The first `coveringPivots` make the basis feasible. The path ends when `driver` or its complement leaves. */
  private follow(tableau: Tableau, driver: number, coveringPivots: number, mostPivots: number): PathEnd {
    const { attempt, form } = this;
    const x = (): Float64Array => form.toBox(tableau.x());
    const partner = driver === tableau.artificial ? driver : tableau.complement(driver);
    let traced: PivotStep | undefined;
    // Rounding can defeat the rule for ties. Brent's test notices a basis that comes back.
    let landmark = { entering: -1, basic: tableau.basic.slice() };
    for (let count = 0, entering = driver; count < mostPivots && attempt.mayStep(); count++) {
      const column = tableau.place[entering];
      const row = count < coveringPivots ? tableau.coveringRow(column) : tableau.blockingRow(column, driver);
      if (row < 0 && traced) traced.ray = variableName(entering, this.size);
      if (row < 0) return this.endOnRay(tableau, column);
      traced = this.trace(tableau, { row, column, isFirst: count === 0, isCovering: count < coveringPivots });
      const leaving = tableau.basic[row];
      tableau.pivot(row, column);
      this.pivots++;
      attempt.report({ residual: Math.min(tableau.valueOf(driver), Math.abs(tableau.valueOf(partner))) }, x);
      if (leaving === driver || leaving === partner) return this.finish(tableau);
      entering = tableau.complement(leaving);
      const isBack = entering === landmark.entering && landmark.basic.every((variable) => tableau.place[variable] < 0);
      if (isBack) return this.finish(tableau) === 'solved' ? 'solved' : 'circular';
      if ((count & (count + 1)) === 0) landmark = { entering, basic: tableau.basic.slice() };
    }
    attempt.offer(x());
    return 'too long';
  }

  /** Gives the pivot's description, if the monitor took one. */
  private trace(tableau: Tableau, pivot: Pivot): PivotStep | undefined {
    const { attempt, form } = this;
    const { stage, lcp, task } = attempt;
    let traced: PivotStep | undefined;
    task.monitor.step?.(
      () => (traced = { stage, inner: task.budget.total, ...describePivot(tableau, form, lcp, pivot) }),
      (index) => pointAfter(tableau, form, lcp, pivot)[index],
    );
    return traced;
  }

  private finish(tableau: Tableau): PathEnd {
    return polishAt(this.attempt, this.form.toBox(tableau.x())) ? 'solved' : 'inaccurate';
  }

  private endOnRay(tableau: Tableau, column: number): PathEnd {
    const { attempt, form } = this;
    this.ray = form.directionInBox(tableau.ray(column));
    attempt.examine(this.ray);
    // Rounding can keep the artificial variable in the basis at a value that is as good as 0.
    const x = form.toBox(tableau.x());
    return attempt.offer(x) && polishAt(attempt, x) ? 'solved' : 'ray';
  }
}
