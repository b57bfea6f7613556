import { Doubles, Ints } from '../../linalg/assembly/memory';
import { Rows } from './rows';

export const UNIT_ROUNDOFF: f64 = f64.EPSILON / 2;
/** Dekker's constant, 2²⁷ + 1: it splits a number into halves whose products are exact. */
const SPLITTER: f64 = 134217729;

// What `sumRow` knows of its last result.
let lastSize: f64 = 0;
let lastError: f64 = 0;

/** values ← Ax + values, as ../row-sums.ts describes it. */
export function sumRows(A: Rows, x: Doubles, values: Doubles, sizes: Doubles, errors: Doubles): void {
  for (let i = 0; i < A.n; i++) {
    // Adding 0 turns −0 into 0.
    values[i] = sumRow(A, i, x, values[i]) + 0;
    sizes[i] = lastSize;
    errors[i] = lastError;
  }
}

/** Solves a box LCP whose M has a positive diagonal and is lower triangular in this order. x must be 0 at first. */
export function substituteInBox(M: Rows, q: Doubles, lower: Doubles, upper: Doubles, order: Ints, x: Doubles): void {
  for (let step = 0; step < M.n; step++) {
    const i = order[step];
    x[i] = min(max(-sumRow(M, i, x, q[i]) / M.entry(i, i), lower[i]), upper[i]);
  }
}

/** As if in twice the precision (Ogita, Rump and Oishi's Dot2). */
export function sumRow(A: Rows, i: i32, x: Doubles, offset: f64): f64 {
  const columns = A.columnsOf(i);
  const entries = A.valuesOf(i);
  const length = A.length(i);
  let sum = offset;
  let size = abs(offset);
  let lost: f64 = 0;
  let lostSize: f64 = 0;
  for (let k = 0; k < length; k++) {
    const b = x[columns[k]];
    if (b === 0) continue;
    const a = entries[k];
    const term = a * b;
    const aHigh = SPLITTER * a - (SPLITTER * a - a);
    const bHigh = SPLITTER * b - (SPLITTER * b - b);
    const aLow = a - aHigh;
    const bLow = b - bHigh;
    const lostInProduct = aLow * bLow - (term - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
    const next = sum + term;
    const added = next - sum;
    const lostInSum = sum - (next - added) + (term - added);
    sum = next;
    size += abs(term);
    lost += lostInProduct + lostInSum;
    lostSize += abs(lostInProduct) + abs(lostInSum);
  }
  lastSize = size;
  // A number beyond 1e300 cannot be split, which leaves the plain sum and its bound.
  if (!isFinite(lostSize)) {
    lastError = f64(length + 2) * UNIT_ROUNDOFF * size;
    return sum;
  }
  lastError = lostSize === 0 ? 0 : UNIT_ROUNDOFF * (abs(sum + lost) + f64(length + 2) * lostSize);
  return sum + lost;
}
