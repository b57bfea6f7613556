import { provedDefiniteness } from '../analysis/definiteness';
import { normInf } from '../linalg/vector';
import { refute, refuteByBounds, type Refutation } from './certificates/refutation';
import { equilibrate } from './equilibration';
import { nearMiss, unrepresentable, type Failure } from './failure';
import { PredictorCorrector, REGULARISATION } from './interior/predictor-corrector';
import { MARGIN } from './interior/starting-point';
import { LARGEST_FOR_PIVOTING, lastResorts } from './last-resorts';
import { pivotInBlocks } from './pivoting/block-pivoting';
import { followLemkeExactly } from './pivoting/exact-pivoting';
import { looksLikeGame, solveGame } from './pivoting/games';
import { LARGEST_TABLEAU, Lemke } from './pivoting/lemke';
import { substitute, triangularOrder } from './pivoting/substitution';
import { sweepTridiagonal, tridiagonalBands } from './pivoting/tridiagonal';
import type { Problem } from './problem';
import { Search } from './search';

export type Strategy = (problem: Problem, search: Search) => Failure | undefined;

/** Steps without progress after which the predictor-corrector is first suspected, and then given up. */
const PATIENCE = { first: 5, last: 25 };
/** Up to this size a whole path of Lemke's costs less than an interior-point solve. */
const SMALL = 60;
const MOST_RESTARTS = 5;

/** Cheap and specialised algorithms first, general ones after them. No matrix class is proved: the judge decides. */
export const auto: Strategy = (problem, search) => {
  const { monitor, n } = search;
  const conflict = problem.kind === 'program' && refuteByBounds(problem, search);
  if (conflict) {
    monitor.note('Tightening the bounds row by row ends in a contradiction.');
    search.offer(new Float64Array(n));
    return conflict;
  }
  if (problem.kind === 'lcp' && search.hasPositiveDiagonal) {
    const order = triangularOrder(search.lcp.M);
    if (order) return bySubstitution(search, order);
    byPivotingInBlocks(search);
  }
  if (search.isOver) return undefined;

  if (problem.kind === 'lcp' && n <= LARGEST_FOR_PIVOTING && looksLikeGame(search.lcp)) {
    monitor.note("M and q have the signs of a bimatrix game: following Lemke and Howson's paths.");
    solveGame(search);
  } else if (problem.kind === 'lcp' && n <= SMALL) {
    monitor.note("The problem is small: trying Lemke's method.");
    const lemke = new Lemke(search);
    const end = lemke.fromOnes(20 * lemke.size);
    if (!search.isOver) monitor.note(`Lemke's path ${end === 'ray' ? 'ended on a ray' : `was ${end}`}.`);
  }
  if (search.isOver) return undefined;

  monitor.note(
    problem.kind === 'program'
      ? 'The optimality conditions are a monotone LCP: using the predictor-corrector.'
      : 'Trying the predictor-corrector, which suits any sufficient M.',
  );
  const refutation = followCentralPath(problem, search);
  if (refutation || search.isOver) return refutation;
  const failure = lastResorts(problem, search);
  if (!search.isOver) search.seekWitness();
  return failure;
};

export const predictorCorrector: Strategy = (problem, search) => {
  const refutation = followCentralPath(problem, search);
  if (refutation || search.isOver) return refutation;
  search.seekWitness();
  if (search.witness?.kappa === Infinity) {
    const message =
      'The predictor-corrector stalled, and the certificate shows that M is not sufficient; try method = auto.';
    return { status: 'not_sufficient', message };
  }
  return (
    nearMiss(search) ?? {
      status: 'no_solution_found',
      message: 'The predictor-corrector stalled, which proves nothing; try method = auto.',
    }
  );
};

export const lemkeAlone: Strategy = (problem, search) => {
  const lemke = new Lemke(search);
  if (lemke.size > LARGEST_TABLEAU) {
    const message = `Lemke's dense tableau would have ${lemke.size} rows, and the limit is ${LARGEST_TABLEAU}; use method = auto.`;
    return { status: 'no_solution_found', message };
  }
  let end = lemke.fromOnes(Infinity);
  for (let count = 0; count < MOST_RESTARTS && end === 'circular'; count++) {
    search.monitor.note("Rounding led Lemke's path in a circle: starting again with another covering vector.");
    end = lemke.fromRandomCover(Infinity);
  }
  if (search.isOver) return undefined;
  search.monitor.note("Lemke's path ended without a solution: looking for a certificate that there is none.");
  const refutation = refute(problem, search, lemke.ray);
  if (refutation || search.isOver) return refutation;
  if (followLemkeExactly(search) === 'unrepresentable') return unrepresentable(search);
  return end === 'ray'
    ? {
        status: 'no_solution_found',
        message: "Lemke's method ended on a ray, which proves nothing for this M; try method = auto.",
      }
    : { status: 'numerical_error', message: "Rounding spoiled the end of Lemke's path; try method = auto." };
};

function bySubstitution(search: Search, order: Int32Array): Failure {
  search.monitor.note('M is triangular in some order, with a positive diagonal: solving by substitution.');
  substitute(search, order);
  return unrepresentable(search);
}

function byPivotingInBlocks(search: Search): void {
  const { monitor, lcp } = search;
  const bands = tridiagonalBands(lcp.M);
  if (bands) {
    monitor.note('M is tridiagonal with a positive diagonal: sweeping along it.');
    sweepTridiagonal(search, bands);
    if (search.isOver) return;
  }
  monitor.note('M has a positive diagonal: trying block pivoting, which factors only the active part.');
  pivotInBlocks(search, 'plain');
  if (!search.isOver && search.n > SMALL && lcp.M.kind === 'dense') {
    monitor.note('A support may be singular: going on with damped steps.');
    pivotInBlocks(search, 'damped');
  }
  if (!search.isOver) monitor.note('Block pivoting did not settle on a support.');
}

function followCentralPath(problem: Problem, search: Search): Refutation | undefined {
  const method = new PredictorCorrector(search);
  method.run(PATIENCE.first);
  if (search.solved && problem.kind === 'lcp' && hasRunAway(search)) return refute(problem, search, method.iterate);
  if (search.isOver) return undefined;
  search.monitor.note('Progress has slowed: looking for a certificate that there is no solution.');
  const refutation = refute(problem, search, method.lastDirection);
  if (refutation || search.isOver) return refutation;
  search.monitor.note('No certificate was found: going on with the predictor-corrector.');
  method.run(PATIENCE.last);
  if (!search.isOver && !search.witness) {
    search.monitor.note('It stalled: starting again far inside the bounds, in case the solution is large.');
    new PredictorCorrector(search, { margin: MARGIN.far }).run(PATIENCE.last);
  }
  const late = problem.kind === 'program' && !search.isOver && inPlainerUnits(problem, search);
  if (late) return late;
  for (const factor of [1e-3, 1e3]) {
    if (search.isOver || search.witness) break;
    const regularisation = factor * REGULARISATION.other;
    search.monitor.note(`It stalled: starting again with a regularisation of ${regularisation.toExponential(0)}.`);
    new PredictorCorrector(search, { regularisation }).run(PATIENCE.last);
  }
  return undefined;
}

/** A programme is scaled by geometric means, which suit it badly when no scaling can bring its entries together. */
function inPlainerUnits(problem: Problem, search: Search): Refutation | undefined {
  const { given, epsilon, budget, monitor } = search;
  monitor.note('It stalled: starting again, with rows and columns scaled by their largest entries alone.');
  const other = new Search(given, epsilon, budget, monitor, equilibrate({ ...given, program: undefined }));
  try {
    const method = new PredictorCorrector(other);
    method.run(PATIENCE.last);
    const refutation = other.isOver ? undefined : refute(problem, other, method.lastDirection);
    search.limit ??= other.limit;
    if (other.best) search.offer(search.scaled(other.best.x));
    return refutation;
  } finally {
    other.release();
  }
}

/** A huge x can meet the tolerance that a large entry of q sets while small rows conflict. A certificate overrules it. */
function hasRunAway(search: Search): boolean {
  const { best, lcp, given } = search;
  const x = search.bestScaled();
  const isHuge = !!best && !!x && normInf(x) > 1e3 * normInf(lcp.q) && best.residual > 1e-13 * normInf(given.q);
  // With a definite M there is a solution, and the search would cost many times the solve.
  return isHuge && provedDefiniteness(given.M) !== 'pd';
}
