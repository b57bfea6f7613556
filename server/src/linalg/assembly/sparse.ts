import { Doubles, doubles, filledInts, Ints, ints, mark, record, rewind } from './memory';
import { backwardError, differByRounding } from './precision';
import { NO_SIGNS, positiveSigns, Signs } from './signs';
import { dot } from './vectors';

/** Who is joined to whom: compressed rows, ascending, without the diagonal. */
@unmanaged
export class Graph {
  n: i32;
  start: Ints;
  index: Ints;
}

/** The diagonal is held apart, and no zero is stored. */
@unmanaged
export class Sparse extends Graph {
  values: Doubles;
  diagonal: Doubles;
  /** The sum of each row's magnitudes off the diagonal. */
  rowSizes: Doubles;
}

/** Takes over compressed rows. */
export function adoptSparse(n: i32, start: Ints, index: Ints, values: Doubles): Sparse {
  const M = sparseRecord(n, start, index, values);
  M.diagonal = doubles(n);
  M.rowSizes = doubles(n);
  let kept = 0;
  for (let i = 0, k = 0; i < n; i++) {
    let size: f64 = 0;
    M.diagonal[i] = 0;
    for (const end = start[i + 1]; k < end; k++) {
      const value = values[k];
      if (index[k] === i) M.diagonal[i] = value;
      else if (value !== 0) {
        size += abs(value);
        index[kept] = index[k];
        values[kept++] = value;
      }
    }
    start[i + 1] = kept;
    M.rowSizes[i] = size;
  }
  return M;
}

function sparseRecord(n: i32, start: Ints, index: Ints, values: Doubles): Sparse {
  const M = record<Sparse>();
  M.n = n;
  M.start = start;
  M.index = index;
  M.values = values;
  return M;
}

/** Only the entries off the diagonal. */
export function transposeSparse(M: Sparse): Sparse {
  const n = M.n;
  const count = M.start[n];
  // Counted two places on, so that filling moves each row's start to where it belongs.
  const start = filledInts(n + 2, 0);
  const index = ints(count);
  const values = doubles(count);
  for (let k = 0; k < count; k++) start[M.index[k] + 2] += 1;
  for (let j = 2; j <= n; j++) start[j] += start[j - 1];
  for (let i = 0; i < n; i++) {
    for (let k = M.start[i], end = M.start[i + 1]; k < end; k++) {
      const slot = start.from(M.index[k] + 1);
      index[slot[0]] = i;
      values[slot[0]] = M.values[k];
      slot[0] += 1;
    }
  }
  return sparseRecord(n, start, index, values);
}

/** The row signs that make M symmetric, or NO_SIGNS. */
export function sparseSigns(M: Sparse): Doubles {
  if (isOwnMirror(M)) return positiveSigns(M.n);
  const signs = Signs.create(M.n);
  for (let i = signs.nextRow(); i >= 0; i = signs.nextRow()) if (!linkSparseRow(M, signs, i)) return NO_SIGNS;
  return signs.values;
}

/** Needs no search: the rows meet the entries of each column in their order. */
function isOwnMirror(M: Sparse): bool {
  const start = mark();
  const next = ints(M.n);
  next.copy(M.start, M.n);
  let i = 0;
  while (i < M.n && meetsMirror(M, next, i)) i++;
  rewind(start);
  return i === M.n;
}

export function meetsMirror(M: Sparse, next: Ints, i: i32): bool {
  for (let k = M.start[i], end = M.start[i + 1]; k < end; k++) {
    const j = M.index[k];
    const mirror = next[j];
    if (mirror === M.start[j + 1] || M.index[mirror] !== i || M.values[mirror] !== M.values[k]) return false;
    next[j] = mirror + 1;
  }
  return true;
}

export function linkSparseRow(M: Sparse, signs: Signs, i: i32): bool {
  for (let k = M.start[i], end = M.start[i + 1]; k < end; k++) {
    if (!signs.link(i, M.index[k], M.values[k], offDiagonalEntry(M, M.index[k], i))) return false;
  }
  return true;
}

/** Up to rounding. An entry may then lack its mirror image. */
export function isSparseSymmetric(M: Sparse): bool {
  for (let i = 0; i < M.n; i++) if (!isRowSymmetric(M, i)) return false;
  return true;
}

export function isRowSymmetric(M: Sparse, i: i32): bool {
  for (let k = M.start[i], end = M.start[i + 1]; k < end; k++) {
    const j = M.index[k];
    if (!differByRounding(M.values[k], offDiagonalEntry(M, j, i), M.diagonal[i], M.diagonal[j])) return false;
  }
  return true;
}

function offDiagonalEntry(M: Sparse, row: i32, col: i32): f64 {
  const first = M.start[row];
  const k = M.index.from(first).placeOf(col, M.start[row + 1] - first);
  return k < 0 ? 0 : M.values[first + k];
}

/** The graph of M + T, where T is its transpose. */
export function symmetricGraph(M: Sparse, T: Sparse): Graph {
  const n = M.n;
  const union = record<Graph>();
  union.n = n;
  union.start = ints(n + 1);
  union.index = ints(2 * M.start[n]);
  let count = 0;
  for (let i = 0, p = 0, q = 0; i < n; i++) {
    union.start[i] = count;
    while (p < M.start[i + 1] || q < T.start[i + 1]) {
      const inRow = p < M.start[i + 1] ? M.index[p] : n;
      const inColumn = q < T.start[i + 1] ? T.index[q] : n;
      union.index[count++] = min(inRow, inColumn);
      p += i32(inRow <= inColumn);
      q += i32(inColumn <= inRow);
    }
  }
  union.start[n] = count;
  return union;
}

/** out ← Mx */
export function multiplySparse(M: Sparse, x: Doubles, out: Doubles): void {
  for (let i = 0, n = M.n; i < n; i++) out[i] = M.diagonal[i] * x[i] + inline.always(offDiagonalProduct(M, i, x));
}

/** Row i without its diagonal entry, times x. A row with no gaps, as in a full triangle, is a dense vector. */
export function offDiagonalProduct(M: Sparse, i: i32, x: Doubles): f64 {
  const first = M.start[i];
  const count = M.start[i + 1] - first;
  const index = M.index.from(first);
  const values = M.values.from(first);
  if (count >= 8 && index[count - 1] - index[0] === count - 1) return dot(values, x.from(index[0]), count);
  let sum: f64 = 0;
  for (let k = 0; k < count; k++) sum += values[k] * x[index[k]];
  return sum;
}

/** residual ← b − (M + diag(shift))x in the rows that are kept. Returns the backward error. */
export function sparseResidual(M: Sparse, shift: Doubles, b: Doubles, x: Doubles, residual: Doubles): f64 {
  const start = mark();
  const terms = doubles(M.n);
  const index = M.index;
  const values = M.values;
  for (let i = 0, n = M.n; i < n; i++) {
    residual[i] = 0;
    if (shift[i] === Infinity) continue;
    let sum = (M.diagonal[i] + shift[i]) * x[i];
    let size = abs(sum);
    for (let k = M.start[i], end = M.start[i + 1]; k < end; k++) {
      const term = values[k] * x[index[k]];
      sum += term;
      size += abs(term);
    }
    residual[i] = b[i] - sum;
    terms[i] = size + abs(b[i]);
  }
  rewind(start);
  return backwardError(residual, terms, M.rowSizes, x, M.n);
}
