import { BANDS, inBands, WORK_PER_READ } from './bands';
import { Dense } from './dense-matrix';
import { findSymmetry } from './dense-symmetry';
import { allocateFront, factorFront } from './front';
import { allocateLdl, factorPanel, Ldl } from './ldl';
import { allocateLu, Lu, luLostPivot } from './lu';
import { Doubles, doubles, Ints, ints, record } from './memory';
import { backwardError } from './precision';
import { oneSupernode } from './supernodes';
import { dot, subtractFour, subtractScaled, sumOfMagnitudes } from './vectors';

const ROWS_IN_BAND = 64;
/** A shorter piece of a row is read slowly. */
const LEAST_RUN = 512;
/** So many doubles fill a cache line. */
const LINE = 8;

@unmanaged
class Operands {
  M: Dense;
  x: Doubles;
  out: Doubles;
  count: i32;
}

const operands = record<Operands>();

export function adoptDense(n: i32, values: Doubles): Dense {
  const M = record<Dense>();
  M.n = n;
  M.values = values;
  M.diagonal = doubles(n);
  M.rowSizes = doubles(n);
  M.terms = doubles(n);
  M.used = ints(n);
  operands.M = M;
  inBands(measureRows, n, ROWS_IN_BAND, WORK_PER_READ * f64(n) * f64(n));
  findSymmetry(M);
  return M;
}

function measureRows(first: i32, end: i32): void {
  for (let i = first; i < end; i++) measureRow(operands.M, i);
}

export function measureRow(M: Dense, i: i32): void {
  const row = M.row(i);
  M.diagonal[i] = row[i];
  M.rowSizes[i] = sumOfMagnitudes(row, i) + sumOfMagnitudes(row.from(i + 1), M.n - i - 1);
}

export function isDenseSymmetric(M: Dense): bool {
  return M.isSymmetric;
}

/** out ← Mx */
export function multiplyDense(M: Dense, x: Doubles, out: Doubles): void {
  const n = M.n;
  operands.M = M;
  operands.x = x;
  operands.out = out;
  if (!M.isExactlySymmetric) {
    inBands(multiplyByRows, n, ROWS_IN_BAND, WORK_PER_READ * f64(n) * f64(n));
    return;
  }
  // Reading M is what takes the time. Its rows are its columns, and those that meet a zero of x need not be read.
  let count = 0;
  for (let j = 0; j < n; j++) {
    if (x[j] === 0) continue;
    M.used[count] = j;
    M.terms[count++] = x[j];
  }
  operands.count = count;
  inBands(combineRows, n, max((n / BANDS + LINE) & -LINE, LEAST_RUN), WORK_PER_READ * f64(n) * f64(count));
}

function multiplyByRows(first: i32, end: i32): void {
  const M = operands.M;
  for (let i = first; i < end; i++) operands.out[i] = dot(M.row(i), operands.x, M.n);
}

/** The columns `first` to `end` of the rows `used`, with `terms` as their weights. */
function combineRows(first: i32, end: i32): void {
  const M = operands.M;
  const out = operands.out.from(first);
  const length = end - first;
  out.clear(length);
  let k = 0;
  for (; k + 4 <= operands.count; k += 4) subtractFourRows(out, M, k, first, length);
  for (; k < operands.count; k++) subtractScaled(out, M.row(M.used[k]).from(first), M.terms[k], length);
  for (let i = 0; i < length; i++) out[i] = 0 - out[i];
}

export function subtractFourRows(y: Doubles, M: Dense, k: i32, first: i32, length: i32): void {
  const rows = M.used.from(k);
  const a = M.row(rows[0]).from(first);
  const b = M.row(rows[1]).from(first);
  subtractFour(y, a, b, M.row(rows[2]).from(first), M.row(rows[3]).from(first), M.terms.from(k), length);
}

/** residual ← b − (M + diag(shift))x in the rows that are kept. Returns the backward error. */
export function denseResidual(M: Dense, shift: Doubles, b: Doubles, x: Doubles, residual: Doubles): f64 {
  for (let i = 0; i < M.n; i++) {
    residual[i] = 0;
    if (shift[i] === Infinity) continue;
    residual[i] = b[i] - shift[i] * x[i] - dot(M.row(i), x, M.n);
    M.terms[i] = abs(b[i]) + abs(shift[i] * x[i]) + sizeOfTerms(M.row(i), x, M.n);
  }
  return backwardError(residual, M.terms, M.rowSizes, x, M.n);
}

export function sizeOfTerms(row: Doubles, x: Doubles, n: i32): f64 {
  let size: f64 = 0;
  for (let j = 0; j < n; j++) size += abs(row[j] * x[j]);
  return size;
}

/** Null when a pivot has the wrong sign. */
export function factorDenseLdl(M: Dense, signs: Doubles, shift: Doubles, negligible: f64): Ldl | null {
  const kept = ints(M.n);
  const size = keptRows(kept, shift, M.n);
  const keptSigns = doubles(size);
  gatherScaled(keptSigns, signs, kept, 1, size);
  const ldl = allocateLdl(oneSupernode(kept, size), keptSigns, negligible);
  for (let j = 0; j < size; j++) {
    const column = ldl.panels.from(j * size);
    // Products also run over the three entries above the diagonal, which must not hold slow subnormal litter.
    const first = max(j - 3, 0);
    gatherScaled(column.from(first), M.row(kept[j]), kept.from(first), signs[kept[j]], size - first);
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
  for (let top = 0; top < size; top += LINE) gatherRows(front.values, M, kept, size, lu.rowScales, top);
  for (let j = 0; j < size; j++) front.values[j * size + j] += lu.rowScales[kept[j]] * shift[kept[j]];
  factorFront(front, 1, lu.work);
  lu.append(front);
  return front.rank < size || luLostPivot(lu) ? null : lu;
}

export function gatherScaled(out: Doubles, from: Doubles, places: Ints, scale: f64, count: i32): void {
  let i = 0;
  for (; i + 2 <= count; i += 2) {
    out[i] = scale * from[places[i]];
    out[i + 1] = scale * from[places[i + 1]];
  }
  if (i < count) out[i] = scale * from[places[i]];
}

/** A cache line's height of the kept submatrix, from row `top` on, scaled and stored by columns. */
export function gatherRows(out: Doubles, M: Dense, kept: Ints, size: i32, rowScales: Doubles, top: i32): void {
  const n = M.n;
  const bottom = min(top + LINE, size);
  for (let j = 0; j < size; j++) {
    const from = M.values.from(kept[j]);
    const to = out.from(j * size);
    for (let i = top; i < bottom; i++) to[i] = rowScales[kept[i]] * from[kept[i] * n];
  }
}

export function keptRows(kept: Ints, shift: Doubles, n: i32): i32 {
  let count = 0;
  for (let i = 0; i < n; i++) if (shift[i] !== Infinity) kept[count++] = i;
  return count;
}
