/** A residual or a gap has gained when it falls below this share of its best. */
const GAIN = 0.7;
/** Below these, relative to the iterate, a fall is only rounding. */
const FLOOR = { residual: 1e-13, gap: 1e-24 };
/** A gap that closes while the residual stays is no gain, until the error is this small. */
const NEARLY_SOLVED = 1e-6;
/** A gap that grows by this factor counts as several idle steps. */
const BLOW_UP = { factor: 100, steps: 3 };

/** How far an iterate is from a solution. `error` is the larger of the relative residual and the relative gap. */
export type Distance = Record<'residual' | 'gap' | 'relativeResidual' | 'relativeGap' | 'error' | 'size', number>;

/** Counts the steps in a row that gained little. */
export class StallWatch {
  idleSteps = 0;
  private bestResidual = Infinity;
  private bestGap = Infinity;
  private lastGap = Infinity;

  /** Tells whether this iterate is the best so far to show after a failure. */
  observe({ residual, gap, relativeResidual, relativeGap, error }: Distance): boolean {
    const { lastGap } = this;
    const hasGained = relativeResidual > FLOOR.residual && residual < GAIN * this.bestResidual;
    const hasClosed =
      gap < GAIN * this.bestGap && relativeGap > FLOOR.gap && (relativeResidual < error || error < NEARLY_SOLVED);
    if (hasGained) this.bestResidual = residual;
    if (hasClosed) this.bestGap = gap;
    this.idleSteps = hasGained || hasClosed ? 0 : this.idleSteps + (gap > BLOW_UP.factor * lastGap ? BLOW_UP.steps : 1);
    this.lastGap = gap;
    return hasGained && gap <= lastGap;
  }
}
