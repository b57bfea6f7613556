import { dot, normInf } from '../../linalg/vector';
import type { Search } from '../search';
import { AT_LOWER, finishOnSupport, type Support } from '../support';
import { NewtonSystem } from './newton-system';
import { emptyPoint, sidesOf, type Point, type Sides } from './sides';
import { startingPoint } from './starting-point';

export const PREDICTOR_CORRECTOR = 'predictor-corrector';

/** A zero on the diagonal makes the regularisation itself a pivot, so it cannot be as small. */
export const REGULARISATION = { positiveDiagonal: 1e-13, other: 1e-10 };
/** The relative gap and residual at which the support is usually plain to see. */
const FINISH_FROM = 1e-7;
const FIRM_WEIGHT = 1e-7;
const MOST_STEPS = 400;
const MOST_CENTRALITY_CORRECTORS = 2;

/** Primal and dual step lengths. They differ only for a linear programme. */
type Lengths = [primal: number, dual: number];

/** Mehrotra's method from an infeasible start, with Gondzio's centrality correctors. */
export class PredictorCorrector {
  private readonly sides: Sides;
  private readonly point: Point;
  private readonly newton: NewtonSystem;
  private direction: Point;
  private spare: Point;
  /** What the step should do to each product pz. */
  private readonly change: Float64Array;
  /** What is shown after a failure: by then the iterate itself may have run off towards infinity. */
  private readonly lastGainingX: Float64Array;
  private lengths: Lengths = [NaN, NaN];
  private steps = 0;

  constructor(
    private readonly search: Search,
    regularisation = search.hasPositiveDiagonal ? REGULARISATION.positiveDiagonal : REGULARISATION.other,
  ) {
    this.sides = sidesOf(search.lcp);
    this.point = startingPoint(search, this.sides);
    this.newton = new NewtonSystem(search, this.sides, this.point, regularisation);
    this.direction = emptyPoint(search.n, this.sides);
    this.spare = emptyPoint(search.n, this.sides);
    this.lastGainingX = this.point.x.slice();
    this.change = new Float64Array(this.sides.count);
  }

  get iterate(): Float64Array {
    return this.point.x;
  }

  /** When there is no solution, the last direction approaches a certificate of that. */
  get lastDirection(): Float64Array {
    return this.direction.x;
  }

  /** Steps until the search is over or `patience` steps in a row have gained little. It can then be run again. */
  run(patience: number): void {
    const { search, point, newton } = this;
    const { x, p, z } = point;
    search.stage = PREDICTOR_CORRECTOR;
    const dataSize = normInf(search.lcp.q);
    let finishBelow = Math.max(FINISH_FROM, Math.min(search.epsilon, 1e-4));
    let [bestGap, lastGap, bestResidual, idleSteps, finishes] = [Infinity, Infinity, Infinity, 0, 0];
    for (;;) {
      const residual = newton.updateResiduals();
      const gap = dot(p, z);
      const mu = gap / (this.sides.count || 1);
      search.report({ mu, gap, residual, alpha: Math.min(...this.lengths) }, () => x);
      if (!Number.isFinite(gap + residual)) return void search.offer(this.lastGainingX);

      const size = Math.max(normInf(x), 1e-8 * dataSize);
      const relativeResidual = residual / (Math.max(size, dataSize) || 1);
      const error = Math.max(relativeResidual, gap / (this.objectiveSize() + 1e-6 * size * size || 1));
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
    const { change, newton } = this;
    const { p, z } = this.point;

    // Predictor: straight for pz = 0.
    for (let k = 0; k < p.length; k++) change[k] = -p[k] * z[k];
    newton.solve(change, this.direction, Infinity);
    const sigma = Math.min(this.meanProductAfter(this.longestSteps(this.direction)) / mu, 1) ** 3 || 0;

    // Corrector: towards σμ, less the second-order term that the predictor left out.
    const { p: dp, z: dz } = this.direction;
    for (let k = 0; k < p.length; k++) change[k] += sigma * mu - dp[k] * dz[k];
    newton.solve(change, this.direction, accuracy);
    let lengths = this.longestSteps(this.direction);

    // On a small problem a corrector costs nearly as much as a whole step, so only a very short step gets one.
    const longEnough = this.search.n < 1000 ? 0.35 : 0.7;
    for (let count = 0; count < MOST_CENTRALITY_CORRECTORS && Math.min(...lengths) < longEnough; count++) {
      this.aimOutliersAt(sigma * mu, lengths);
      newton.solve(change, this.spare, accuracy);
      const longer = this.longestSteps(this.spare);
      if (!(longer[0] + longer[1] > 1.02 * (lengths[0] + lengths[1]))) break;
      [this.direction, this.spare, lengths] = [this.spare, this.direction, longer];
    }

    // A short step means poor centrality, and going right up to the boundary would make it worse.
    const shortest = Math.min(...lengths);
    const fraction = p.length === 0 ? 1 : Math.max(0.9 + 0.095 * shortest, Math.min(1 - 10 * sigma, 0.9999) * shortest);
    this.move([fraction * lengths[0], fraction * lengths[1]]);
  }

  /** To the boundary, or 1. */
  private longestSteps({ p: dp, z: dz }: Point): Lengths {
    const { p, z } = this.point;
    const { count, primalCount } = this.sides;
    const primal = Math.min(longestStep(p, dp, 0, primalCount), longestStep(z, dz, primalCount, count));
    const dual = Math.min(longestStep(z, dz, 0, primalCount), longestStep(p, dp, primalCount, count));
    return this.search.lcp.program?.isLinear ? [primal, dual] : [Math.min(primal, dual), Math.min(primal, dual)];
  }

  /** Writes the products pz after such a step into the spare direction, and returns them. */
  private productsAfter(primal: number, dual: number): Float64Array {
    const { p, z } = this.point;
    const { p: dp, z: dz } = this.direction;
    const { count, primalCount } = this.sides;
    const products = this.spare.p;
    for (let k = 0; k < count; k++) {
      products[k] =
        (p[k] + (k < primalCount ? primal : dual) * dp[k]) * (z[k] + (k < primalCount ? dual : primal) * dz[k]);
    }
    return products;
  }

  private meanProductAfter([primal, dual]: Lengths): number {
    const products = this.productsAfter(primal, dual);
    let sum = 0;
    for (let k = 0; k < products.length; k++) sum += products[k];
    return sum / products.length;
  }

  /** Gondzio: looks a little beyond the step, and pulls the products that would stray back towards the target. */
  private aimOutliersAt(target: number, [primal, dual]: Lengths): void {
    const { change } = this;
    const products = this.productsAfter(Math.min(1.3 * primal + 0.2, 1), Math.min(1.3 * dual + 0.2, 1));
    for (let k = 0; k < products.length; k++) {
      if (products[k] < 0.1 * target) change[k] += 0.1 * target - products[k];
      else if (products[k] > 10 * target) change[k] += Math.max(10 * target - products[k], -10 * target);
    }
  }

  private move(lengths: Lengths): void {
    const [primal, dual] = (this.lengths = lengths);
    const { point, direction } = this;
    advance(point.x, direction.x, this.search.lcp.program?.primalCount ?? point.x.length, primal, dual);
    advance(point.p, direction.p, this.sides.primalCount, primal, dual);
    advance(point.z, direction.z, this.sides.primalCount, dual, primal);
  }

  /** What the gap is measured against: |cᵀx| for a programme, else the size of the terms of qᵀx. */
  private objectiveSize(): number {
    const { q, program } = this.search.lcp;
    const { x } = this.point;
    let total = 0;
    for (let i = 0, end = program?.primalCount ?? x.length; i < end; i++) {
      total += program ? q[i] * x[i] : Math.abs(q[i] * x[i]);
    }
    return Math.abs(total);
  }

  /** Successive attempts differ in how they tell the support, and in how firmly they stay near the iterate. */
  private finish(attempt: number): boolean {
    const support = this.guessSupport(attempt % 2 === 0 && this.steps > 0);
    const weight = attempt % 3 === 2 ? FIRM_WEIGHT : 10 * this.newton.regularisation;
    return finishOnSupport(this.search, this.point.x, support, weight);
  }

  /** A bound holds where p is vanishing and z is not: told by their last changes (Tapia), or by their sizes. */
  private guessSupport(byChange: boolean): Support {
    const { lower, upper } = this.search.lcp;
    const { count, index, sign } = this.sides;
    const { p, z } = this.point;
    const { p: dp, z: dz } = this.direction;
    const support = new Int8Array(lower.length);
    for (let i = 0; i < lower.length; i++) if (lower[i] === upper[i]) support[i] = AT_LOWER;
    for (let k = 0; k < count; k++) {
      const isClear = !byChange || p[k] < 1e-6 * z[k] || z[k] < 1e-6 * p[k];
      if (isClear ? p[k] < z[k] : dp[k] / p[k] < dz[k] / z[k]) support[index[k]] = -sign[k];
    }
    return support;
  }
}

function longestStep(values: Float64Array, changes: Float64Array, from: number, to: number): number {
  let length = 1;
  for (let k = from; k < to; k++) if (values[k] + length * changes[k] < 0) length = -values[k] / changes[k];
  return length;
}

function advance(values: Float64Array, changes: Float64Array, split: number, before: number, after: number): void {
  for (let k = 0; k < values.length; k++) values[k] += (k < split ? before : after) * changes[k];
}
