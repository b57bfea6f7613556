import { isRounded, isShortDecimal } from '../../analysis/exact/readings';
import { rowBegin } from '../../linalg/matrix';
import { rowSums, UNIT_ROUNDOFF, type RowSums } from '../../linalg/row-sums';
import { normInf } from '../../linalg/vector';
import { scalingOf } from '../presolve/presolve';
import { largestResidual, type BoxLcp, type Scaling } from '../problem/box-lcp';
import { smallestData } from './data-sizes';
import type { Verdict } from './verdict';

/** What rounding x to floating point can do to a row, as a share of its terms. */
const ROUNDING = 8 * UNIT_ROUNDOFF;
/** What is left of a size whose parts cancel. At the usual ε it allows for little but their rounding. */
const CANCELLED = 1e-6;
/** A row that is off by this many ε would be noticed, however large its data. */
const PLAINLY_OFF = 100;
/** If the last digit of M moves a row by more than this share of its size, x may solve the binary data and not the decimals. */
const LAST_DIGIT = 1e-6;

/**
 * What "solved" means, for every form: x is an exact solution once each qᵢ has moved by at most ε times the size of row i.
 * That size is |qᵢ|, or the smallest datum of the problem if that is larger, and at most 1 + the row's own terms.
 * Unknowns that rest on bounds are data too, so what they cancel of qᵢ does not count.
 * Every conflict weighs some datum, and no size grows beyond the data, so neither a huge x nor a large row can hide one.
 */
export class TerminationTest {
  /** The size of each row, before its terms are known. */
  readonly rowSizes: Float64Array;
  /** After equilibration. Infinity when q and the bounds are all 0, so that x = 0 is a solution. */
  readonly smallestDatum: number;
  /** The largest datum that was taken for a rounding error, and so sets no size. */
  readonly noise: number;
  private readonly largestQ: number;

  constructor(
    readonly lcp: BoxLcp,
    readonly epsilon: number,
    readonly scaling: Scaling = scalingOf(lcp),
  ) {
    ({ least: this.smallestDatum, noise: this.noise } = smallestData(lcp, scaling));
    this.largestQ = normInf(lcp.q);
    // A row of zeros says that sᵢ = qᵢ, however small that is.
    this.rowSizes = lcp.q.map((value, i) =>
      Math.max(Math.abs(value), isZeroRow(lcp, i) ? 0 : this.smallestDatum / scaling.row[i]),
    );
  }

  /** Judges x, or x + `low` if it was refined in twice the precision. An x that fails is tried on its nearest bounds too. */
  verify(x: Float64Array, low?: Float64Array): Verdict {
    const verdict = this.measure(x, low);
    const moved = verdict.passed || low ? undefined : this.ontoNearBounds(verdict);
    const second = moved && this.measure(moved);
    return second && second.leastEpsilon < verdict.leastEpsilon ? second : verdict;
  }

  private measure(x: Float64Array, low?: Float64Array): Verdict {
    const { lcp, epsilon } = this;
    const { M, q, lower, upper, program, weights } = lcp;
    if (lcp.horizontal) [x, low] = asComplementaryPairs(x, low);
    const plain = rowSums(M, x, q);
    const sums = low ? withLowPart(plain, rowSums(M, low, plain.values)) : plain;
    const { values: s, sizes: terms, errors } = sums;
    const residual = weights ? weightedResidual(weights, x, plain.values) : largestResidual(lcp, x, plain.values);
    let netQ: Float64Array | undefined;

    // The x that is shown has 16 digits, however many more were found.
    let leastEpsilon = low ? Number.EPSILON : 0;
    let [gap, isRoundingOnly, isLoose] = [0, true, false];
    for (let i = 0; i < x.length; i++) {
      const toLower = x[i] - lower[i] + (low ? low[i] : 0);
      const toUpper = upper[i] - x[i] - (low ? low[i] : 0);
      const target = weights?.[i] ? weights[i] / x[i] : 0;
      const excess = toLower === 0 ? 0 : s[i] - target + errors[i];
      const shortfall = toUpper === 0 ? 0 : target - s[i] + errors[i];
      const violation = toLower >= 0 && toUpper >= 0 ? Math.max(excess, shortfall, 0) : Infinity;
      const lastDigit = UNIT_ROUNDOFF * terms[i];
      // Most rows pass as if all of qᵢ had cancelled, which spares the product that would tell.
      let size = this.sizeOfRow(i, x[i], terms[i], 0);
      if (violation > epsilon * size || lastDigit > LAST_DIGIT * size) {
        size = this.sizeOfRow(i, x[i], terms[i], (netQ ??= this.withTermsOnBounds(x))[i]);
      }
      const share = violation === 0 ? 0 : violation / size;
      leastEpsilon = Math.max(leastEpsilon, Number.isFinite(s[i] + x[i] + target) ? share : Infinity);
      // Only refinement, which tries a change in the last digit of M, can vouch for such an x.
      const isDoubtful =
        !low && lastDigit > LAST_DIGIT * size && Math.abs(s[i]) <= lastDigit && hasRoundedDecimal(lcp, i);
      if (isDoubtful) leastEpsilon = Math.max(leastEpsilon, lastDigit / size);
      isRoundingOnly &&= share <= epsilon || violation <= ROUNDING * terms[i];
      isLoose ||= violation + lastDigit > epsilon * (PLAINLY_OFF + CANCELLED * Math.min(terms[i], this.largestQ));

      // An sᵢ that is as good as 0 does not press against a bound that is further away than 0 is.
      const toBound = s[i] > 0 ? toLower : toUpper;
      const isIdle = toBound === Infinity || (toBound > Math.abs(x[i]) && share <= epsilon);
      gap += Math.abs(s[i] * (isIdle ? x[i] : toBound));
    }
    if (program) leastEpsilon = Math.max(leastEpsilon, gap / (1 + Math.abs(objective(q, x, s, program.primalCount))));
    if (!(leastEpsilon <= epsilon)) return { passed: false, x, s, residual, gap, leastEpsilon, isRoundingOnly };
    this.clearViolations(x, sums);
    return { passed: true, test: low ? 'refined residual' : 'residual', x, s, residual, gap, leastEpsilon, isLoose };
  }

  private withTermsOnBounds(x: Float64Array): Float64Array {
    const { M, q, lower, upper } = this.lcp;
    const rests = (value: number, j: number): boolean => value !== 0 && (value === lower[j] || value === upper[j]);
    return x.some(rests)
      ? rowSums(
          M,
          x.map((value, j) => (rests(value, j) ? value : 0)),
          q,
        ).values
      : q;
  }

  private sizeOfRow(i: number, x: number, terms: number, netQ: number): number {
    const least = this.smallestDatum / this.scaling.row[i];
    const ofData = Math.max(Math.abs(netQ), CANCELLED * Math.abs(this.lcp.q[i]), least);
    const size = Math.min(this.rowSizes[i], ofData, least < Infinity ? terms + 1 : CANCELLED * terms);
    const weight = this.lcp.weights?.[i];
    if (!weight) return size;
    // Any sᵢ near 0 would pass for wᵢ/xᵢ at a huge xᵢ, so the product is held to wᵢ, unless that is as good as 0.
    const { row, column } = this.scaling;
    const negligible = this.epsilon * Math.min((this.smallestDatum ** 2 * column[i]) / row[i], 1);
    return Math.max(weight / x, Math.min(negligible / x, size));
  }

  /** An interior point never reaches the bounds that sᵢ presses it against. Absent when it is near none. */
  private ontoNearBounds({ x, s }: Verdict): Float64Array | undefined {
    const { lower, upper, weights } = this.lcp;
    const { row, column } = this.scaling;
    let largest = 0;
    for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]) / column[i]);
    let moved: Float64Array | undefined;
    for (let i = 0; i < x.length; i++) {
      const bound = s[i] > 0 ? lower[i] : upper[i];
      const distance = (Math.sign(s[i]) * (x[i] - bound)) / column[i];
      if (weights?.[i] || !(distance > 0 && distance < Math.abs(s[i]) * row[i])) continue;
      if (distance <= this.epsilon * largest) (moved ??= x.slice())[i] = bound;
    }
    return moved;
  }

  /** Gives s as it is for the moved q: 0 off the bounds, and on them of the right sign and more than rounding, or 0. */
  private clearViolations(x: Float64Array, { values: s, sizes: terms }: RowSums): void {
    const { lower, upper, weights } = this.lcp;
    for (let i = 0; i < s.length; i++) {
      const presses = x[i] === (s[i] > 0 ? lower[i] : upper[i]);
      const noise = Math.min(ROUNDING * terms[i], this.epsilon * this.rowSizes[i]);
      if (!weights?.[i] && !(presses && Math.abs(s[i]) > noise)) s[i] = 0;
    }
  }
}

/** The largest violation of xᵢsᵢ = wᵢ and of s ≥ 0. */
export function weightedResidual(weights: Float64Array, x: Float64Array, s: Float64Array): number {
  return weights.reduce((largest, weight, i) => Math.max(largest, Math.abs(x[i] * s[i] - weight), -s[i]), 0);
}

function withLowPart(high: RowSums, { values, errors }: RowSums): RowSums {
  return { values, sizes: high.sizes, errors: errors.map((error, i) => error + high.errors[i]) };
}

/** The unknowns of a horizontal LCP are x and s. Its equations must hold with s ≥ 0, and with sᵢ = 0 where xᵢ > 0. */
function asComplementaryPairs(z: Float64Array, low?: Float64Array): [Float64Array, Float64Array?] {
  const n = z.length / 2;
  const cleared = (value: number, i: number): number => (i >= n && (z[i] <= 0 || z[i - n] > 0) ? 0 : value);
  return [z.map(cleared), low?.map(cleared)];
}

/** cᵀx + ½xᵀQx, from zᵀMz = xᵀQx. */
function objective(q: Float64Array, z: Float64Array, s: Float64Array, primalCount: number): number {
  return z.reduce((total, value, i) => total + value * ((s[i] - q[i]) / 2 + (i < primalCount ? q[i] : 0)), 0);
}

function isZeroRow({ M }: BoxLcp, i: number): boolean {
  for (let k = rowBegin(M, i), end = rowBegin(M, i + 1); k < end; k++) if (M.values[k] !== 0) return false;
  return true;
}

/** A computed entry has no other reading than the one that is stored. */
function hasRoundedDecimal({ M }: BoxLcp, i: number): boolean {
  const row = M.values.subarray(rowBegin(M, i), rowBegin(M, i + 1));
  return row.some((value) => isRounded(value) && isShortDecimal(value));
}
