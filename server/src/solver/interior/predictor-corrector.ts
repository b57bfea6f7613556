import type { Search } from '../search';
import { finishOnSupport } from '../support';
import { Iterate } from './iterate';
import { NewtonSystem } from './newton-system';
import { MARGIN, moveToStart } from './starting-point';

export const PREDICTOR_CORRECTOR = 'predictor-corrector';

/** A zero on the diagonal makes the regularisation itself a pivot, so it cannot be as small. */
export const REGULARISATION = { positiveDiagonal: 1e-13, other: 1e-10 };
/** The relative gap and residual at which the support is usually plain to see. */
const FINISH_FROM = 1e-7;
const FIRM_WEIGHT = 1e-7;
const MOST_STEPS = 400;
const MOST_CENTRALITY_CORRECTORS = 2;

/** Step lengths. They differ only for a linear programme. */
interface Lengths {
  readonly primal: number;
  readonly dual: number;
  readonly shortest: number;
}

/** Mehrotra's method from an infeasible start, with Gondzio's centrality correctors. */
export class PredictorCorrector {
  private readonly state: Iterate;
  private readonly newton: NewtonSystem;
  /** What is shown after a failure: by then the iterate itself may have run off towards infinity. */
  private readonly lastGainingX: Float64Array;
  private alpha = NaN;
  private steps = 0;

  constructor(
    private readonly search: Search,
    {
      regularisation = search.hasPositiveDiagonal ? REGULARISATION.positiveDiagonal : REGULARISATION.other,
      margin = MARGIN.near,
    } = {},
  ) {
    this.state = new Iterate(search);
    moveToStart(search, this.state, margin);
    this.newton = new NewtonSystem(search, this.state, regularisation);
    this.lastGainingX = this.state.x.slice();
  }

  /** Like `lastDirection`, it is valid until the search is released. */
  get iterate(): Float64Array {
    return this.state.x;
  }

  /** When there is no solution, the last direction approaches a certificate of that. */
  get lastDirection(): Float64Array {
    return this.state.directionX;
  }

  /** Steps until the search is over or `patience` steps in a row have gained little. It can then be run again. */
  run(patience: number): void {
    const { search, state, newton } = this;
    const { loops, address, x, sideCount } = state;
    search.stage = PREDICTOR_CORRECTOR;
    const dataSize = state.normInf(state.q);
    let finishBelow = Math.max(FINISH_FROM, Math.min(search.epsilon, 1e-4));
    let [bestGap, lastGap, bestResidual, idleSteps, finishes] = [Infinity, Infinity, Infinity, 0, 0];
    for (;;) {
      const residual = newton.updateResiduals();
      const gap = loops.complementarityGap(address);
      const mu = gap / (sideCount || 1);
      search.report({ mu, gap, residual, alpha: this.alpha }, () => x);
      if (!Number.isFinite(gap + residual)) return void search.offer(this.lastGainingX);

      const size = Math.max(state.normInf(x), 1e-8 * dataSize);
      const relativeResidual = residual / (Math.max(size, dataSize) || 1);
      const objectiveSize = loops.objectiveSize(address, search.lcp.program !== undefined);
      const error = Math.max(relativeResidual, gap / (objectiveSize + 1e-6 * size * size || 1));
      if (error <= finishBelow) {
        if (this.finish(finishes++)) return;
        finishBelow = error / 30;
      }
      // The iterate itself is accepted only after the support has had its chances.
      if (finishes > 2 && search.offer(x)) return;
      const hasGained = relativeResidual > 1e-13 && residual < 0.7 * bestResidual;
      if (hasGained) bestResidual = residual;
      if (hasGained && gap <= lastGap) this.lastGainingX.set(x);
      const hasClosed = gap < 0.7 * bestGap && error > 1e-18 && (relativeResidual < error || error < 1e-6);
      if (hasClosed) bestGap = gap;
      idleSteps = hasGained || hasClosed ? 0 : idleSteps + (gap > 100 * lastGap ? 3 : 1);
      lastGap = gap;

      if (idleSteps > patience || this.steps++ >= MOST_STEPS || !search.mayStep() || !newton.factor()) {
        const isNear = !search.limit && error < 1e-4;
        if (!(isNear && (this.finish(finishes) || search.offer(x)))) search.offer(this.lastGainingX);
        return;
      }
      this.step(mu, Math.max(0.01 * residual, (1e-3 * mu) / size, 1e-15 * size));
    }
  }

  private step(mu: number, accuracy: number): void {
    const { newton } = this;
    const { loops, address, sideCount } = this.state;

    // Predictor: straight for pz = 0.
    loops.aimAtZero(address);
    newton.solve(Infinity);
    loops.acceptTrial(address);
    let lengths = this.longestSteps();
    const sigma = Math.min(loops.meanProductAfter(address, lengths.primal, lengths.dual) / mu, 1) ** 3 || 0;

    // Corrector: towards σμ, less the second-order term that the predictor left out.
    loops.aimAt(address, sigma * mu);
    newton.solve(accuracy);
    loops.acceptTrial(address);
    lengths = this.longestSteps();

    // Gondzio: look a little beyond the step, and pull the products that would stray back towards σμ.
    // On a small problem a corrector costs nearly as much as a whole step, so only a very short step gets one.
    const longEnough = this.search.n < 1000 ? 0.35 : 0.7;
    for (let count = 0; count < MOST_CENTRALITY_CORRECTORS && lengths.shortest < longEnough; count++) {
      loops.aimOutliersAt(address, sigma * mu, beyond(lengths.primal), beyond(lengths.dual));
      newton.solve(accuracy);
      const longer = this.longestSteps();
      if (!(longer.primal + longer.dual > 1.02 * (lengths.primal + lengths.dual))) break;
      loops.acceptTrial(address);
      lengths = longer;
    }

    // A short step means poor centrality, and going right up to the boundary would make it worse.
    const { primal, dual, shortest } = lengths;
    const fraction =
      sideCount === 0 ? 1 : Math.max(0.9 + 0.095 * shortest, Math.min(1 - 10 * sigma, 0.9999) * shortest);
    loops.move(address, fraction * primal, fraction * dual);
    this.alpha = fraction * shortest;
  }

  /** Along the direction that was solved for last: to the boundary, or 1. */
  private longestSteps(): Lengths {
    const { loops, address } = this.state;
    const primal = loops.longestPrimalStep(address);
    const dual = loops.longestDualStep(address);
    const shortest = Math.min(primal, dual);
    const mayDiffer = this.search.lcp.program?.isLinear;
    return { primal: mayDiffer ? primal : shortest, dual: mayDiffer ? dual : shortest, shortest };
  }

  /** Successive attempts differ in how they tell the support, and in how firmly they stay near the iterate. */
  private finish(attempt: number): boolean {
    const { loops, address, x, scratch } = this.state;
    loops.guessSupport(address, attempt % 2 === 0 && this.steps > 0, scratch[0].byteOffset);
    const weight = attempt % 3 === 2 ? FIRM_WEIGHT : 10 * this.newton.regularisation;
    return finishOnSupport(this.search, x, new Int8Array(scratch[0]), weight);
  }
}

function beyond(length: number): number {
  return Math.min(1.3 * length + 0.2, 1);
}
