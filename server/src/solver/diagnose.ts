import { provedDefiniteness } from '../analysis/definiteness/definiteness';
import { AS_STORED, AS_TYPED, readingsOf } from '../analysis/exact/readings';
import { rowSums } from '../linalg/row-sums';
import { Attempt } from './core/attempt';
import { Budget } from './core/budget';
import type { Method } from './core/method';
import { SILENT } from './core/monitor';
import { gaveUp, infeasibilityOf, type StopReason, type MethodResult, type Witness } from './core/result';
import { DEFAULT_EPSILON } from './core/settings';
import type { Task } from './core/task';
import { WitnessWatch } from './core/witness-watch';
import { lpSolver } from './methods/mehrotra/lp-solver';
import { enumerateExactly } from './pivoting/exact-pivoting';
import { IntegerStandardForm } from './pivoting/integer-standard-form';
import type { IntegerTableau } from './pivoting/integer-tableau';
import { VertexSearch } from './pivoting/vertex-search';
import { proveInfeasibility } from './postsolve/certificates/infeasibility';
import { nearMiss } from './postsolve/failure';
import { hasOwnMatrix } from './problem/box-lcp';
import { asBoxLcp } from './problem/conversion';
import { withoutObjective } from './problem/problem';

/** Up to this size, exact arithmetic takes no time that shows. */
const LARGEST_FOR_SECOND_OPINION = 12;
/** Within these, a search for a certificate that finds none costs little. One that finds any takes about ten steps. */
const MOST_TO_DOUBT = { entries: 100_000, steps: 40 };

/** After a method has failed: finds out whether the problem or the method is the reason, as far as that can be proved. */
export function diagnose(method: Method, task: Task, result: MethodResult): MethodResult {
  const aside = withOwnBudget(task);
  if (infeasibilityOf(result)) return secondOpinion(aside, result) ?? result;
  if (task.budget.limit || result.failure?.status.endsWith('limit')) return result;

  const infeasibility = method.seeksCertificate ? undefined : proveInfeasibility(aside, lpSolver(aside), result.ray);
  const proved = { ...result, failure: infeasibility };
  if (infeasibility && !secondOpinion(aside, proved)) {
    if (result.failure) task.monitor.note(result.failure.message);
    return proved;
  }
  const witness = method.seeksCertificate || !result.failure ? bestWitness(task, result) : result.witness;
  return { ...result, witness, failure: result.failure ?? reasonFor(method, { ...result, witness }) };
}

/** Rows with large data may conflict by less than ε of their size, yet by plenty. A user who loosens ε accepts that. */
export function unlessRefuted(task: Task, result: MethodResult): MethodResult {
  const { test } = task.lcp;
  const { M, q } = task.lcp.given;
  if (!result.point?.isLoose || test.epsilon > DEFAULT_EPSILON || M.values.length > MOST_TO_DOUBT.entries)
    return result;
  if (provedDefiniteness(M) === 'pd') return result;
  const aside = withOwnBudget({ ...task, monitor: SILENT });
  const solveLp = lpSolver({ ...aside, budget: aside.budget.share(MOST_TO_DOUBT.steps) });
  // A point that passed has its s for a moved q, which would hide the conflict.
  const point = { ...result.point, passed: false, s: rowSums(M, result.point.x, q).values };
  const refuted = { ...result, point, details: undefined, failure: proveInfeasibility(aside, solveLp) };
  return refuted.failure && !secondOpinion(aside, refuted) ? refuted : result;
}

/** The method's counts stay its own. */
function withOwnBudget(task: Task): Task {
  return { ...task, budget: new Budget(Infinity, task.settings.time_limit) };
}

/**
 * A certificate may hold only up to rounding, or only for the binary data. It is withdrawn if exact arithmetic shows that the
 * data as typed can be met. Without a decimal to go by, that takes a verified solution, since rounding alone can make a
 * computed singular M regular.
 */
function secondOpinion(task: Task, result: MethodResult): MethodResult | undefined {
  const { n, given } = task.lcp;
  if (n > LARGEST_FOR_SECOND_OPINION) return undefined;
  const readings = readingsOf(given.M.values, given.q, given.lower, given.upper);
  if (readings.length === 1 && infeasibilityOf(result)?.proof === 'exact') return undefined;
  const refuted = infeasibilityOf(result)?.status === 'infeasible' ? asBoxLcp(withoutObjective(task.problem)) : given;
  if (!new VertexSearch<IntegerTableau>(() => true).isFeasible(new IntegerStandardForm(refuted, AS_TYPED).tableau))
    return undefined;

  const attempt = new Attempt(task, 'enumeration');
  const failure = given.weights ? undefined : enumerateExactly(attempt);
  const isComputed = readings.some((read) => read !== AS_TYPED && read !== AS_STORED);
  if (!attempt.isSolved && isComputed) return undefined;
  const message = 'The constraints can only just be met, and no solution was found; rescale the problem.';
  return attempt.result(failure?.status === 'numerical_error' ? failure : { status: 'numerical_error', message });
}

function bestWitness({ lcp }: Task, { witness }: MethodResult): Witness | undefined {
  if (!hasOwnMatrix(lcp.given)) return undefined;
  const watch = new WitnessWatch(lcp.given.M, 0, witness);
  watch.askAnalysis();
  return watch.witness;
}

function reasonFor({ name, needs }: Method, { point, witness }: MethodResult): StopReason {
  if (needs && witness?.kappa === Infinity) {
    const message = `The method ${name} stalled, and the certificate shows that M is not sufficient; try method = auto.`;
    return { status: 'not_sufficient', message };
  }
  const message =
    name === 'auto'
      ? 'No method found a solution, nor a certificate that there is none. The problem may still have one.'
      : `The method ${name} stalled, which proves nothing; try method = auto.`;
  return nearMiss(point) ?? gaveUp(message);
}
