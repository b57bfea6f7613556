import { TooLargeError } from '../linalg/shifted-system';
import { addScaled, normInf } from '../linalg/vector';
import { AUTO, isCostlyToFactor } from './auto';
import { Attempt } from './core/attempt';
import { Budget } from './core/budget';
import { SILENT, type Monitor } from './core/monitor';
import { gaveUp, isSolved, type MethodResult } from './core/result';
import { DEFAULT_EPSILON, type Settings } from './core/settings';
import type { Task } from './core/task';
import { withTrace } from './core/trace';
import { diagnose, unlessRefuted } from './diagnose';
import { outcomeOf, refusal, type Outcome } from './postsolve/outcome';
import { activeSetAt, NOISE, polish, polishAt } from './postsolve/polish';
import type { BoxLcp } from './problem/box-lcp';
import { problemSize, type Problem } from './problem/problem';
import { faultIn, methodNamed } from './registry';
import { setUp, type SetUp } from './set-up';
import { withMoreSolutions } from './solutions/more-solutions';

/** The one entry for all methods: presolve, run the method, which has its points verified, and say how it ended. */
export function solve(problem: Problem, settings: Settings, monitor: Monitor): Outcome {
  const solver = new Solver();
  try {
    return solver.solve(problem, settings, monitor);
  } finally {
    solver.release();
  }
}

/** How far polishing may move a point that is to be confirmed, as a share of its size. */
const NEAR = 1e-6;

/** Solves one problem after another. Each starts from the last solution, with what is still valid of the last set-up. */
export class Solver {
  /** The last solution, as the unknowns of the box LCP. */
  point?: Float64Array;
  /** Those that it had. */
  private bounds?: BoxLcp;
  private current?: SetUp;
  /** Whether the last active set needed a proximal term. Trying the other way first would cost its factors. */
  private isSingular = false;

  solve(problem: Problem, settings: Settings, monitor: Monitor): Outcome {
    return withTrace(settings.trace, monitor, (tracing) => {
      try {
        return this.run(problem, settings, tracing);
      } catch (error) {
        if (!(error instanceof TooLargeError)) throw error;
        return refusal(gaveUp(error.message));
      }
    });
  }

  /** The outcome for a point of the box LCP that `algorithm` found, if it is a solution but for rounding. */
  confirm(problem: Problem, settings: Settings, point: Float64Array, algorithm: string): Outcome | undefined {
    const task = this.taskOf(problem, settings, SILENT);
    const [attempt, x] = [new Attempt(task, algorithm), task.lcp.scaled(point)];
    const asGiven = attempt.offer(x) ? attempt.result() : undefined;
    if (!polishAt(attempt, x) || !attempt.best) return undefined;
    const move = task.lcp.scaled(attempt.best.x);
    addScaled(move, -1, x);
    const share = normInf(move) / (Math.max(normInf(x), normInf(task.lcp.q)) || 1);
    // Where solutions are not unique, polishing may drift among them.
    if (asGiven && share > NOISE) return this.ended(task, asGiven);
    return share <= NEAR ? this.ended(task, attempt.result()) : undefined;
  }

  /** Frees the factors. */
  release(): void {
    this.current?.lcp.release();
  }

  private run(problem: Problem, settings: Settings, monitor: Monitor): Outcome {
    const method = methodNamed(settings.method);
    const fault = faultIn(problem, settings);
    if (fault) return refusal(gaveUp(fault.message));
    const task = this.taskOf(problem, settings, monitor);
    const curvature = this.current?.curvature;
    if (curvature?.refusal) {
      return refusal({ status: curvature.refusal, message: curvature.message, certificate: curvature.certificate });
    }
    const result = (method === AUTO && this.continued(task)) || method.run(task);
    const final = isSolved(result) ? unlessRefuted(task, result) : diagnose(method, task, result);
    return this.ended(task, isSolved(final) ? withMoreSolutions(task, final) : final);
  }

  private taskOf(stated: Problem, settings: Settings, monitor: Monitor): Task {
    const mostSteps = settings.max_iterations ?? methodNamed(settings.method).stepLimit?.(problemSize(stated));
    const budget = new Budget(mostSteps, settings.time_limit);
    const { problem, lcp } = (this.current = setUp(stated, settings.epsilon ?? DEFAULT_EPSILON, this.current));
    return { problem, lcp, settings, budget, monitor, start: this.point?.length === lcp.n ? this.point : undefined };
  }

  /** Solves on the last active set, whose factors are at hand, and mends that set where it is slightly wrong. */
  private continued(task: Task): MethodResult | undefined {
    const { lcp, start } = task;
    if (!start || !this.bounds || isCostlyToFactor(lcp)) return undefined;
    const attempt = new Attempt(task, 'warm start');
    const x = lcp.scaled(start);
    for (const isSingular of [this.isSingular, !this.isSingular]) {
      if (
        !attempt.mayStep() ||
        !polish(attempt, x, activeSetAt(this.bounds, start, new Float64Array(lcp.n)), isSingular ? undefined : 0)
      )
        continue;
      this.isSingular = isSingular;
      return attempt.result();
    }
    return undefined;
  }

  private ended(task: Task, result: MethodResult): Outcome {
    if (isSolved(result)) [this.point, this.bounds] = [result.point?.x, task.lcp.given];
    const outcome = outcomeOf(task, result);
    const warning = this.current?.curvature?.message;
    return warning ? { ...outcome, message: `${outcome.message} ${warning}` } : outcome;
  }
}
