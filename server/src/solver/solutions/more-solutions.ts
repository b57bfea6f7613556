import { matrixAnalysis } from '../../analysis/matrix-analysis';
import { normInf } from '../../linalg/vector';
import { byClass } from '../assess/assess';
import { anchorNear, type Anchor } from '../assess/enclosure';
import { agree, exactSolutions, NEAR, zerosOfAll, type ExactSolutions } from '../assess/exact-solutions';
import { Budget } from '../core/budget';
import type { Candidate, MethodResult } from '../core/result';
import type { Task } from '../core/task';
import { LARGEST_FOR_EXACT } from '../pivoting/exact-pivoting';
import { allowance } from '../pivoting/limits';
import { Tableau } from '../pivoting/tableau';
import { VertexSearch, type Basis } from '../pivoting/vertex-search';
import { formOf } from '../problem/conversion';
import { StandardForm } from '../problem/standard-form';
import { isExtreme, SolutionList } from './solution-list';

/** The search keeps a dense tableau for each of its levels. */
const LARGEST_FOR_SEARCH = 300;
/** A few seconds of one search, in multiplications. */
const MOST_WORK = 1.5e9;
/** Vertices that are no extreme points are passed over, so the search may go this many times as far as the list. */
const SPARE_VERTICES = 4;
/** In a scaled problem, an unknown that moves less along an edge stands still. */
const STILL = 1e-10;

interface Solutions {
  readonly points: readonly Candidate[];
  readonly complete: boolean;
}

/** For `solutions = k`: adds the list to a solved result, whose point becomes the first of the list. */
export function withMoreSolutions(task: Task, result: MethodResult): MethodResult {
  const { point: known } = result;
  const most = task.settings.solutions;
  if (most === undefined || !known) return result;
  const { points, complete } = listSolutions(task, known, most);
  const distance = ({ x }: Candidate): number => x.reduce((sum, value, i) => sum + Math.abs(value - known.x[i]), 0);
  const listed = points.toSorted((a, b) => distance(a) - distance(b)).slice(0, most);
  const solutions = listed.map(({ x, s }) =>
    Array.from(formOf(task.problem).toUserPoint(x, s).x, (value) => value + 0),
  );
  const details = { ...result.details, solutions, complete: complete && points.length <= most };
  return { ...result, point: listed[0], details };
}

function listSolutions(task: Task, known: Candidate, most: number): Solutions {
  const { problem, lcp, monitor } = task;
  const alone = (complete: boolean): Solutions => {
    if (!complete)
      monitor.note(`More solutions are looked for only in unweighted problems of up to ${LARGEST_FOR_SEARCH} pairs.`);
    return { points: [known], complete };
  };
  if (formOf(problem).name === 'weighted') return alone(false);
  const anchor = anchorNear(lcp.given, known.x);
  const proof = formOf(problem).name === 'horizontal' ? undefined : byClass(problem, lcp.given, anchor);
  const isPinned = proof?.errors?.every(
    (error, i) => error + Math.abs(anchor.x[i] - known.x[i]) <= NEAR * normInf(known.x),
  );
  // A paper's iterate is only near the solution that a proof counts.
  if (isPinned && known.test !== 'stopping rule') return alone(true);

  const list = new SolutionList(task, known);
  const { typed, isProved } = searchExactly(task, anchor, list.count, most, proof !== undefined);
  if (typed?.isExhausted && isProved) {
    const points = list.verifiedAll(typed.points);
    if (points.length > 0) return { points, complete: points.length === typed.points.length };
    monitor.note('The x shown passes the test for a solution, but exact arithmetic finds none near it.');
    return { points: [known], complete: false };
  }
  if (proof && !typed?.isExhausted) return alone(true);

  const form = new StandardForm(lcp);
  if (form.q.length > LARGEST_FOR_SEARCH) return alone(false);
  typed?.points.forEach((point) => list.add(point));
  const hasAllExtremes = typed?.isExhausted && typed.hasContinuum && list.points.length > 0;
  const hasContinuum = (!hasAllExtremes && searchRounded(task, form, list, most)) || typed?.hasContinuum;
  if (hasContinuum) {
    const share = hasAllExtremes && list.points.length <= most ? 'all' : 'some of';
    monitor.note(`The solutions form a continuum: ${share} its extreme points are listed.`);
  } else if (typed?.isExhausted && !isProved) {
    monitor.note('The list is not called complete, since the solutions depend on the last digits of the data.');
  }
  const isMissing = list.points.length === 0 || (!hasAllExtremes && !list.has(known.x, NEAR) && isExtreme(lcp, known));
  return { points: isMissing ? [known, ...list.points] : list.points, complete: false };
}

/** The solutions of the data as typed, and whether no reading has another. If each has at most one, a reading may lack it. */
function searchExactly(
  task: Task,
  anchor: Anchor,
  count: number,
  most: number,
  isUnique: boolean,
): { typed?: ExactSolutions; isProved: boolean } {
  const limits = { most: SPARE_VERTICES * most, largest: LARGEST_FOR_EXACT, allowance: () => allowanceOf(task) };
  let typed: ExactSolutions | undefined;
  for (const found of exactSolutions({ lcp: task.lcp.given, count, anchor, ...limits })) {
    typed ??= found;
    if (!(isUnique && found.points.length === 0) && !agree(typed, found, count)) return { typed, isProved: false };
  }
  return { typed, isProved: typed !== undefined };
}

/** Fills the list by a search in floating point, which proves nothing. Tells whether it met a continuum. */
function searchRounded(task: Task, form: StandardForm, list: SolutionList, most: number): boolean {
  const [search, start] = [new VertexSearch<Tableau>(allowanceOf(task)), Tableau.of(form).covered()];
  const [first] = matrixAnalysis(form.M).sufficient.holds ? search.solutions(start) : [];
  let hasContinuum = false;
  for (const { basis, edge } of search.solutions(start, first ? zerosOfAll(first.basis) : [])) {
    if (list.points.length >= most) break;
    if (edge === undefined) list.add({ x: task.lcp.unscaled(form.toBox(basis.x())) });
    else hasContinuum ||= normInf(form.directionInBox(basis.ray(edge)).subarray(0, list.count)) > STILL;
  }
  return hasContinuum;
}

function allowanceOf({ settings }: Task): (basis: Basis) => boolean {
  return allowance(MOST_WORK, new Budget(Infinity, settings.time_limit));
}
