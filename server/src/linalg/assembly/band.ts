// LU with partial pivoting of a band matrix. A row that is left out becomes a row of the identity.
import { Doubles, doubles, Ints, ints, record } from './memory';
import { LOST, rowScale, SUSPECT } from './precision';
import { Sparse } from './sparse';
import { subtractScaled } from './vectors';

@unmanaged
export class Band {
  n: i32;
  below: i32;
  /** Row swaps widen U by `below`. */
  above: i32;
  /** Row by row. A multiplier stays where it was formed, whatever is swapped later. */
  values: Doubles;
  /** 0 for a row that is left out. */
  rowScales: Doubles;
  swaps: Ints;

  /** Indexed by column. */
  @inline row(i: i32): Doubles {
    return this.values.from(i * (this.below + this.above) + this.below);
  }
}

export function allocateBand(n: i32, below: i32, above: i32): Band {
  const band = record<Band>();
  band.n = n;
  band.below = below;
  band.above = above + below;
  band.values = doubles(f64(n) * f64(2 * below + above + 1));
  band.rowScales = doubles(n);
  band.swaps = ints(n);
  return band;
}

/** False when the matrix is singular to working precision. */
export function factorBand(band: Band, M: Sparse, shift: Doubles): bool {
  const n = band.n;
  loadBand(band, M, shift);
  for (let k = 0; k < n; k++) {
    const lastRow = min(k + band.below, n - 1);
    const lastCol = min(k + band.above, n - 1);
    let best = k;
    for (let i = k + 1; i <= lastRow; i++) if (abs(band.row(i)[k]) > abs(band.row(best)[k])) best = i;
    band.swaps[k] = best;
    const pivotRow = band.row(k);
    if (best !== k) for (let j = k; j <= lastCol; j++) pivotRow.swap(j, j + (best - k) * (band.below + band.above));
    const pivot = pivotRow[k];
    if (!(abs(pivot) > SUSPECT || abs(pivot) > LOST * termsOfPivot(band, k))) return false;
    for (let i = k + 1; i <= lastRow; i++) {
      const row = band.row(i);
      row[k] /= pivot;
      inline.always(subtractScaled(row.from(k + 1), pivotRow.from(k + 1), row[k], lastCol - k));
    }
  }
  return true;
}

function loadBand(band: Band, M: Sparse, shift: Doubles): void {
  band.values.clear(band.n * (band.below + band.above + 1));
  for (let i = 0; i < band.n; i++) {
    const row = band.row(i);
    if (shift[i] === Infinity) {
      band.rowScales[i] = 0;
      row[i] = 1;
      continue;
    }
    const diagonal = M.diagonal[i] + shift[i];
    const scale = rowScale(M.rowSizes[i], diagonal);
    band.rowScales[i] = scale;
    row[i] = scale * diagonal;
    for (let k = M.start[i], end = M.start[i + 1]; k < end; k++) {
      if (shift[M.index[k]] !== Infinity) row[M.index[k]] = scale * M.values[k];
    }
  }
}

/** Follows pivot k's row back through the swaps, and adds the sizes of what was subtracted from it. */
function termsOfPivot(band: Band, k: i32): f64 {
  let sum: f64 = 0;
  let i = band.swaps[k];
  for (let j = k - 1; j >= max(0, k - band.above) && i - j <= band.below; j--) {
    sum += abs(band.row(i)[j] * band.row(j)[k]);
    if (band.swaps[j] === i) i = j;
  }
  return sum;
}

/** x ← (M + diag(shift))⁻¹x, with 0 in the rows that were left out. */
export function solveBand(band: Band, x: Doubles): void {
  const n = band.n;
  for (let i = 0; i < n; i++) x[i] = band.rowScales[i] === 0 ? 0 : band.rowScales[i] * x[i];
  for (let k = 0; k < n; k++) {
    if (band.swaps[k] !== k) x.swap(k, band.swaps[k]);
    for (let i = min(k + band.below, n - 1); i > k; i--) x[i] -= band.row(i)[k] * x[k];
  }
  for (let i = n - 1; i >= 0; i--) {
    const row = band.row(i);
    let sum = x[i];
    for (let j = min(i + band.above, n - 1); j > i; j--) sum -= row[j] * x[j];
    x[i] = sum / row[i];
  }
}
