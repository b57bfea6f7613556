import type { Iterate, Point, StepLengths } from './iterate';
import type { KktSystem } from './kkt-system';

const MOST_CENTRALITY_CORRECTORS = 2;
/** A shorter step gets a centrality corrector. On a small problem one costs nearly as much as a whole step. */
const SHORT_STEP = { small: 0.35, large: 0.8, largeFrom: 1000 };
/** A corrector looks this far beyond the step, and is kept if it makes the step longer by the factor `gain`. */
const LOOK_AHEAD = { factor: 1.3, more: 0.2, gain: 1.02 };
/** The share of the way to the boundary. It grows with the step, since a short one means poor centrality, and as σ falls. */
const TO_BOUNDARY = { least: 0.9, perLength: 0.095, perSigma: 10, most: 0.9999 };
/** Gondzio's correctors pull the products pz back to within this factor of their target. */
const SPREAD = 4;

/** One step of Mehrotra's method, with Gondzio's centrality correctors. */
export class Stepper {
  /** Of the last step. When there is no solution, it approaches a certificate of that. */
  direction: Point;
  private trial: Point;

  constructor(
    private readonly iterate: Iterate,
    private readonly kkt: KktSystem,
  ) {
    [this.direction, this.trial] = [iterate.zeroDirection(), iterate.zeroDirection()];
  }

  /** Finds the direction for the iterate, whose KKT system is factored, and gives the step lengths. */
  findStep(mu: number, accuracy: number): StepLengths {
    const { iterate, kkt, direction } = this;

    // Predictor: straight for pz = 0.
    kkt.solve(Infinity, direction);
    const gapAfter = iterate.gapAfter(direction, iterate.longestSteps(direction));
    const sigma = Math.min(gapAfter / iterate.sides / mu, 1) ** 3 || 0;

    // Corrector: towards σμ, less the second-order term that the predictor left out.
    this.aimAt(sigma * mu);
    kkt.solve(accuracy, direction);
    const { primal, dual } = this.correctCentrality(sigma * mu, accuracy);

    const shortest = Math.min(primal, dual);
    const { least, perLength, perSigma, most } = TO_BOUNDARY;
    const fraction =
      iterate.sides === 0 ? 1 : Math.max(least + perLength * shortest, Math.min(1 - perSigma * sigma, most) * shortest);
    return { primal: fraction * primal, dual: fraction * dual };
  }

  private aimAt(target: number): void {
    const { kkt } = this;
    const { p: dp, z: dz } = this.direction;
    for (let k = 0; k < dp.length; k++) kkt.raise(k, target - dp[k] * dz[k]);
  }

  /** Looks a little beyond the step, and pulls back the products that would stray, while that lengthens the step. */
  private correctCentrality(target: number, accuracy: number): StepLengths {
    const { iterate, kkt } = this;
    let lengths = iterate.longestSteps(this.direction);
    for (let count = 0; count < MOST_CENTRALITY_CORRECTORS; count++) {
      const { primal, dual } = lengths;
      if (!(Math.min(primal, dual) < SHORT_STEP[iterate.lcp.n < SHORT_STEP.largeFrom ? 'small' : 'large'])) break;
      this.pullBack(target, beyond(primal), beyond(dual));
      kkt.solve(accuracy, this.trial);
      const longer = iterate.longestSteps(this.trial);
      if (!(longer.primal + longer.dual > LOOK_AHEAD.gain * (primal + dual))) break;
      [this.direction, this.trial, lengths] = [this.trial, this.direction, longer];
    }
    return lengths;
  }

  private pullBack(target: number, primal: number, dual: number): void {
    const { iterate, kkt, direction } = this;
    const least = target / SPREAD;
    const most = target * SPREAD;
    for (let k = 0; k < iterate.sides; k++) {
      const product = iterate.productAfter(k, direction, primal, dual);
      if (product < least) kkt.raise(k, least - product);
      else if (product > most) kkt.raise(k, Math.max(most - product, -most));
    }
  }
}

function beyond(length: number): number {
  return Math.min(LOOK_AHEAD.factor * length + LOOK_AHEAD.more, 1);
}
