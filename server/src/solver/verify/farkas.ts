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
/** The least weight of a row, beside the others in a column whose terms cancel. */
const LEAST_WEIGHT = 1e-12;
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
  const cancelling = new Float64Array(columns.rows);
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
    if (cancels && (values[j] !== 0 || errors[j] > 0)) cancelling[j] = sizes[j];
    if (cancels && (supply === Infinity || bound >= FAR_BOUND)) suppliedByRounding += most;
    else [margin, size] = [margin - most, size + Math.abs(supply)];
  }
  const least = (LEAST_MARGIN + (y.length + columns.rows) * UNIT_ROUNDOFF) * size;
  if (!(margin - Math.min(suppliedByRounding, 0) > least) || hasLostRow(columns, y, cancelling)) return undefined;
  return margin - suppliedByRounding > least ? 'exact' : 'rounded';
}

/**
 * Rows that repeat each other cancel, and prove nothing. Beside them, a row of tiny weight could add any demand, since its
 * terms are lost in their rounding. A tiny entry in a row of fair weight is another matter. `sizes` is 0 for other columns.
 */
function hasLostRow(columns: Matrix, y: Float64Array, sizes: Float64Array): boolean {
  const [inColumn, inRow] = [new Float64Array(columns.rows), new Float64Array(y.length)];
  forEachNonzero(columns, (j, _, value) => (inColumn[j] = Math.max(inColumn[j], Math.abs(value))));
  forEachNonzero(columns, (j, i, value) => (inRow[i] = Math.max(inRow[i], Math.abs(value * y[i]) / inColumn[j])));
  let isLost = false;
  forEachNonzero(columns, (j, i) => (isLost ||= y[i] !== 0 && inRow[i] * inColumn[j] < LEAST_WEIGHT * sizes[j]));
  return isLost;
}

/** Below this, products lose digits without trace. */
const UNDERFLOW = 1e-280;

/** The largest value of weight · xⱼ. */
function mostOf(weight: number, { lower, upper }: Bounds, j: number): number {
  return weight === 0 ? 0 : weight * (weight > 0 ? upper[j] : lower[j]);
}
