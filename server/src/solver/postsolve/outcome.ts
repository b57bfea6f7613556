import type { RunResult } from '../../protocol';
import { brief, counted } from '../../wording';
import { infeasibilityOf, isSolved, type StopReason, type MethodResult } from '../core/result';
import type { Task } from '../core/task';
import { formOf, type UserPoint } from '../problem/conversion';

/** How a solve ended, in the user's variables. Every number in its vectors is finite. */
export interface Outcome
  extends
    UserPoint,
    Pick<RunResult, 'status' | 'message' | 'algorithm' | 'outer' | 'inner' | 'startIterations' | 'bound' | 'witness'>,
    Pick<RunResult, 'shortened' | 'test' | 'solutions' | 'complete' | 'trace'> {
  certificate?: Float64Array;
  /** NaN when there is no point to measure, like `gap`. */
  residual: number;
  gap: number;
}

export function outcomeOf(task: Task, result: MethodResult): Outcome {
  const { problem, lcp, budget } = task;
  const { witness, details } = result;
  const infeasibility = infeasibilityOf(result);
  const point = infeasibility?.feasiblePoint ? lcp.test.verify(infeasibility.feasiblePoint) : result.point;
  const { status, message } = isSolved(result) ? solved(task, result) : failed(task, result);
  const { x, s, y, objective }: UserPoint = point
    ? formOf(problem).toUserPoint(point.x, point.s, point.objective)
    : noPoint();
  // Field by field, since a sequence comes here at every step, and spreading an object costs more than a small solve.
  return {
    x,
    s,
    y,
    objective: infeasibility ? undefined : objective,
    residual: point?.residual ?? NaN,
    gap: point?.gap ?? NaN,
    algorithm: result.point?.algorithm,
    test: status === 'solved' ? result.point?.test : undefined,
    outer: budget.steps,
    inner: budget.steps,
    status,
    message,
    certificate: infeasibility?.y ?? (status === 'not_sufficient' ? witness?.x : undefined),
    witness: witness && { x: Array.from(witness.x), kappa: witness.kappa < Infinity ? witness.kappa : null },
    ...(details && { ...details, message }),
  };
}

/** For a problem that no method was run on. */
export function refusal(reason: Pick<Outcome, 'status' | 'message' | 'certificate'>): Outcome {
  return { ...noPoint(), outer: 0, inner: 0, ...reason };
}

function solved(
  { problem, lcp: { test } }: Task,
  { point, details }: MethodResult,
): Pick<Outcome, 'status' | 'message'> {
  const verified =
    problem.kind === 'lcp'
      ? `Found a solution, and verified it against ${formOf(problem).dataNames}`
      : 'Found an optimum, and verified its feasibility and duality gap';
  const caveat =
    test.noise && point?.residual ? ` Data of up to ${brief(test.noise)} were taken for rounding errors.` : '';
  return { status: 'solved', message: (details?.message ?? `${verified} by the ${point?.test} test.`) + caveat };
}

function failed(task: Task, result: MethodResult): StopReason {
  const failure = result.failure ?? stopped(task);
  const caveat =
    result.point && !infeasibilityOf(result) ? ' The x shown is the best point found, not a solution.' : '';
  return { ...failure, message: failure.message + caveat };
}

function stopped({ budget: { limit = 'iteration_limit', steps } }: Task): StopReason {
  const setting = limit === 'time_limit' ? limit : 'max_iterations';
  return { status: limit, message: `Stopped after ${counted(steps, 'step')}; raise ${setting} to go on.` };
}

function noPoint(): Pick<Outcome, 'x' | 's' | 'residual' | 'gap'> {
  return { x: new Float64Array(0), s: new Float64Array(0), residual: NaN, gap: NaN };
}
