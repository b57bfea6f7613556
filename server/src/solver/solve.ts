import { TooLargeError } from '../linalg/shifted-system';
import { counted } from '../wording';
import { withBounds } from './box-lcp';
import { Budget } from './budget';
import { refute } from './certificates/refutation';
import type { Failure } from './failure';
import { isSolvedAtOrigin } from './origin';
import type { Monitor, Outcome } from './outcome';
import { despiteFarBounds } from './paper/far-bounds';
import { solveFeasible } from './paper/feasible';
import { solveInfeasible } from './paper/infeasible';
import type { Problem } from './problem';
import { programAsLcp } from './program/as-lcp';
import { nonConvexity } from './program/convexity';
import { Search } from './search';
import { DEFAULT_EPSILON, type Settings } from './settings';
import { inUsersTerms, noPoint, withoutRoundingInS } from './shown-point';
import { auto, lemkeAlone, predictorCorrector, type Strategy } from './strategies';

/** The one entry for all methods. */
export function solve(problem: Problem, settings: Settings, monitor: Monitor): Outcome {
  try {
    const refusal = problem.kind === 'program' && nonConvexity(problem);
    if (refusal) return { ...noPoint(), outer: 0, inner: 0, ...refusal };
    switch (settings.method) {
      case 'auto':
        return run(auto, problem, settings, monitor);
      case 'predictor_corrector':
        return run(predictorCorrector, problem, settings, monitor);
      case 'lemke':
        return run(lemkeAlone, problem, settings, monitor);
      case 'feasible':
        return explained(despiteFarBounds(solveFeasible, problem, settings, monitor), problem, settings, monitor);
      case 'infeasible':
        return explained(despiteFarBounds(solveInfeasible, problem, settings, monitor), problem, settings, monitor);
    }
  } catch (error) {
    if (!(error instanceof TooLargeError)) throw error;
    return { ...noPoint(), outer: 0, inner: 0, status: 'no_solution_found', message: error.message };
  }
}

function run(strategy: Strategy, problem: Problem, settings: Settings, monitor: Monitor): Outcome {
  const search = startSearch(problem, settings, monitor);
  monitor.parameters({ epsilon: search.epsilon });
  try {
    const failure = isSolvedAtOrigin(search) ? undefined : strategy(problem, search);
    const { steps } = search.budget;
    const witness = search.witness && {
      x: Array.from(search.witness.x),
      kappa: search.witness.kappa < Infinity ? search.witness.kappa : null,
    };
    return {
      ...conclusion(problem, search, failure),
      algorithm: search.best?.algorithm,
      outer: steps,
      inner: steps,
      witness,
    };
  } finally {
    search.release();
  }
}

/** A paper method that fails cannot tell why. If the reason is that there is no solution, the user should hear it. */
function explained(outcome: Outcome, problem: Problem, settings: Settings, monitor: Monitor): Outcome {
  if (!['no_solution_found', 'numerical_error', 'not_sufficient'].includes(outcome.status)) return outcome;
  const search = startSearch(problem, { ...settings, maxIterations: undefined }, monitor);
  const refutation = refute(problem, search);
  if (!refutation) return outcome;
  monitor.note(outcome.message);
  return {
    ...outcome,
    ...(refutation.feasiblePoint && conclusion(problem, search, refutation)),
    status: refutation.status,
    message: refutation.message,
    certificate: refutation.y,
  };
}

function startSearch(problem: Problem, settings: Settings, monitor: Monitor): Search {
  const lcp = problem.kind === 'lcp' ? withBounds(problem) : programAsLcp(problem);
  const n = lcp.q.length;
  // Only Lemke's path can be exponentially long: every other algorithm gives up by itself.
  const mostSteps = settings.method === 'lemke' ? Math.ceil(Math.max(Math.min(1e10 / n ** 2, 2e6), 50 * n)) : Infinity;
  return new Search(lcp, settings.epsilon ?? DEFAULT_EPSILON, new Budget(settings, mostSteps), monitor);
}

function conclusion(problem: Problem, search: Search, failure?: Failure): Omit<Outcome, 'outer' | 'inner'> {
  const { best, given } = search;
  const point = inUsersTerms(problem, best?.passed ? withoutRoundingInS(given, best) : best);
  if (failure && 'proof' in failure) {
    const { status, message, y, feasiblePoint } = failure;
    const shown = feasiblePoint ? inUsersTerms(problem, search.judge.verdict(feasiblePoint)) : point;
    return { ...shown, objective: undefined, status, message, certificate: y };
  }
  if (search.solved) {
    const message =
      problem.kind === 'lcp'
        ? 'Found a solution, and verified it against M and q.'
        : 'Found an optimum, and verified its feasibility and duality gap.';
    return { ...point, status: 'solved', message };
  }
  const caveat = best ? ' The x shown is the best point found, not a solution.' : '';
  if (search.limit || !failure) {
    const [status, setting] =
      search.limit === 'time_limit'
        ? (['time_limit', 'time_limit'] as const)
        : (['iteration_limit', 'max_iterations'] as const);
    const { steps } = search.budget;
    return {
      ...point,
      status,
      message: `Stopped after ${counted(steps, 'step')}; raise ${setting} to go on.${caveat}`,
    };
  }
  const certificate = failure.status === 'not_sufficient' ? search.witness?.x : undefined;
  return { ...point, status: failure.status, message: failure.message + caveat, certificate };
}
