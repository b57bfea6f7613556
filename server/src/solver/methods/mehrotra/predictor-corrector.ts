import { thinnedSystem, type ThinnedSystem } from '../../../linalg/thinned-system';
import { norm1, normInf } from '../../../linalg/vector';
import type { Attempt } from '../../core/attempt';
import { polish } from '../../postsolve/polish';
import { Iterate } from './iterate';
import { KktSystem } from './kkt-system';
import { StallWatch, type Distance } from './stall-watch';
import { moveToStart } from './starting-point';
import { Stepper } from './step';
import { pointInside, traceStep } from './step-trace';

export const STAGE = 'predictor-corrector';

export interface Pace {
  /** So many steps in a row may gain little. */
  readonly patience: number;
  /** The share of a direction's error that regularisation may take up. More spares LU, and less serves small rows. */
  readonly regularisation: number;
}
export const HURRIED: Pace = { patience: 5, regularisation: 0.3 };
export const CAREFUL: Pace = { patience: 25, regularisation: 1e-5 };

/**
 * A zero on the diagonal makes the regularisation itself a pivot, so it cannot be as small. The LDLᵀ of a saddle, which
 * chooses no pivots, is stable while its square is above rounding. That matters only where LU would cost much.
 */
const REGULARISATION = { least: 1e-20, positiveDiagonal: 1e-13, other: 1e-10, saddle: 1e-7 };
/** The relative error at which the active set is usually plain to see, and that from which it is worth a last try. */
const POLISH_FROM = { usually: 1e-7, atLast: 1e-4 };
/** After polishing has failed, the error must fall by this factor before the next try, whose proximal weight falls too. */
const BETWEEN_POLISHES = { error: 30, weight: 100 };
/** The iterate itself is accepted only after polishing has had so many tries. */
const POLISHES_FIRST = 3;
/** A direction need only be accurate beside what it is to remove, and cannot be more so than x is. */
const ACCURACY = { ofResidual: 0.01, ofX: 1e-15 };
/** As shares of ‖q‖ and of ‖x‖². Without them, an x or an objective that shrinks to 0 would never look converged. */
const LEAST_SIZE = { ofX: 1e-8, ofObjective: 1e-6 };
const MOST_STEPS = 400;

/** Mehrotra's method from an infeasible start. docs/solver.md has its pseudocode. */
export class PredictorCorrector {
  readonly iterate: Iterate;
  readonly stepper: Stepper;
  private readonly thinned?: ThinnedSystem;
  private readonly kkt: KktSystem;
  /** What is shown after a failure: by then the iterate itself may have run off towards infinity. */
  private readonly lastGainingX: Float64Array;
  private readonly mostRegularisation: number;
  private alpha = NaN;
  private steps = 0;
  private polishes = 0;

  constructor(
    private readonly attempt: Attempt,
    margin?: number,
  ) {
    const { M, system, hasPositiveDiagonal } = attempt.lcp;
    this.iterate = new Iterate(attempt.lcp);
    this.thinned = thinnedSystem(M, this.iterate.saddle.split, system);
    moveToStart(this.iterate, this.thinned ?? system, margin);
    this.kkt = new KktSystem(this.iterate, this.thinned ?? system);
    this.stepper = new Stepper(this.iterate, this.kkt);
    this.lastGainingX = this.iterate.x.slice();
    const isCostlySaddle = this.iterate.saddle.split < M.rows && system.factorWork !== undefined;
    const kind = hasPositiveDiagonal ? 'positiveDiagonal' : isCostlySaddle ? 'saddle' : 'other';
    this.mostRegularisation = REGULARISATION[kind];
  }

  /** Steps until the attempt is over or patience has run out. It can then be run again. */
  run(pace: Pace): void {
    const { attempt, iterate } = this;
    const watch = new StallWatch();
    this.polishes = 0;
    let polishBelow = Math.max(POLISH_FROM.usually, Math.min(attempt.lcp.test.epsilon, POLISH_FROM.atLast));
    let distance = this.measure();
    while (Number.isFinite(distance.gap + distance.residual)) {
      if (distance.error <= polishBelow && !this.polish()) polishBelow = distance.error / BETWEEN_POLISHES.error;
      if (!attempt.isSolved && this.polishes >= POLISHES_FIRST) attempt.offer(iterate.x);
      if (attempt.isOver) break;
      if (watch.observe(distance)) this.lastGainingX.set(iterate.x);
      if (watch.idleSteps > pace.patience || this.steps >= MOST_STEPS) break;
      if (!attempt.mayStep()) break;
      const accuracy = this.accuracyAt(distance);
      if (!this.factor(pace.regularisation * accuracy, distance)) break;
      this.step(distance.gap / (iterate.sides || 1), accuracy);
      distance = this.measure();
    }
    this.thinned?.release();
    if (!attempt.isOver && distance.error < POLISH_FROM.atLast && !this.polish()) attempt.offer(iterate.x);
    if (!attempt.isSolved) attempt.offer(this.lastGainingX);
  }

  /** An error e in the rows adds about e‖x‖₁ to the gap. */
  private accuracyAt({ gap, residual, size }: Distance): number {
    return Math.max(ACCURACY.ofResidual * residual, gap / (norm1(this.iterate.x) + size), ACCURACY.ofX * size);
  }

  /** Regularising by δ leaves an error of δΔx, and Δx will be about as long as the last. */
  private factor(error: number, { size }: Distance): boolean {
    const length = normInf(this.stepper.direction.x) || size;
    return this.kkt.factor(Math.min(Math.max(error / length, REGULARISATION.least), this.mostRegularisation));
  }

  private step(mu: number, accuracy: number): void {
    const { iterate, kkt, stepper } = this;
    const lengths = stepper.findStep(mu, accuracy);
    traceStep(this.attempt, iterate, mu, stepper.direction, lengths);
    iterate.move(stepper.direction, lengths);
    this.alpha = Math.min(lengths.primal, lengths.dual);
    this.steps++;
    if (kkt.curvature(stepper.direction) < 0) this.attempt.examine(stepper.direction.x);
  }

  /** Logs the iterate too. */
  private measure(): Distance {
    const { iterate } = this;
    const { residual, gap, objectiveSize } = iterate.measure();
    const mu = gap / (iterate.sides || 1);
    const dataSize = normInf(iterate.lcp.q) || 1;
    const size = Math.max(normInf(iterate.x), LEAST_SIZE.ofX * dataSize);
    const relativeResidual = residual / Math.max(size, dataSize);
    const relativeGap = gap / (objectiveSize + LEAST_SIZE.ofObjective * size * size || 1);
    this.attempt.report({ mu, gap, residual, alpha: this.alpha }, () => pointInside(iterate, iterate.x, iterate.p));
    return { residual, gap, relativeResidual, relativeGap, error: Math.max(relativeResidual, relativeGap), size };
  }

  /** Successive tries differ in how they guess the active set. The first has the proximal weight that is cheapest to factor. */
  private polish(): boolean {
    const { iterate, stepper } = this;
    const falling = this.mostRegularisation / BETWEEN_POLISHES.weight ** this.polishes;
    const weight = Math.max(falling, REGULARISATION.positiveDiagonal);
    const byChanges = this.polishes++ % 2 === 0 && this.steps > 0;
    return polish(this.attempt, iterate.x, iterate.guessActiveSet(byChanges ? stepper.direction : undefined), weight);
  }
}
