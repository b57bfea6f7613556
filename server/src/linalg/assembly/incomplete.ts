// The modified incomplete factorisation that changes only the diagonal: M + diag(shift) ≈ (D + L)D⁻¹(D + U), with L and U
// the triangles of M. Scaled so that D = I, Eisenstat's trick gives the preconditioned product for the price of a plain one.
import { Doubles, doubles, record } from './memory';
import { KeptPart, Triangle } from './split';

/** Rows of a triangle are solved so many at a time: see index.ts. */
const CHUNK = 4096;

@unmanaged
export class Incomplete {
  part: KeptPart;
  size: i32;
  lower: Triangle;
  upper: Triangle;
  /** 1/√D */
  scales: Doubles;
  /** The scaled diagonal, less 2. */
  excess: Doubles;
  work: Doubles;
}

/** Takes over the part's triangles. */
export function factorIncompletely(part: KeptPart, compensation: f64): Incomplete {
  const A = record<Incomplete>();
  const size = (A.size = part.matrix.size);
  A.part = part;
  A.lower = part.matrix.lower;
  A.upper = part.matrix.upper;
  A.scales = doubles(size);
  A.excess = doubles(size);
  A.work = doubles(size);
  for (let i = 0; i < size; i++) eliminateRow(A, i, compensation);
  for (let i = 0; i < size; i++) {
    scaleRow(A.lower, A.scales, i);
    scaleRow(A.upper, A.scales, i);
  }
  return A;
}

/** Finds the pivot that keeps the sum of row i. `work` holds each earlier row's upper sum over its pivot. */
export function eliminateRow(A: Incomplete, i: i32, compensation: f64): void {
  let upperSum: f64 = 0;
  for (let k = A.upper.start[i], end = A.upper.start[i + 1]; k < end; k++) upperSum += A.upper.values[k];
  // Within these limits it is symmetric over-relaxation with a factor from 1 to 2 for each row, and cannot break down.
  const diagonal = A.part.matrix.diagonal[i];
  const pivot = min(max(diagonal - compensation * lowerProduct(A.lower, i, A.work), 0.5 * diagonal), diagonal);
  A.work[i] = upperSum / pivot;
  A.scales[i] = 1 / sqrt(pivot);
  A.excess[i] = diagonal / pivot - 2;
}

export function scaleRow(triangle: Triangle, scales: Doubles, i: i32): void {
  const values = triangle.values;
  for (let k = triangle.start[i], end = triangle.start[i + 1]; k < end; k++) {
    values[k] *= scales[i] * scales[triangle.index[k]];
  }
}

export function incompleteSize(A: Incomplete): i32 {
  return A.size;
}

/** out ← the right-hand side of the preconditioned system. */
export function enterIncomplete(A: Incomplete, b: Doubles, out: Doubles): void {
  for (let i = 0; i < A.size; i++) out[i] = A.scales[i] * A.part.gather(b, i) - lowerProduct(A.lower, i, out);
}

/** out ← (I + L)⁻¹ · the scaled matrix · (I + U)⁻¹x */
export function applyIncomplete(A: Incomplete, x: Doubles, out: Doubles): void {
  solveUpper(A.upper, x, out, A.size);
  for (let first = 0; first < A.size; first += CHUNK) forwardRows(A, x, out, first, min(first + CHUNK, A.size));
}

/** out ← the solution that y stands for, with 0 in the rows that are left out. */
export function leaveIncomplete(A: Incomplete, y: Doubles, out: Doubles): void {
  solveUpper(A.upper, y, A.work, A.size);
  for (let i = 0; i < A.size; i++) A.work[i] *= A.scales[i];
  A.part.scatter(A.work, out);
}

function solveUpper(upper: Triangle, x: Doubles, out: Doubles, size: i32): void {
  for (let end = size; end > 0; end -= CHUNK) backwardRows(upper, x, out, max(end - CHUNK, 0), end);
}

export function backwardRows(upper: Triangle, x: Doubles, out: Doubles, first: i32, end: i32): void {
  const start = upper.start;
  const index = upper.index;
  const values = upper.values;
  let k = start[end] - 1;
  for (let i = end - 1; i >= first; i--) {
    let sum = x[i];
    for (const last = start[i]; k >= last; k--) sum -= values[k] * out[index[k]];
    out[i] = sum;
  }
}

export function forwardRows(A: Incomplete, x: Doubles, out: Doubles, first: i32, end: i32): void {
  const start = A.lower.start;
  const index = A.lower.index;
  const values = A.lower.values;
  const excess = A.excess;
  const work = A.work;
  let k = start[first];
  for (let i = first; i < end; i++) {
    let sum = x[i] + excess[i] * out[i];
    for (const next = start[i + 1]; k < next; k++) sum -= values[k] * work[index[k]];
    work[i] = sum;
    out[i] += sum;
  }
}

function lowerProduct(lower: Triangle, i: i32, x: Doubles): f64 {
  let sum: f64 = 0;
  for (let k = lower.start[i], end = lower.start[i + 1]; k < end; k++) sum += lower.values[k] * x[lower.index[k]];
  return sum;
}
