// The test of ../judge/solution.ts, row by row.
import { Doubles, filledInts, Ints, record } from '../../linalg/assembly/memory';
import { UNIT_ROUNDOFF } from './row-sums';

/** A row whose own terms are all tiny may still be wrong by ε times this share of the largest unknown. */
const SHARE_OF_LARGEST: f64 = 1e-4;
/** Terms of Mx that cancel excuse less than qᵢ does, or a conflict could be drowned by making x large. */
const SHARE_OF_TERMS_IN_LCP: f64 = 1e-4;
const SHARE_OF_TERMS_IN_PROGRAM: f64 = 1e-2;
const LEAST_SHARE: f64 = 8 * UNIT_ROUNDOFF;

/** A point x of a problem, and the errors that are allowed there. All but `asGiven` are in the equilibrated problem. */
@unmanaged
export class Hearing {
  n: i32;
  q: Doubles;
  lower: Doubles;
  upper: Doubles;
  row: Doubles;
  column: Doubles;
  x: Doubles;
  /** −1 unless the problem is a programme. */
  primalCount: i32;
  epsilon: f64;

  asGiven: f64;
  scaled: f64;
  perTerm: f64;
  inAnyRow: f64;
  inGap: f64;

  allowedInRow(constant: f64, terms: f64): f64 {
    const allowed = min(this.scaled, this.epsilon * constant + this.perTerm * terms + this.inAnyRow);
    // Unless qᵢ is lost in rounding, a point that ignores it is no solution, however large the other entries of q are.
    return constant > SHARE_OF_LARGEST * this.scaled ? min(allowed, 0.1 * constant + 4 * LEAST_SHARE * terms) : allowed;
  }
}

export function openHearing(
  n: i32,
  q: Doubles,
  lower: Doubles,
  upper: Doubles,
  row: Doubles,
  column: Doubles,
  x: Doubles,
  primalCount: i32,
  epsilon: f64,
  typicalData: f64,
): Hearing {
  const isProgram = primalCount >= 0;
  let data: f64 = 0;
  let scaledData: f64 = 0;
  let scaledX: f64 = 0;
  for (let i = 0; i < n; i++) {
    // Bounds that x rests on, or that keep it from 0, are data too: without them, q = 0 would allow no rounding.
    const bound = x[i] === lower[i] || x[i] === upper[i] ? abs(x[i]) : max(max(lower[i], -upper[i]), 0);
    data = max(data, max(abs(q[i]), isProgram ? bound : 0));
    scaledData = max(scaledData, max(abs(q[i]) * row[i], bound / column[i]));
    scaledX = max(scaledX, abs(x[i]) / column[i]);
  }
  const ofLargest = max(epsilon * SHARE_OF_LARGEST, LEAST_SHARE) * scaledX;
  const hearing = record<Hearing>();
  hearing.n = n;
  hearing.q = q;
  hearing.lower = lower;
  hearing.upper = upper;
  hearing.row = row;
  hearing.column = column;
  hearing.x = x;
  hearing.primalCount = primalCount;
  hearing.epsilon = epsilon;
  hearing.asGiven = epsilon * (1 + data);
  hearing.scaled = epsilon * scaledData;
  hearing.perTerm = max(epsilon * (isProgram ? SHARE_OF_TERMS_IN_PROGRAM : SHARE_OF_TERMS_IN_LCP), LEAST_SHARE);
  hearing.inAnyRow = min(ofLargest, epsilon * typicalData);
  hearing.inGap = min(epsilon, ofLargest * scaledX);
  return hearing;
}

/** Takes the row sums of Mx + q, and writes the verdict's excess, residual and gap. */
export function judgeRows(
  hearing: Hearing,
  s: Doubles,
  sizes: Doubles,
  errors: Doubles,
  isConstantRow: Ints,
  verdict: Doubles,
): void {
  let excess: f64 = 0;
  let residual: f64 = 0;
  let gap: f64 = 0;
  for (let i = 0; i < hearing.n; i++) {
    const x = hearing.x[i];
    const row = hearing.row[i];
    const toLower = x - hearing.lower[i];
    const toUpper = hearing.upper[i] - x;
    const allowed = hearing.allowedInRow(abs(hearing.q[i]) * row, sizes[i] * row);
    if (!(toLower >= 0 && toUpper >= 0 && isFinite(s[i] + x))) excess = Infinity;

    // Either sᵢ is 0, or xᵢ is on the bound that the sign of sᵢ points to.
    const mostS = abs(s[i]) + errors[i];
    const toBound = s[i] > 0 ? toLower : toUpper;
    const mostToBound = abs(s[i]) > errors[i] ? toBound : max(toLower, toUpper);
    const scaledError = min(mostS > 0 && isConstantRow[i] ? Infinity : mostS * row, mostToBound / hearing.column[i]);
    excess = max(excess, max(min(mostS, mostToBound) / hearing.asGiven, scaledError === 0 ? 0 : scaledError / allowed));
    residual = max(residual, abs(max(min(toLower, s[i]), -toUpper)));

    // An sᵢ that is as good as 0 does not press against a bound that is further away than 0 is.
    const isLoose = toBound === Infinity || (toBound > abs(x) && mostS * row <= allowed);
    gap += abs(s[i] * (isLoose ? x : toBound));
  }
  if (hearing.primalCount >= 0 && gap > 0) {
    excess = max(excess, gap / (hearing.epsilon * abs(objective(hearing, s)) + hearing.inGap));
  }
  verdict[0] = isNaN(excess) ? Infinity : excess;
  verdict[1] = residual;
  verdict[2] = gap;
}

/** cᵀx + ½xᵀQx, from zᵀMz = xᵀQx. */
function objective(hearing: Hearing, s: Doubles): f64 {
  const q = hearing.q;
  let total: f64 = 0;
  for (let i = 0; i < hearing.n; i++)
    total += hearing.x[i] * ((s[i] - q[i]) / 2 + (i < hearing.primalCount ? q[i] : 0));
  return total;
}

const LEAST_EXPONENT: f64 = -1075;
const MOST_EXPONENT: f64 = 1024;

/** Of the nonzero |qᵢ| · scaleᵢ, to a power of 2: a size that a few outliers do not move. Infinity when q = 0. */
export function upperQuartile(q: Doubles, scale: Doubles, n: i32): f64 {
  const counts = filledInts(i32(MOST_EXPONENT - LEAST_EXPONENT) + 1, 0);
  let total = 0;
  for (let i = 0; i < n; i++) {
    if (!(abs(q[i]) > 0)) continue;
    const exponent = min(max(ceil(Math.log2(abs(q[i]) * scale[i])), LEAST_EXPONENT), MOST_EXPONENT);
    counts[i32(exponent - LEAST_EXPONENT)] += 1;
    total++;
  }
  let bin = 0;
  for (let seen = counts[0]; f64(seen) < 0.75 * total; seen += counts[bin]) bin++;
  return total === 0 ? Infinity : Math.scalbn(1, bin + i32(LEAST_EXPONENT));
}
