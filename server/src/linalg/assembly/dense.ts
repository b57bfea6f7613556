import { allocateFront, factorFront } from './front';
import { allocateLdl, factorPanel, Ldl } from './ldl';
import { allocateLu, Lu, luLostPivot } from './lu';
import { Doubles, doubles, Ints, ints, record } from './memory';
import { backwardError } from './precision';
import { NO_SIGNS, positiveSigns, Signs } from './signs';
import { oneSupernode } from './supernodes';
import { subtractColumns, subtractScaled, sumOfMagnitudes } from './vectors';

const TILE = 32;

@unmanaged
export class Dense {
  n: i32;
  values: Doubles;
  diagonal: Doubles;
  /** The sum of each row's magnitudes off the diagonal. */
  rowSizes: Doubles;
  terms: Doubles;
  isSymmetric: bool;
}

/** Takes over entries stored row by row. */
export function adoptDense(n: i32, values: Doubles): Dense {
  const M = record<Dense>();
  M.n = n;
  M.values = values;
  M.diagonal = doubles(n);
  M.rowSizes = doubles(n);
  M.terms = doubles(n);
  for (let i = 0; i < n; i++) {
    M.diagonal[i] = values[i * n + i];
    M.rowSizes[i] = sumOfMagnitudes(values.from(i * n), i) + sumOfMagnitudes(values.from(i * n + i + 1), n - i - 1);
  }
  M.isSymmetric = true;
  for (let j = 0; j < n; j += TILE) for (let i = j; i < n; i += TILE) transposeTile(M, i, j);
  return M;
}

export function transposeTile(M: Dense, top: i32, left: i32): void {
  const n = M.n;
  const values = M.values;
  const bottom = min(top + TILE, n);
  for (let j = left; j < min(left + TILE, n); j++) {
    for (let i = max(top, j + 1); i < bottom; i++) {
      if (values[j * n + i] === values[i * n + j]) continue;
      values.swap(j * n + i, i * n + j);
      M.isSymmetric = false;
    }
  }
}

/** The row signs that make M symmetric, or NO_SIGNS. */
export function denseSigns(M: Dense): Doubles {
  if (M.isSymmetric) return positiveSigns(M.n);
  const signs = Signs.create(M.n);
  for (let j = signs.nextRow(); j >= 0; j = signs.nextRow()) if (!linkDenseRow(M, signs, j)) return NO_SIGNS;
  return signs.values;
}

export function linkDenseRow(M: Dense, signs: Signs, j: i32): bool {
  const n = M.n;
  const values = M.values;
  for (let i = 0; i < n; i++) {
    if (!signs.isDone(i) && !signs.link(j, i, values[i * n + j], values[j * n + i])) return false;
  }
  return true;
}

/** out ← Mx */
export function multiplyDense(M: Dense, x: Doubles, out: Doubles): void {
  const n = M.n;
  out.clear(n);
  let zeros = 0;
  for (let j = 0; j < n; j++) zeros += i32(x[j] === 0);
  // Reading M is what takes the time, and a pivoting method's x is half zeros.
  if (3 * zeros < n) subtractColumns(out, M.values, n, x, n, n);
  else for (let j = 0; j < n; j++) if (x[j] !== 0) subtractScaled(out, M.values.from(j * n), x[j], n);
  for (let i = 0; i < n; i++) out[i] = 0 - out[i];
}

/** residual ← b − (M + diag(shift))x in the rows that are kept. Returns the backward error. */
export function denseResidual(M: Dense, shift: Doubles, b: Doubles, x: Doubles, residual: Doubles): f64 {
  const n = M.n;
  const terms = M.terms;
  for (let i = 0; i < n; i++) {
    residual[i] = b[i] - shift[i] * x[i];
    terms[i] = abs(b[i]) + abs(shift[i] * x[i]);
  }
  for (let j = 0; j < n; j++) if (x[j] !== 0) subtractAndMeasure(residual, terms, M.values.from(j * n), x[j], n);
  for (let i = 0; i < n; i++) if (shift[i] === Infinity) residual[i] = 0;
  return backwardError(residual, terms, M.rowSizes, x, n);
}

export function subtractAndMeasure(residual: Doubles, terms: Doubles, column: Doubles, weight: f64, n: i32): void {
  for (let i = 0; i < n; i++) {
    const term = column[i] * weight;
    residual[i] -= term;
    terms[i] += abs(term);
  }
}

/** Null when a pivot has the wrong sign. */
export function factorDenseLdl(M: Dense, signs: Doubles, shift: Doubles, negligible: f64): Ldl | null {
  const kept = ints(M.n);
  const size = keptRows(kept, shift, M.n);
  const ldl = allocateLdl(oneSupernode(kept, size), signs, negligible);
  for (let j = 0; j < size; j++) {
    const column = ldl.panels.from(j * size);
    // Products also run over the three entries above the diagonal, which must not hold slow subnormal litter.
    gatherColumn(M, kept[j], kept.from(max(j - 3, 0)), signs, column.from(max(j - 3, 0)), size - max(j - 3, 0));
    column[j] += signs[kept[j]] * shift[kept[j]];
    ldl.diagonalSizes[j] = abs(column[j]);
  }
  return factorPanel(ldl, 0, ldl.panels, size, size, size) ? ldl : null;
}

/** Null when the matrix is singular to working precision. */
export function factorDenseLu(M: Dense, shift: Doubles): Lu | null {
  const lu = allocateLu(M.n, M.rowSizes, M.diagonal, shift);
  const kept = ints(M.n);
  const size = keptRows(kept, shift, M.n);
  const front = allocateFront(size, size);
  front.rows.copy(kept, size);
  front.cols.copy(kept, size);
  for (let j = 0; j < size; j++) {
    const column = front.values.from(j * size);
    gatherColumn(M, kept[j], kept, lu.rowScales, column, size);
    column[j] += lu.rowScales[kept[j]] * shift[kept[j]];
  }
  factorFront(front, 1, lu.work);
  lu.append(front);
  return front.rank < size || luLostPivot(lu) ? null : lu;
}

export function gatherColumn(M: Dense, col: i32, rows: Ints, rowScales: Doubles, out: Doubles, count: i32): void {
  const column = M.values.from(col * M.n);
  for (let i = 0; i < count; i++) out[i] = rowScales[rows[i]] * column[rows[i]];
}

function keptRows(kept: Ints, shift: Doubles, n: i32): i32 {
  let count = 0;
  for (let i = 0; i < n; i++) if (shift[i] !== Infinity) kept[count++] = i;
  return count;
}
