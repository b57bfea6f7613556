import { saddleOf, type Saddle } from '../../../linalg/saddle';
import { addScaled, dot, leastRatio, normInf } from '../../../linalg/vector';
import type { ScaledLcp } from '../../core/scaled-lcp';
import { AT_LOWER, type ActiveSet } from '../../postsolve/polish';

/** An iterate, or a direction: x, and for each side its distance p and its multiplier z. */
export type Point = Readonly<Record<'x' | 'p' | 'z', Float64Array>>;

/** They differ only for a skew saddle, such as that of an LP. */
export type StepLengths = Readonly<Record<'primal' | 'dual', number>>;

/** p or z is taken to be vanishing once it is below this share of the other. */
const CLEARLY_SMALLER = 1e-6;
/** Far from a bound, a side's residual of this share of p is only the rounding of p. */
const ROUNDING = 1e-15;

/**
 * The variables of the predictor-corrector. Each finite bound of an unknown that is not fixed is a side, and side k asks
 * that p = sign · (x[index] − bound) ≥ 0. For a saddle's duals p is a dual quantity and z a primal one.
 */
export class Iterate implements Point {
  readonly x: Float64Array;
  readonly p: Float64Array;
  readonly z: Float64Array;
  readonly sides: number;
  readonly index: Int32Array;
  readonly sign: Int8Array;
  readonly bound: Float64Array;
  readonly fixed: number[] = [];
  readonly saddle: Saddle;
  /** The sides from this one on belong to the duals. */
  readonly primalSides: number;
  /** Σ sign · z − Mx − q */
  readonly rowResidual: Float64Array;
  /** sign · (x − bound) − p */
  readonly sideResidual: Float64Array;

  constructor(readonly lcp: ScaledLcp) {
    const { n, lower, upper } = lcp;
    const [index, sign, bound] = [new Int32Array(2 * n), new Int8Array(2 * n), new Float64Array(2 * n)];
    let sides = 0;
    for (let i = 0; i < n; i++) {
      if (lower[i] === upper[i]) this.fixed.push(i);
      for (let side = 1; side >= -1 && lower[i] < upper[i]; side -= 2) {
        bound[sides] = side > 0 ? lower[i] : upper[i];
        if (!Number.isFinite(bound[sides])) continue;
        index[sides] = i;
        sign[sides++] = side;
      }
    }
    this.sides = sides;
    [this.index, this.sign, this.bound] = [index.subarray(0, sides), sign.subarray(0, sides), bound.subarray(0, sides)];
    // Where the form declares it, measuring would cost a pass over M.
    this.saddle = lcp.program ? { split: lcp.program.primalCount, isSkew: lcp.program.isLinear } : saddleOf(lcp.M);
    this.primalSides = this.index.findLastIndex((i) => i < this.saddle.split) + 1;
    ({ x: this.x, p: this.p, z: this.z } = this.zeroDirection());
    this.rowResidual = new Float64Array(n);
    this.sideResidual = new Float64Array(this.sides);
  }

  zeroDirection(): Point {
    return { x: new Float64Array(this.lcp.n), p: new Float64Array(this.sides), z: new Float64Array(this.sides) };
  }

  /** Call after a move. The objective's size is that of its terms, qᵢxᵢ and xᵀMx. */
  measure(): Record<'residual' | 'gap' | 'objectiveSize', number> {
    const { lcp, x, p, z, rowResidual, sideResidual } = this;
    lcp.system.multiply(x, rowResidual);
    const objectiveSize = this.addRows();
    for (const i of this.fixed) rowResidual[i] = 0;
    this.addSides();
    return { residual: Math.max(normInf(sideResidual), normInf(rowResidual)), gap: dot(p, z), objectiveSize };
  }

  private addRows(): number {
    const { lcp, x, rowResidual, saddle } = this;
    let size = Math.abs(dot(x, rowResidual));
    for (let i = 0, { q } = lcp; i < x.length; i++) {
      if (i < saddle.split) size += Math.abs(q[i] * x[i]);
      rowResidual[i] = -rowResidual[i] - q[i];
    }
    return size;
  }

  private addSides(): void {
    const { x, p, z, index, sign, bound, rowResidual, sideResidual } = this;
    for (let k = 0; k < p.length; k++) {
      rowResidual[index[k]] += sign[k] * z[k];
      const residual = sign[k] * (x[index[k]] - bound[k]) - p[k];
      sideResidual[k] = Math.abs(residual) > ROUNDING * p[k] ? residual : 0;
    }
  }

  /** To the boundary, or 1. */
  longestSteps({ p: dp, z: dz }: Point): StepLengths {
    const { p, z, primalSides } = this;
    const primal = Math.min(1, leastRatio(p, dp, 0, primalSides), leastRatio(z, dz, primalSides));
    const dual = Math.min(1, leastRatio(z, dz, 0, primalSides), leastRatio(p, dp, primalSides));
    const both = Math.min(primal, dual);
    return this.saddle.isSkew ? { primal, dual } : { primal: both, dual: both };
  }

  productAfter(k: number, { p: dp, z: dz }: Point, primal: number, dual: number): number {
    const isPrimal = k < this.primalSides;
    return (this.p[k] + (isPrimal ? primal : dual) * dp[k]) * (this.z[k] + (isPrimal ? dual : primal) * dz[k]);
  }

  gapAfter(direction: Point, { primal, dual }: StepLengths): number {
    let gap = 0;
    for (let k = 0; k < this.sides; k++) gap += this.productAfter(k, direction, primal, dual);
    return gap;
  }

  move(direction: Point, { primal, dual }: StepLengths): void {
    const advance = (part: keyof Point, split: number, before: number, after: number): void => {
      addScaled(this[part].subarray(0, split), before, direction[part]);
      addScaled(this[part].subarray(split), after, direction[part].subarray(split));
    };
    advance('x', this.saddle.split, primal, dual);
    advance('p', this.primalSides, primal, dual);
    advance('z', this.primalSides, dual, primal);
  }

  /** A bound holds where p is vanishing and z is not: told by their last changes if given (Tapia), else by their sizes. */
  guessActiveSet(change?: Point): ActiveSet {
    const { p, z, index, sign } = this;
    const activeSet = new Int8Array(this.lcp.n);
    for (const i of this.fixed) activeSet[i] = AT_LOWER;
    for (let k = 0; k < p.length; k++) {
      const bySize = !change || p[k] < CLEARLY_SMALLER * z[k] || z[k] < CLEARLY_SMALLER * p[k];
      if (bySize ? p[k] < z[k] : change.p[k] / p[k] < change.z[k] / z[k]) activeSet[index[k]] = -sign[k];
    }
    return activeSet;
  }
}
