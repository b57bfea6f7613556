// Bound propagation: each row of lower ≤ Ax ≤ upper tightens the bounds of x, until some row cannot be met.
import { Doubles, doubles, filledDoubles, filledInts, Ints, ints, record } from '../../linalg/assembly/memory';
import { Rows } from './rows';

const PASSES = 4;
/** A shortfall, or a tightening, counts from this share of the sizes involved. */
const CLEAR: f64 = 1e-6;

@unmanaged
export class Propagation {
  A: Rows;
  lower: Doubles;
  upper: Doubles;
  /** The tightenings in order, each by its row and its place in that row, and 1 for the row's lower bound or −1 for the upper. */
  count: i32;
  room: i32;
  rows: Ints;
  places: Ints;
  signs: Doubles;
}

/** Overwrites the bounds of x. Gives 0 if it finds no conflict, else writes the rows' weights and gives what `explain` does. */
export function propagateBounds(
  A: Rows,
  columns: i32,
  rowLower: Doubles,
  rowUpper: Doubles,
  lower: Doubles,
  upper: Doubles,
  y: Doubles,
): i32 {
  const state = record<Propagation>();
  state.A = A;
  state.lower = lower;
  state.upper = upper;
  state.count = 0;
  state.room = 0;
  state.rows = ints(4 * columns);
  state.places = ints(4 * columns);
  state.signs = doubles(4 * columns);
  for (let pass = 0; pass < PASSES; pass++) {
    const before = state.count;
    for (let i = 0; i < A.n; i++) {
      if (!applyRow(state, i, 1, rowLower[i])) return explain(state, columns, i, 1, y);
      if (!applyRow(state, i, -1, -rowUpper[i])) return explain(state, columns, i, -1, y);
    }
    if (pass > 0 && state.count === before) break;
    // The first pass tightens nothing, so that a row which is impossible by itself is blamed alone.
    state.room = 4 * columns;
  }
  return 0;
}

/** Tightens the bounds by sign · (row i)x ≥ demand. False when no x within them meets that. */
export function applyRow(state: Propagation, i: i32, sign: f64, demand: f64): bool {
  if (demand === -Infinity) return true;
  const columns = state.A.columnsOf(i);
  const values = state.A.valuesOf(i);
  const length = state.A.length(i);
  let surplus = -demand;
  let size = abs(demand);
  let unlimited = -1;
  for (let k = 0; k < length; k++) {
    const a = sign * values[k];
    if (a === 0) continue;
    const most = a * (a > 0 ? state.upper : state.lower)[columns[k]];
    if (most < Infinity) {
      surplus += most;
      size += abs(most);
    } else if (unlimited >= 0) return true;
    else unlimited = k;
  }
  if (unlimited < 0 && surplus < -CLEAR * size) return false;

  const end = unlimited < 0 ? length : unlimited + 1;
  for (let k = max(unlimited, 0); k < end && state.count < state.room; k++) {
    const a = sign * values[k];
    const j = columns[k];
    const tightened = a > 0 ? state.lower : state.upper;
    const opposite = a > 0 ? state.upper : state.lower;
    const bound = unlimited < 0 ? opposite[j] - max(surplus, 0) / a : -surplus / a;
    if (a === 0 || !(a * (bound - tightened[j]) > CLEAR * size)) continue;
    tightened[j] = bound;
    state.rows[state.count] = i;
    state.places[state.count] = k;
    state.signs[state.count++] = sign;
  }
  return true;
}

/**
 * Goes back from the row that failed, and adds to it each row that gave a bound it relies on, so that this unknown cancels.
 * Gives 2 if each new row left the earlier cancellations alone, which shows that none can be spared, and 1 otherwise.
 */
function explain(state: Propagation, columns: i32, failed: i32, sign: f64, y: Doubles): i32 {
  const A = state.A;
  const sums = filledDoubles(columns, 0);
  const isCancelled = filledInts(columns, 0);
  y.clear(A.n);
  let isMinimal = addRow(A, failed, sign, y, sums, isCancelled);
  for (let step = state.count - 1; step >= 0; step--) {
    const i = state.rows[step];
    const j = A.columnsOf(i)[state.places[step]];
    const weight = -sums[j] / A.valuesOf(i)[state.places[step]];
    if (!(weight * state.signs[step] > 0)) continue;
    if (!addRow(A, i, weight, y, sums, isCancelled)) isMinimal = false;
    sums[j] = 0;
    isCancelled[j] = 1;
  }
  return isMinimal ? 2 : 1;
}

/** Tells whether the row is new, and meets no cancelled column. */
function addRow(A: Rows, i: i32, weight: f64, y: Doubles, sums: Doubles, isCancelled: Ints): bool {
  const columns = A.columnsOf(i);
  const values = A.valuesOf(i);
  let isApart = y[i] === 0;
  y[i] += weight;
  for (let k = 0, length = A.length(i); k < length; k++) {
    sums[columns[k]] += weight * values[k];
    if (values[k] !== 0 && isCancelled[columns[k]]) isApart = false;
  }
  return isApart;
}
