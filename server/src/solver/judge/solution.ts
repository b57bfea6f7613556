import { rowBegin } from '../../linalg/matrix';
import { naturalResidual, type BoxLcp } from '../box-lcp';
import { equilibrate, type Scaling } from '../equilibration';
import { withoutNegligibleEntries } from '../negligible-entries';
import { rowSums, UNIT_ROUNDOFF } from '../row-sums';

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
/** Terms of Mx that cancel excuse less than qᵢ does, or a conflict could be drowned by making x large. */
const SHARE_OF_TERMS = { lcp: 1e-4, program: 1e-2 };
const LEAST_SHARE = 8 * UNIT_ROUNDOFF;

/** The errors that are allowed at one point. All but the first are in the equilibrated problem. */
interface Allowances {
  readonly asGiven: number;
  readonly scaled: number;
  readonly perConstant: number;
  readonly perTerm: number;
  readonly inAnyRow: number;
  readonly inGap: number;
}

/**
 * What "solved" means. x is within its bounds, and each entry of min(x, Mx + q), rounding included, is small:
 * as given, against ε(1 + ‖q‖∞); after equilibration, against ε‖q‖∞; and against the terms of its own row.
 * The first two do not grow with x, so a huge x gains nothing. The third keeps large rows from hiding small ones.
 */
export class Judge {
  readonly scaling: Scaling;
  private readonly significantQ: Float64Array;
  private readonly typicalData: number;

  constructor(
    private readonly lcp: BoxLcp,
    private readonly epsilon: number,
    scaling?: Scaling,
  ) {
    const significant = withoutNegligibleEntries(lcp);
    this.scaling = scaling ?? equilibrate(significant);
    this.significantQ = significant.q;
    this.typicalData = upperQuartile(significant.q, this.scaling.row);
  }

  verdict(x: Float64Array): Verdict {
    const { M, q, lower, upper, program } = this.lcp;
    const { row, column } = this.scaling;
    const allowances = this.allowances(x);
    const { asGiven } = allowances;
    const { values: s, sizes, errors } = rowSums(M, x, q);
    let excess = 0;
    let residual = 0;
    let gap = 0;
    for (let i = 0; i < q.length; i++) {
      const allowed = allowedInRow(allowances, Math.abs(q[i]) * row[i], sizes[i] * row[i]);
      // Turns −0 into 0.
      s[i] += 0;
      if (!(x[i] >= lower[i] && x[i] <= upper[i] && Number.isFinite(s[i] + x[i]))) excess = Infinity;

      // Either sᵢ is 0, or xᵢ is on the bound that the sign of sᵢ points to.
      const mostS = Math.abs(s[i]) + errors[i];
      const toBound = s[i] > 0 ? x[i] - lower[i] : upper[i] - x[i];
      const mostToBound = Math.abs(s[i]) > errors[i] ? toBound : Math.max(x[i] - lower[i], upper[i] - x[i]);
      // A row of zeros says that sᵢ = qᵢ exactly, however small that is. Only a programme's constraint may be noise.
      const isNoise = program !== undefined && i >= program.primalCount && this.significantQ[i] === 0;
      const isConstant = mostS > 0 && !isNoise && sizes[i] === Math.abs(q[i]) && this.isZeroRow(i);
      const scaledError = Math.min(isConstant ? Infinity : mostS * row[i], mostToBound / column[i]);
      excess = Math.max(excess, Math.min(mostS, mostToBound) / asGiven, scaledError === 0 ? 0 : scaledError / allowed);
      residual = Math.max(residual, Math.abs(naturalResidual(x[i], s[i], lower[i], upper[i])));

      // An sᵢ that is as good as 0 does not press against a bound that is further away than 0 is.
      const isLoose = toBound === Infinity || (toBound > Math.abs(x[i]) && mostS * row[i] <= allowed);
      gap += Math.abs(s[i] * (isLoose ? x[i] : toBound));
    }
    if (program && gap > 0) {
      const objective = Math.abs(this.objective(x, s, program.primalCount));
      excess = Math.max(excess, gap / (this.epsilon * objective + allowances.inGap));
    }
    if (Number.isNaN(excess)) excess = Infinity;
    return { passed: excess <= 1, excess, x, s, residual, gap };
  }

  private allowances(x: Float64Array): Allowances {
    const { q, lower, upper, program } = this.lcp;
    const { row, column } = this.scaling;
    const { epsilon } = this;
    let data = 0;
    let scaledData = 0;
    let scaledX = 0;
    for (let i = 0; i < q.length; i++) {
      // Bounds that x rests on, or that keep it from 0, are data too: without them, q = 0 would allow no rounding.
      const bound = x[i] === lower[i] || x[i] === upper[i] ? Math.abs(x[i]) : Math.max(lower[i], -upper[i], 0);
      data = Math.max(data, Math.abs(q[i]), program ? bound : 0);
      scaledData = Math.max(scaledData, Math.abs(q[i]) * row[i], bound / column[i]);
      scaledX = Math.max(scaledX, Math.abs(x[i]) / column[i]);
    }
    const ofLargest = Math.max(epsilon * SHARE_OF_LARGEST, LEAST_SHARE) * scaledX;
    return {
      asGiven: epsilon * (1 + data),
      scaled: epsilon * scaledData,
      perConstant: epsilon,
      perTerm: Math.max(epsilon * (program ? SHARE_OF_TERMS.program : SHARE_OF_TERMS.lcp), LEAST_SHARE),
      inAnyRow: Math.min(ofLargest, epsilon * this.typicalData),
      inGap: Math.min(epsilon, ofLargest * scaledX),
    };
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

function allowedInRow({ scaled, perConstant, perTerm, inAnyRow }: Allowances, constant: number, terms: number): number {
  const allowed = Math.min(scaled, perConstant * constant + perTerm * terms + inAnyRow);
  // Unless qᵢ is lost in rounding, a point that ignores it is no solution, however large the other entries of q are.
  return constant > SHARE_OF_LARGEST * scaled ? Math.min(allowed, 0.1 * constant + 4 * LEAST_SHARE * terms) : allowed;
}

/** Of the nonzero |qᵢ| · scaleᵢ, to a power of 2: a size that a few outliers do not move. Infinity when q = 0. */
function upperQuartile(q: Float64Array, scale: Float64Array): number {
  const leastExponent = -1075;
  const counts = new Int32Array(2101);
  let total = 0;
  for (let i = 0; i < q.length; i++) {
    if (q[i] === 0) continue;
    counts[Math.ceil(Math.log2(Math.abs(q[i]) * scale[i])) - leastExponent]++;
    total++;
  }
  let bin = 0;
  for (let seen = counts[0]; seen < 0.75 * total && bin < counts.length;) seen += counts[++bin];
  return total === 0 ? Infinity : 2 ** (bin + leastExponent);
}
