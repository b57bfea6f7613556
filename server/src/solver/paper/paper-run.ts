import { createSystem } from '../../linalg/create-system';
import type { ShiftedSystem } from '../../linalg/shifted-system';
import { START_STAGE, type IterationRecord } from '../../protocol';
import { Budget, type LimitStatus } from '../budget';
import { judgeInteriorPoint } from '../judge/interior-point';
import type { Monitor } from '../outcome';
import type { Problem } from '../problem';
import { DEFAULT_EPSILON, type Settings } from '../settings';
import { brief } from '../../wording';
import { Iterate } from './iterate';
import { asBoxLcp, MixedForm } from './mixed-form';
import { WitnessWatch } from './witness-watch';

/** The papers' longest experiment takes about 400,000 steps. */
export const DEFAULT_MAX_STEPS = 10_000_000;

/** With the usual τ, nμ < ε leaves a gap of a few ε. Beyond this many, the rule has been met far from a solution. */
export const GAP_ALLOWANCE = 100;

/** A residual of this share of the data's size, after equilibration, may be all rounding. */
export const ROUNDING = 1e-11;

/** How an attempt ended. `reason` completes "The method stopped because …". */
export type Ending =
  | { readonly status: 'solved' | LimitStatus }
  | { readonly status: 'no_solution_found'; readonly reason: string }
  | { readonly status: 'numerical_error'; readonly reason: string };

/** What both paper methods keep while they run: the problem in their form, the counts, the log and the witness. */
export class PaperRun {
  readonly form: MixedForm;
  readonly matrix: ShiftedSystem;
  readonly epsilon: number;
  readonly budget: Budget;
  readonly watch?: WitnessWatch;
  /** The point of the attempt in progress. */
  iterate: Iterate;
  /** Set while the iterate belongs to an embedding: its μ, and sₜ, at the start. */
  embeddingMu?: number;
  readonly record: IterationRecord<number> = {
    stage: START_STAGE,
    outer: 0,
    inner: 0,
    mu: NaN,
    gap: NaN,
    residual: NaN,
    psi: NaN,
    delta: NaN,
    alpha: NaN,
  };

  /** The allowance is only there to keep the papers' counts, so it ends when the judge first refuses a point. */
  private gapAllowance = GAP_ALLOWANCE;
  private readonly gapSize: number;
  private readonly component = (index: number): number => this.form.component(this.iterate.z, index);

  /** A direction is reported when it proves a handicap above `claimedKappa`. */
  constructor(
    readonly problem: Problem,
    readonly settings: Settings,
    readonly monitor: Monitor,
    claimedKappa: number = Infinity,
    sharedBudget?: Budget,
  ) {
    this.budget = sharedBudget ?? new Budget(settings, DEFAULT_MAX_STEPS);
    this.epsilon = settings.epsilon ?? DEFAULT_EPSILON;
    this.form = new MixedForm(asBoxLcp(problem));
    this.gapSize = this.form.gapSize();
    this.matrix = createSystem(this.form.M);
    this.iterate = new Iterate(this.form, this.matrix, this.epsilon);
    if (problem.kind === 'lcp') this.watch = new WitnessWatch(this.form, claimedKappa);
  }

  /** Starts the counts afresh. Every earlier step becomes part of the work of finding a start. */
  beginStage(stage: string): void {
    const { record } = this;
    if (stage === START_STAGE && record.stage === START_STAGE) return;
    record.stage = stage;
    record.outer = 0;
    record.inner = stage === START_STAGE ? this.budget.steps : 0;
  }

  /** Gives the iterate a new point, with no direction or residual left over from an earlier attempt. */
  restart(): Iterate {
    return (this.iterate = new Iterate(this.form, this.matrix, this.epsilon));
  }

  /** Finds the direction for the right-hand sides that the iterate holds, and counts it as an inner iteration. */
  newtonDirection(): Ending | undefined {
    const limit = this.budget.spend();
    if (limit !== undefined) return { status: limit };
    this.record.inner++;
    if (!this.iterate.findDirection()) return { status: 'numerical_error', reason: 'a Newton system is singular' };
    if (this.watch && this.iterate.curvature() < 0) this.watch.examine(this.iterate.dz);
    return undefined;
  }

  /** Counts a μ-update. With a tiny θ they go on without any step, so they have a limit of their own. */
  countOuter(): Ending | undefined {
    if (this.record.outer >= Math.max(this.budget.maxSteps, DEFAULT_MAX_STEPS)) return { status: 'iteration_limit' };
    if (this.budget.reached() === 'time_limit') return { status: 'time_limit' };
    this.record.outer++;
    return undefined;
  }

  report(residual: number, alpha: number, delta: number = this.iterate.delta): void {
    const { record, iterate } = this;
    record.mu = iterate.mu;
    record.gap = iterate.gap();
    record.residual = residual;
    record.psi = iterate.barrier;
    record.delta = delta;
    record.alpha = alpha;
    this.monitor.iteration(record, this.component);
  }

  /** Asks the judge about the iterate, in the user's own M and q. */
  isSolved(stoppingMeasure: number): boolean {
    const { form, iterate } = this;
    const { M, q } = form.box;
    const point = { ...form.toBox(iterate.z, iterate.s), stoppingMeasure: Math.max(stoppingMeasure, this.distance()) };
    const { passed } = judgeInteriorPoint({ kind: 'lcp', M, q, box: form.box }, point, this.epsilon);
    if (!passed) this.gapAllowance = 1;
    return passed;
  }

  /** xᵀs after equilibration, as a share of the data's size squared. */
  relativeGap(): number {
    const { q, scaling, firstPair } = this.form;
    const { z, s } = this.iterate;
    const size = this.form.dataSize();
    let sum = 0;
    for (let i = firstPair; i < q.length; i++)
      sum += (z[i] / scaling.column[i] / size) * ((s[i] * scaling.row[i]) / size);
    return sum;
  }

  /** An ending once the method's measure is so far below ε that only rounding can be what the judge objects to. */
  hopeless(measure: number): Ending | undefined {
    if (measure >= 1e-6 * this.epsilon * Math.min(1, this.gapSize)) return undefined;
    const reason = `rounding keeps s from equalling Mx + q to within ε = ${brief(this.epsilon)}, so a larger ε may do`;
    return { status: 'numerical_error', reason };
  }

  /**
   * What the papers' rules do not see, on the scale of ε. The true gap may be far above nμ, and ε is absolute, so any
   * point would meet it when the data are tiny.
   */
  private distance(): number {
    const { M, q, scaling, firstPair } = this.form;
    const { z, s } = this.iterate;
    const size = this.form.dataSize();
    const product = new Float64Array(M.rows);
    this.matrix.multiply(z.subarray(0, M.rows), product);
    let [gap, scaledResidual] = [0, 0];
    for (let i = 0; i < q.length; i++) {
      scaledResidual = Math.max(scaledResidual, (Math.abs(s[i] - product[i] - q[i]) * scaling.row[i]) / size);
      if (i >= firstPair) gap += z[i] * s[i];
    }
    const { gapAllowance } = this;
    return Math.max(gap / gapAllowance, this.relativeGap() / gapAllowance ** 2, (scaledResidual - ROUNDING) / 100);
  }
}
