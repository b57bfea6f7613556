import type { Rescaling } from '../../analysis/handicap/upper-bounds';
import { createSystem } from '../../linalg/create-system';
import type { ShiftedSystem } from '../../linalg/shifted-system';
import { START_STAGE, type RunParameters } from '../../protocol';
import { Attempt } from '../core/attempt';
import type { Budget, LimitStatus } from '../core/budget';
import { hintedKappa, isProvedMonotone, provedKappa } from '../core/handicap';
import type { Monitor } from '../core/monitor';
import type { Task } from '../core/task';
import { scalingOf } from '../presolve/presolve';
import { MixedForm } from '../problem/mixed-form';
import type { Problem } from '../problem/problem';
import type { Verdict } from '../verify/verdict';
import { InteriorPoint } from './interior-point';
import { chooseRescaling } from './rescaling';
import type { PathSettings } from './settings';
import { traceStep } from './step-trace';

/** The papers' longest experiment takes about 400,000 steps. */
export const DEFAULT_MAX_STEPS = 10_000_000;

/** How a method's loop ended. `reason` completes "The method stopped because …". */
export type Ending =
  | { readonly status: 'solved' | LimitStatus }
  | { readonly status: 'no_solution_found'; readonly reason: string }
  | { readonly status: 'numerical_error'; readonly reason: string };

type Factors = 'new factors' | 'same factors';

const SINGULAR: Ending = { status: 'numerical_error', reason: 'a Newton system is singular' };

/** The problem whose central path is followed, and the point reached on it. Counts, log and verdicts are the attempt's. */
export class PathState<Own extends PathSettings = PathSettings> {
  readonly problem: Problem;
  readonly settings: Own;
  readonly monitor: Monitor;
  readonly budget: Budget;
  readonly attempt: Attempt;
  readonly form: MixedForm;
  readonly matrix: ShiftedSystem;
  readonly epsilon: number;
  readonly rescaling?: Rescaling;
  iterate: InteriorPoint;
  /** Set while the iterate belongs to an embedding: its μ, and sₜ, at the start. */
  embeddingMu?: number;
  /** Set when this problem only stands for the user's: whether the iterate answers that one. */
  isSettled?: () => boolean;
  /** The verified solution that the iterates are heading for. It is looked for once the stopping rule holds. */
  solution?: Verdict;

  /** The iterate's x, as the attempt takes it. */
  readonly scaledX = (): Float64Array => this.attempt.lcp.scaled(this.form.xInBox(this.iterate.z, this.iterate.s));

  constructor(
    task: Task<Own>,
    readonly algorithm: string,
  ) {
    ({ problem: this.problem, settings: this.settings, monitor: this.monitor, budget: this.budget } = task);
    const { given, test } = task.lcp;
    this.attempt = new Attempt(task, algorithm);
    this.attempt.watchFor(hintedKappa(this.settings.hints) ?? Infinity);
    this.epsilon = test.epsilon;
    this.rescaling = chooseRescaling(task);
    this.form = new MixedForm(given, scalingOf, this.rescaling?.d);
    this.matrix = createSystem(this.form.M);
    this.iterate = this.restart();
  }

  /** Whether the problem that is followed, which may be rescaled, is proved monotone. */
  isMonotone(): boolean {
    return this.rescaling ? this.rescaling.kappa === 0 : isProvedMonotone(this.problem);
  }

  /** Boxes and embeddings keep a monotone M monotone, but may raise any other handicap. */
  get keepsHandicap(): boolean {
    return this.form.isOriginal && this.embeddingMu === undefined;
  }

  /** A proved bound on the handicap of the problem that is followed. */
  provedKappa(): number | undefined {
    if (this.keepsHandicap) return this.rescaling?.kappa ?? provedKappa(this.problem);
    return this.isMonotone() ? 0 : undefined;
  }

  /** In an embedding, t starts at 1 and falls with μ when a solution is within reach. Otherwise it is sₜ that falls. */
  isOutOfReach(): boolean {
    const { iterate, form, embeddingMu } = this;
    const t = form.q.length;
    return embeddingMu !== undefined && iterate.z[t] * embeddingMu > iterate.s[t];
  }

  /** Reports the parameters in use. Those that are undefined are left out. */
  announce(parameters: Partial<RunParameters>): void {
    const all = Object.entries({ ...parameters, rescale: this.rescaling && 'on' });
    const given = Object.fromEntries(all.filter(([, value]) => value !== undefined));
    this.monitor.parameters({ epsilon: this.epsilon, ...given });
  }

  /** Gives the iterate a new point, with no direction or residual left over from an earlier start. */
  restart(): InteriorPoint {
    return (this.iterate = new InteriorPoint(this.form, this.matrix, this.epsilon));
  }

  /** Finds the direction for the right-hand sides that the iterate holds. New factors count as an inner iteration. */
  newtonDirection(factors: Factors = 'new factors'): Ending | undefined {
    const { attempt, iterate } = this;
    if (factors === 'new factors') {
      if (!attempt.mayStep()) return { status: this.budget.limit ?? 'iteration_limit' };
      if (!iterate.factor()) return SINGULAR;
    }
    if (!iterate.findDirection()) return SINGULAR;
    const isTraced = this.monitor.step && attempt.stage !== START_STAGE;
    iterate.beforeStep = isTraced ? (alpha) => traceStep(attempt, this.form, iterate, alpha) : undefined;
    if (attempt.watch && iterate.curvature() < 0) attempt.watch.examine(this.form.directionInBox(iterate.dz));
    return undefined;
  }

  /** The direction whose full step also takes back what rounding has put between s and Mx + q. */
  feasibleDirection(factors?: Factors): Ending | undefined {
    this.iterate.findDrift();
    const failure = this.newtonDirection(factors);
    this.iterate.shift.fill(0);
    return failure;
  }

  report(residual: number, alpha: number, delta: number = this.iterate.delta, extra?: Record<string, number>): void {
    const { mu, barrier } = this.iterate;
    this.attempt.report({ mu, gap: this.iterate.gap(), residual, psi: barrier, delta, alpha, extra }, this.scaledX);
  }
}

/** Gives `follow` the state of a new attempt, and frees its factors afterwards. */
export function withPath<Own extends PathSettings, Result>(
  task: Task<Own>,
  algorithm: string,
  follow: (path: PathState<Own>) => Result,
): Result {
  const path = new PathState(task, algorithm);
  try {
    return follow(path);
  } finally {
    path.matrix.release();
  }
}
