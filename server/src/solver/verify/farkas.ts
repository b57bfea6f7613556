import { forEachNonzero, type Matrix } from '../../linalg/matrix';
import { FAR_BOUND } from '../presolve/equilibration';
import type { Bounds } from '../problem/problem';
import { hasTerms, rowSums, UNIT_ROUNDOFF } from '../../linalg/row-sums';

/** Is there an x within `columnBounds` that has Ax within `rowBounds`? */
export interface Constraints {
  /** Aᵀ, since a certificate is checked column by column. */
  readonly columns: Matrix;
  readonly rowBounds: Bounds;
  readonly columnBounds: Bounds;
}

/**
 * "exact": a proof for the numbers as stored. "rounded": a proof once some entries of A move by `DATA_ROUNDING` of
 * their own size, which is all that a vector of floating-point numbers can show when terms must cancel exactly.
 */
export type Proof = 'exact' | 'rounded';

/** Weights for the rows, verified. */
export interface Certificate {
  readonly y: Float64Array;
  readonly proof: Proof;
}

const DATA_ROUNDING = 8 * UNIT_ROUNDOFF;
const UNSEEN = 100 * DATA_ROUNDING;
/** The contradiction must be this large beside its terms, so that it is no accident of rounding in the bounds. */
const LEAST_MARGIN = 1e-12;

/** Farkas: the rows, weighted by y, demand more of yᵀAx than any x within its bounds can give. */
export function verifyCertificate(
  { columns, rowBounds, columnBounds }: Constraints,
  y: Float64Array,
): Proof | undefined {
  // A far or missing bound magnifies what rounding has left of a column's sum.
  let suppliedByRounding = 0;
  let margin = 0;
  let size = 0;
  for (let i = 0; i < y.length; i++) {
    if (y[i] === 0) continue;
    const demand = y[i] * (y[i] > 0 ? rowBounds.lower[i] : rowBounds.upper[i]);
    margin += demand;
    size += Math.abs(demand);
  }
  const { values, sizes, errors } = rowSums(columns, y);
  for (let j = 0; j < columns.rows; j++) {
    if (sizes[j] < UNDERFLOW && hasTerms(columns, j, y)) return undefined;
    const supply = Math.max(
      mostOf(values[j] - errors[j], columnBounds, j),
      mostOf(values[j] + errors[j], columnBounds, j),
    );
    const bound = Math.abs(values[j] > 0 ? columnBounds.upper[j] : columnBounds.lower[j]);
    // What is left of terms that cancel may be all rounding, and so then is the supply.
    const most = supply + (supply < 0 ? DATA_ROUNDING * sizes[j] * bound : 0);
    const cancels = Math.abs(values[j]) + errors[j] <= DATA_ROUNDING * sizes[j];
    if (cancels && (supply === Infinity || bound >= FAR_BOUND)) suppliedByRounding += most;
    else [margin, size] = [margin - most, size + Math.abs(supply)];
  }
  const least = (LEAST_MARGIN + (y.length + columns.rows) * UNIT_ROUNDOFF) * size;
  if (margin - suppliedByRounding > least) return 'exact';
  return suppliedByRounding > 0 && margin - demandOfUnseenRows(columns, rowBounds, y, sizes) > least
    ? 'rounded'
    : undefined;
}

/** A row whose weight is so small that it is lost in every column's rounding could add any demand at no cost. */
function demandOfUnseenRows(columns: Matrix, { lower, upper }: Bounds, y: Float64Array, sizes: Float64Array): number {
  const isSeen = new Uint8Array(y.length);
  forEachNonzero(columns, (j, i, value) => (isSeen[i] ||= Number(Math.abs(value * y[i]) > UNSEEN * sizes[j])));
  const demand = (weight: number, i: number): number => weight * (weight > 0 ? lower[i] : upper[i]);
  return y.reduce((sum, weight, i) => (isSeen[i] || weight === 0 ? sum : sum + Math.max(demand(weight, i), 0)), 0);
}

/** Below this, products lose digits without trace. */
const UNDERFLOW = 1e-280;

/** The largest value of weight · xⱼ. */
function mostOf(weight: number, { lower, upper }: Bounds, j: number): number {
  return weight === 0 ? 0 : weight * (weight > 0 ? upper[j] : lower[j]);
}
