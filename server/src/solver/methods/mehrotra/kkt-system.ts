import type { ToleratingSystem } from '../../../linalg/shifted-system';
import { dot } from '../../../linalg/vector';
import { NewtonSystem } from '../../../linalg/newton-system';
import type { Iterate, Point } from './iterate';

/**
 * The linearised conditions at an iterate: the residuals are removed, and zΔp + pΔz is the change that is wanted of each product
 * pz. With p and z eliminated, (M + diag(z/p))Δx = right-hand side.
 */
export class KktSystem {
  private readonly newton: NewtonSystem;
  private readonly rightSide: Float64Array;
  /** z/p */
  private readonly ratio: Float64Array;
  /** The change that is wanted, over p. */
  private readonly change: Float64Array;

  constructor(
    private readonly iterate: Iterate,
    system: ToleratingSystem,
  ) {
    this.newton = new NewtonSystem(system);
    this.rightSide = new Float64Array(iterate.x.length);
    [this.ratio, this.change] = [new Float64Array(iterate.sides), new Float64Array(iterate.sides)];
  }

  /** Afterwards every product is to go to 0. */
  factor(regularisation: number): boolean {
    this.newton.d.fill(0);
    for (const i of this.iterate.fixed) this.newton.d[i] = Infinity;
    this.rightSide.set(this.iterate.rowResidual);
    this.eliminateSides();
    return this.newton.factor(regularisation);
  }

  /** Asks for this much more of side k's product. */
  raise(k: number, amount: number): void {
    const { p, index, sign } = this.iterate;
    const more = amount / p[k];
    this.change[k] += more;
    this.rightSide[index[k]] += sign[k] * more;
  }

  /** out ← the direction, refined to within `accuracy`. */
  solve(accuracy: number, out: Point): void {
    this.newton.solve(this.rightSide, out.x, accuracy, 'unchecked');
    this.recoverSides(out);
  }

  /** ΔxᵀMΔx for the direction that was refined last. Only a matrix that is not monotone can make it negative. */
  curvature({ x }: Point): number {
    return dot(x, this.newton.product);
  }

  private eliminateSides(): void {
    const { p, z, index, sign, sideResidual } = this.iterate;
    const { rightSide, ratio, change } = this;
    const { d } = this.newton;
    for (let k = 0; k < p.length; k++) {
      d[index[k]] += ratio[k] = z[k] / p[k];
      change[k] = -z[k];
      rightSide[index[k]] -= sign[k] * (z[k] + ratio[k] * sideResidual[k]);
    }
  }

  private recoverSides({ x: dx, p: dp, z: dz }: Point): void {
    const { index, sign, sideResidual } = this.iterate;
    const { ratio, change } = this;
    for (let k = 0; k < dp.length; k++) {
      dp[k] = sign[k] * dx[index[k]] + sideResidual[k];
      dz[k] = change[k] - ratio[k] * dp[k];
    }
  }
}
