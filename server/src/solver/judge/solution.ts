import { naturalResidual, type BoxLcp } from '../box-lcp';
import { equilibrate, type Scaling } from '../equilibration';
import { rowBegin, RowSum, UNIT_ROUNDOFF } from '../row-sums';

export interface Verdict {
  readonly passed: boolean;
  /** The worst error as a multiple of what is allowed: at most 1 passes. Infinity when anything is not finite. */
  readonly excess: number;
  readonly x: Float64Array;
  /** Mx + q */
  readonly s: Float64Array;
  /** ‖min(x, s)‖∞, or its like for a box. */
  readonly residual: number;
  /** Σ|xᵢsᵢ|, with xᵢ measured from the bound that sᵢ presses it against. For a programme, the duality gap. */
  readonly gap: number;
}

/** A row whose own terms are all tiny may still be wrong by ε times this share of the largest unknown. */
const SHARE_OF_LARGEST = 1e-4;

/**
 * What "solved" means. x is within its bounds, and each entry of min(x, Mx + q), rounding included, is small:
 * as given, against ε(1 + ‖q‖∞); after equilibration, against ε‖q‖∞; and against ε times the terms of its own row.
 * The first two do not grow with x, so a huge x gains nothing. The third keeps large rows from hiding small ones.
 */
export class Judge {
  readonly scaling: Scaling;

  constructor(
    private readonly lcp: BoxLcp,
    private readonly epsilon: number,
  ) {
    this.scaling = equilibrate(lcp);
  }

  verdict(x: Float64Array): Verdict {
    const { M, q, lower, upper, program } = this.lcp;
    const { row, column } = this.scaling;
    const { epsilon } = this;
    const sizes = this.sizes(x);
    const allowedAsGiven = epsilon * (1 + sizes.data);
    const floor = Math.max(epsilon * SHARE_OF_LARGEST, 8 * UNIT_ROUNDOFF) * sizes.scaledX;
    const sum = new RowSum(M);
    const s = new Float64Array(q.length);
    let excess = 0;
    let residual = 0;
    let gap = 0;
    for (let i = 0; i < q.length; i++) {
      sum.plain(i, x, q[i]);
      const allowed = Math.min(epsilon * sizes.scaledData, epsilon * sum.size * row[i] + floor);
      if (!(sum.error < 0.01 * Math.min(allowedAsGiven, allowed / row[i]))) sum.compensated(i, x, q[i]);
      s[i] = sum.value;
      if (!(x[i] >= lower[i] && x[i] <= upper[i] && Number.isFinite(s[i] + x[i]))) excess = Infinity;

      const side = s[i] > 0 ? x[i] - lower[i] : upper[i] - x[i];
      const wrongBy = Math.abs(s[i]) + sum.error;
      const room = Math.abs(s[i]) > sum.error ? side : Math.max(x[i] - lower[i], upper[i] - x[i]);
      // A row of zeros says that sᵢ = qᵢ exactly, whatever the scale.
      const scaledWrongBy =
        sum.size === Math.abs(q[i]) && wrongBy > 0 && this.isZeroRow(i) ? Infinity : wrongBy * row[i];
      const scaledError = Math.min(scaledWrongBy, room / column[i]);
      excess = Math.max(
        excess,
        Math.min(wrongBy, room) / allowedAsGiven,
        scaledError === 0 ? 0 : scaledError / allowed,
      );
      residual = Math.max(residual, Math.abs(naturalResidual(x[i], s[i], lower[i], upper[i])));
      gap += Math.abs(
        s[i] * (side === Infinity ? x[i] : side > Math.abs(x[i]) + 1 && wrongBy * row[i] <= allowed ? x[i] : side),
      );
    }
    if (program && gap > 0) {
      const objective = Math.abs(this.objective(x, s, program.primalCount));
      excess = Math.max(excess, gap / (epsilon * objective + Math.min(epsilon, floor * sizes.scaledX)));
    }
    if (Number.isNaN(excess)) excess = Infinity;
    return { passed: excess <= 1, excess, x, s, residual, gap };
  }

  /** The bounds that x rests on are data as much as q is: without them, q = 0 would allow no rounding at all. */
  private sizes(x: Float64Array): { data: number; scaledData: number; scaledX: number } {
    const { q, lower, upper, program } = this.lcp;
    const { row, column } = this.scaling;
    let data = 0;
    let scaledData = 0;
    let scaledX = 0;
    for (let i = 0; i < q.length; i++) {
      const bound = x[i] === lower[i] || x[i] === upper[i] ? Math.abs(x[i]) : 0;
      data = Math.max(data, Math.abs(q[i]), program ? bound : 0);
      scaledData = Math.max(scaledData, Math.abs(q[i]) * row[i], bound / column[i]);
      scaledX = Math.max(scaledX, Math.abs(x[i]) / column[i]);
    }
    return { data, scaledData, scaledX };
  }

  private isZeroRow(i: number): boolean {
    const { M } = this.lcp;
    for (let k = rowBegin(M, i), end = rowBegin(M, i + 1); k < end; k++) if (M.values[k] !== 0) return false;
    return true;
  }

  /** cᵀx + ½xᵀQx, from zᵀMz = xᵀQx. */
  private objective(z: Float64Array, s: Float64Array, primalCount: number): number {
    const { q } = this.lcp;
    let total = 0;
    for (let i = 0; i < z.length; i++) total += z[i] * ((s[i] - q[i]) / 2 + (i < primalCount ? q[i] : 0));
    return total;
  }
}
