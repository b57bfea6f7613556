import { addScaled, dot, normInf } from '../../linalg/vector';
import type { Search } from '../search';
import type { Point, Sides } from './sides';

const MOST_REFINEMENTS = 6;
const MOST_REGULARISATION = 1e-3;
const LEAST_REGULARISATION = 1e-17;

/** The linearised conditions at an iterate, with p and z eliminated: (M + diag(z/p))Δx = right-hand side. */
export class NewtonSystem {
  /** Mx + q − Σ sign · z */
  private readonly rowResidual: Float64Array;
  /** sign · (x − bound) − p */
  private readonly sideResidual: Float64Array;
  private readonly weights: Float64Array;
  private readonly shifted: Float64Array;
  private readonly rightSide: Float64Array;
  private readonly error: Float64Array;
  private readonly trial: Float64Array;
  private isTooRegularised = false;
  private readonly fixed: number[] = [];

  constructor(
    private readonly search: Search,
    private readonly sides: Sides,
    private readonly point: Point,
    public regularisation: number,
  ) {
    const { n, lcp } = search;
    this.rowResidual = new Float64Array(n);
    this.sideResidual = new Float64Array(sides.count);
    this.weights = new Float64Array(n);
    this.shifted = new Float64Array(n);
    this.rightSide = new Float64Array(n);
    this.error = new Float64Array(n);
    this.trial = new Float64Array(n);
    for (let i = 0; i < n; i++) if (lcp.lower[i] === lcp.upper[i]) this.fixed.push(i);
  }

  /** Call after the iterate has moved. Returns the largest residual. */
  updateResiduals(): number {
    const { rowResidual, sideResidual } = this;
    const { count, index, sign, bound } = this.sides;
    const { x, p, z } = this.point;
    this.search.slack(x, rowResidual);
    let largest = 0;
    for (let k = 0; k < count; k++) {
      rowResidual[index[k]] -= sign[k] * z[k];
      const residual = sign[k] * (x[index[k]] - bound[k]) - p[k];
      // Far from a bound, the difference is only the rounding of p.
      sideResidual[k] = Math.abs(residual) > 1e-15 * p[k] ? residual : 0;
      largest = Math.max(largest, Math.abs(sideResidual[k]));
    }
    for (const i of this.fixed) rowResidual[i] = 0;
    return Math.max(largest, normInf(rowResidual));
  }

  /** Regularises: less than before if refinement could not undo that, and more for as long as the matrix is singular. */
  factor(): boolean {
    const { weights, shifted } = this;
    const { count, index } = this.sides;
    const { p, z } = this.point;
    if (this.isTooRegularised) this.regularisation = Math.max(this.regularisation / 100, LEAST_REGULARISATION);
    weights.fill(0);
    for (let k = 0; k < count; k++) weights[index[k]] += z[k] / p[k];
    for (let added = this.regularisation; added <= MOST_REGULARISATION; added *= 100) {
      for (let i = 0; i < weights.length; i++) shifted[i] = weights[i] + added;
      for (const i of this.fixed) shifted[i] = Infinity;
      if (this.search.system.factor(shifted)) return true;
    }
    return false;
  }

  /** The direction that removes the residuals and has zΔp + pΔz = change, refined until its error is within `accuracy`. */
  solve(change: Float64Array, direction: Point, accuracy: number): void {
    const { rightSide, rowResidual, sideResidual } = this;
    const { count, index, sign } = this.sides;
    const { p, z } = this.point;
    const { x: dx, p: dp, z: dz } = direction;
    for (let i = 0; i < rightSide.length; i++) rightSide[i] = -rowResidual[i];
    for (let k = 0; k < count; k++) rightSide[index[k]] += (sign[k] * (change[k] - z[k] * sideResidual[k])) / p[k];
    this.search.system.solve(rightSide, dx);
    if (accuracy < Infinity) this.refine(dx, accuracy);
    for (let k = 0; k < count; k++) {
      dp[k] = sign[k] * dx[index[k]] + sideResidual[k];
      dz[k] = (change[k] - z[k] * dp[k]) / p[k];
    }
  }

  /** Iterative refinement against the matrix without its regularisation. */
  private refine(dx: Float64Array, accuracy: number): void {
    const { error, trial, search } = this;
    let size = this.measureError(dx);
    if (!search.lcp.program && dot(dx, trial) < 0) search.offerWitness(dx);
    for (let count = 0; count < MOST_REFINEMENTS && size > accuracy; count++) {
      search.system.solve(error, error);
      const correction = error.slice();
      addScaled(dx, 1, correction);
      const next = this.measureError(dx);
      if (!(next < size)) addScaled(dx, -1, correction);
      const isSlow = !(next < 0.5 * size);
      size = Math.min(size, next);
      if (isSlow) break;
    }
    this.isTooRegularised = size > 10 * accuracy && this.regularisation * normInf(dx) > 0.3 * size;
  }

  private measureError(dx: Float64Array): number {
    const { error, trial, rightSide, weights } = this;
    this.search.system.multiply(dx, trial);
    for (let i = 0; i < dx.length; i++) error[i] = rightSide[i] - trial[i] - weights[i] * dx[i];
    for (const i of this.fixed) error[i] = 0;
    return normInf(error);
  }
}
