import { provedDefiniteness } from '../../analysis/definiteness/definiteness';
import { isExactlyMonotone } from '../../analysis/definiteness/monotone';
import { isClearlyPMatrix } from '../../analysis/minors/p-matrix';
import { roundedUp, sensitivity } from '../../analysis/sensitivity';
import { mapEntries } from '../../analysis/structure/entries';
import { formatUpperBound } from '../../analysis/wording';
import { normInf } from '../../linalg/vector';
import type { Assessment } from '../../protocol';
import { allowance } from '../pivoting/limits';
import type { BoxLcp } from '../problem/box-lcp';
import { formOf } from '../problem/conversion';
import { problemSize, type Problem } from '../problem/problem';
import { senseSign } from '../problem/program-as-lcp';
import { anchorNear, encloseIsolated, type Anchor } from './enclosure';
import { agree, exactSolutions, type ExactSolutions } from './exact-solutions';

/** The part of a solved run that is assessed. */
export interface Solution {
  readonly x: ArrayLike<number>;
  /** The duals of an LP or QP. */
  readonly y?: ArrayLike<number>;
  /** The list of `solutions = k`, and whether it is proved to hold them all. */
  readonly solutions?: readonly ArrayLike<number>[];
  readonly complete?: boolean;
}

/** What is proved for the data as typed and as stored, and why; or why nothing is. */
interface Finding {
  readonly unique: boolean | null;
  readonly reason: string;
  /** How far each entry of the anchor can be from a solution. */
  readonly errors?: Float64Array;
}

/** A fraction of a second of arithmetic on long integers, for each reading of the data. */
const MOST_WORK = 2e8;
const LARGEST_FOR_SEARCH = 20;
const BY_SEARCH = 'every active set was tried in exact arithmetic';

/** Whether x is the only solution, and how far it can be from the exact one. This may cost a few factorisations. */
export function assess(problem: Problem, solution: Solution): Assessment {
  const form = formOf(problem);
  if (form.name === 'horizontal' || form.name === 'weighted')
    return worded({ unique: null, reason: `the bounds do not cover a ${form.name} problem` });
  const [x, y] = [Float64Array.from(solution.x), solution.y && Float64Array.from(solution.y)];
  const fits = x.length === problemSize(problem) && (problem.kind === 'lcp' || !y || y.length === problem.A.rows);
  if (!fits || !Number.isFinite(normInf(x) + (y ? normInf(y) : 0))) {
    return worded({ unique: null, reason: 'x is not a point of this problem' });
  }

  const lcp = form.asBoxLcp();
  const anchor = anchorNear(lcp, form.toBoxPoint(x, y));
  const finding = byClass(problem, lcp, anchor) ?? byCounting(problem, lcp, anchor, solution);
  const { errors } = finding;
  return worded(finding, errors && normInf(x.map((value, i) => Math.abs(value - anchor.x[i]) + errors[i])));
}

/** Uniqueness from a class that M keeps however its entries were rounded. */
export function byClass(problem: Problem, lcp: BoxLcp, anchor: Anchor): Finding | undefined {
  const because = (reason: string, errors?: Float64Array): Finding => ({ unique: true, reason, errors });
  const known = sensitivity(lcp.M, anchor.change);
  if (known) return because(problem.kind === 'lcp' ? `M is ${known.evidence}` : 'Q is definite', known.errors);

  if (problem.kind === 'program' && problem.Q) {
    const Q = mapEntries(problem.Q, (_i, _j, value) => senseSign(problem) * value);
    if (provedDefiniteness(Q) === 'pd') return because('Q is definite', encloseIsolated(lcp, anchor));
  }
  const errors = isExactlyMonotone(lcp.M) ? encloseIsolated(lcp, anchor) : undefined;
  const property = problem.kind === 'lcp' ? 'M is positive semidefinite' : 'the problem is convex';
  if (errors) return because(`${property} and no other solution lies near it`, errors);
  if (problem.kind === 'program' || !isClearlyPMatrix(lcp.M)) return undefined;
  return because('M is a P-matrix', normInf(anchor.change) === 0 ? anchor.change : encloseIsolated(lcp, anchor));
}

function byCounting(problem: Problem, lcp: BoxLcp, anchor: Anchor, { solutions = [], complete }: Solution): Finding {
  const errors = encloseIsolated(lcp, anchor);
  if (complete && solutions.length === 1) return { unique: true, reason: BY_SEARCH, errors };
  // Without convexity, the optimality conditions may also hold at points that are not optimal.
  const countsOptima = problem.kind === 'lcp' || isExactlyMonotone(lcp.M);
  const isOther = (x: ArrayLike<number>): boolean => areApart(lcp, anchor, errors, Float64Array.from(x));
  if (countsOptima && (complete || (problem.kind === 'lcp' && solutions.slice(1, 4).some(isOther)))) {
    return { unique: false, reason: `${solutions.length} were found` };
  }

  return { ...bySearch(problem, lcp, anchor, countsOptima), errors };
}

function bySearch(problem: Problem, lcp: BoxLcp, anchor: Anchor, countsOptima: boolean): Finding {
  const limits = { most: 1, largest: LARGEST_FOR_SEARCH, allowance: () => allowance(MOST_WORK) };
  const search = { lcp, count: problemSize(problem), anchor, ...limits };
  const hasSeveral = ({ points, hasContinuum }: ExactSolutions): boolean => hasContinuum || points.length > 1;
  const tooLarge = { unique: null, reason: TOO_LARGE[problem.kind] };
  const readings: ExactSolutions[] = [];
  for (const found of exactSolutions(search)) {
    if (!found.isExhausted && !hasSeveral(found)) return tooLarge;
    readings.push(found);
  }
  const typed = readings.at(0);
  if (!typed) return tooLarge;
  if (countsOptima && readings.every(hasSeveral))
    return { unique: false, reason: 'two were verified in exact arithmetic' };
  const isOne = typed.points.length === 1 && readings.every((found) => agree(found, typed, search.count));
  if (isOne) return { unique: true, reason: BY_SEARCH };
  const number = hasSeveral(typed) ? 'several solutions' : ['no exact solution', 'one solution'][typed.points.length];
  return { unique: null, reason: `the data as typed have ${number}, but that may depend on their last digits` };
}

const TOO_LARGE = {
  lcp: 'M is not proved to be positive definite or a P-matrix, and the problem is too large for a search',
  program: 'the optimum is degenerate, or the problem is too large or ill-conditioned for a proof',
};

/** Whether there is one solution within `errors` of the anchor, and another near x. */
function areApart(lcp: BoxLcp, anchor: Anchor, errors: Float64Array | undefined, x: Float64Array): boolean {
  if (!errors) return false;
  const other = anchorNear(lcp, x);
  const its = encloseIsolated(lcp, other);
  return its?.some((error, i) => Math.abs(other.x[i] - anchor.x[i]) > 2 * (error + errors[i])) ?? false;
}

function worded({ unique, reason }: Finding, distance: number = Infinity): Assessment {
  if (unique === false) return { unique, errorBound: null, message: `The solution is not unique: ${reason}.` };
  const bound = roundedUp(distance, 1);
  const errorBound = bound < Infinity ? bound : null;
  const claim = unique
    ? `The solution is unique, because ${reason}.`
    : `It is not known whether the solution is unique: ${reason}.`;
  return { unique, errorBound, message: `${claim} ${boundSentence(errorBound, unique ? 'it' : 'a solution')}` };
}

function boundSentence(bound: number | null, target: string): string {
  if (bound === null) return `How far x can be from ${target} is not known.`;
  return bound === 0 ? 'This x is exact.' : `Each entry of x is within ${formatUpperBound(bound, 2)} of ${target}.`;
}
