// Multifrontal LU on the supernodes of M + Mᵀ. Each front pivots among the rows and columns that are complete in it. Those
// with no safe pivot, as on a zero diagonal, are delayed: they pass to the parent front with the Schur complement.
import { allocateFront, factorFront, Front } from './front';
import { allocateLu, Lu, luLostPivot } from './lu';
import { Doubles, doubles, filledInts, Ints, ints, record, reserve, rewind } from './memory';
import { Sparse } from './sparse';
import { Supernodes } from './supernodes';

/**
 * Delayed pivots enlarge a front, and the columns beside a few dense rows could make it as large as M. Once it has taken this many,
 * and twice its own size, its children accept any pivot but 0. The check for lost pivots and refinement then judge the factors.
 */
const MOST_DELAYED = 1500;

@unmanaged
export class Assembly {
  shape: Supernodes;
  lu: Lu;
  /** The fronts whose parents are still to come, and how many of them belong to each supernode. */
  pending: Ints;
  pendingCount: i32;
  childCounts: Ints;
  /** How many pivots the children of each supernode have left to it. */
  delayed: Ints;
  /** Their Schur complements, one after another. */
  stack: Doubles;
  stackSize: i32;
  stackCapacity: f64;
  /** The place in the current front of each row and column of M, and of each row of a child. */
  rowPlace: Ints;
  columnPlace: Ints;
  places: Ints;

  /** Counted from the latest. */
  @inline child(c: i32): Front {
    return changetype<Front>(this.pending[this.pendingCount - 1 - c]);
  }
}

/** Null when the matrix is singular to working precision. */
export function factorSparseLu(
  M: Sparse,
  transposed: Sparse,
  shape: Supernodes,
  shift: Doubles,
  threshold: f64,
): Lu | null {
  const lu = allocateLu(M.n, M.rowSizes, M.diagonal, shift);
  const assembly = startAssembly(shape, lu);
  for (let s = 0; s < shape.count; s++) {
    const border = shape.height[s] - shape.width(s);
    const front = openFront(assembly, s);
    addEntries(assembly, s, front, M, transposed, shift);
    for (let c = 0; c < assembly.childCounts[s]; c++) addLatestChild(assembly, front);
    const parent = border > 0 ? shape.owner[shape.rowsOf(s)[shape.width(s)]] : s;
    const mayDelay = assembly.delayed[parent] + assembly.delayed[s] <= max(MOST_DELAYED, 2 * shape.height[parent]);
    factorFront(front, mayDelay ? threshold : 0, lu.work);
    lu.append(front);
    if (border > 0) passOn(assembly, front, parent);
    else if (front.rank < front.size) return null;
  }
  return luLostPivot(lu) ? null : lu;
}

function startAssembly(shape: Supernodes, lu: Lu): Assembly {
  const assembly = record<Assembly>();
  assembly.shape = shape;
  assembly.lu = lu;
  assembly.pending = ints(shape.count);
  assembly.pendingCount = 0;
  assembly.delayed = filledInts(shape.count, 0);
  assembly.childCounts = filledInts(shape.count, 0);
  assembly.stackSize = 0;
  assembly.rowPlace = ints(lu.n);
  assembly.columnPlace = ints(lu.n);
  assembly.places = ints(lu.n);
  allocateStack(assembly);
  return assembly;
}

/** A dry run without delays finds how high the stack gets, and whether the factors will fit beside it. */
function allocateStack(assembly: Assembly): void {
  const shape = assembly.shape;
  const pending = assembly.pending;
  let factors: f64 = 0;
  let stacked: f64 = 0;
  let peak: f64 = 0;
  for (let s = 0, count = 0; s < shape.count; s++) {
    const front = f64(shape.height[s]) * f64(shape.height[s]);
    if (shape.height[s] > shape.width(s)) peak = max(peak, stacked + front);
    for (; count > 0; count--) {
      const child = pending[count - 1];
      if (shape.rowsOf(child)[shape.width(child)] >= shape.first[s + 1]) break;
      stacked -= complementEntries(shape, child);
    }
    factors += front - complementEntries(shape, s);
    stacked += complementEntries(shape, s);
    if (shape.height[s] > shape.width(s)) pending[count++] = s;
  }
  reserve(8 * (factors + peak));
  assembly.stack = doubles(peak);
  assembly.stackCapacity = peak;
}

function complementEntries(shape: Supernodes, s: i32): f64 {
  const border = f64(shape.height[s] - shape.width(s));
  return border * border;
}

/** A front of zeros with the supernode's own columns, then what its children delayed, then its border. */
export function openFront(assembly: Assembly, s: i32): Front {
  const shape = assembly.shape;
  const rows = shape.rowsOf(s);
  const width = shape.width(s);
  const height = shape.height[s];
  const delayed = assembly.delayed[s];
  const size = height + delayed;
  if (height > width) growStack(assembly, f64(size) * f64(size));

  const front = allocateFront(size, width + delayed);
  for (let i = 0; i < height; i++) {
    const place = i < width ? i : i + delayed;
    front.rows[place] = shape.order[rows[i]];
    front.cols[place] = shape.order[rows[i]];
  }
  for (let c = 0, next = width; c < assembly.childCounts[s]; c++) {
    const child = assembly.child(c);
    front.rows.from(next).copy(child.rows.from(child.rank), delayedBy(child));
    front.cols.from(next).copy(child.cols.from(child.rank), delayedBy(child));
    next += delayedBy(child);
  }
  for (let i = 0; i < size; i++) {
    assembly.rowPlace[front.rows[i]] = i;
    assembly.columnPlace[front.cols[i]] = i;
  }
  front.values.clear(size * size);
  return front;
}

function delayedBy(front: Front): i32 {
  return front.candidates - front.rank;
}

function growStack(assembly: Assembly, room: f64): void {
  const needed = f64(assembly.stackSize) + room;
  if (needed <= assembly.stackCapacity) return;
  const stack = doubles(2 * needed);
  stack.copy(assembly.stack, assembly.stackSize);
  assembly.stack = stack;
  assembly.stackCapacity = 2 * needed;
}

/** Every entry of M goes to the front that owns the earlier of its row and column. */
export function addEntries(
  assembly: Assembly,
  s: i32,
  front: Front,
  M: Sparse,
  transposed: Sparse,
  shift: Doubles,
): void {
  const shape = assembly.shape;
  const scales = assembly.lu.rowScales;
  const place = shape.place;
  const rowPlace = assembly.rowPlace;
  const columnPlace = assembly.columnPlace;
  const values = front.values;
  const size = front.size;
  for (let c = 0; c < shape.width(s); c++) {
    const j = shape.first[s] + c;
    const node = shape.order[j];
    const scale = scales[node];
    values[c * size + c] = scale * (M.diagonal[node] + shift[node]);
    for (let k = M.start[node], end = M.start[node + 1], cols = M.index, entries = M.values; k < end; k++) {
      if (place[cols[k]] > j) values[columnPlace[cols[k]] * size + c] = scale * entries[k];
    }
    const rows = transposed.index;
    for (let k = transposed.start[node], end = transposed.start[node + 1], entries = transposed.values; k < end; k++) {
      if (place[rows[k]] > j) values[c * size + rowPlace[rows[k]]] = scales[rows[k]] * entries[k];
    }
  }
}

export function addLatestChild(assembly: Assembly, front: Front): void {
  const child = assembly.child(0);
  const count = child.size - child.rank;
  const places = assembly.places;
  assembly.pendingCount--;
  assembly.stackSize -= count * count;
  for (let i = 0; i < count; i++) places[i] = assembly.rowPlace[child.rows[child.rank + i]];
  for (let j = 0; j < count; j++) {
    const source = assembly.stack.from(assembly.stackSize + j * count);
    const column = front.values.from(assembly.columnPlace[child.cols[child.rank + j]] * front.size);
    for (let i = 0; i < count; i++) column[places[i]] += source[i];
  }
}

/** Moves the Schur complement to the stack, and closes the gap that it leaves in the front. */
export function passOn(assembly: Assembly, front: Front, parent: i32): void {
  const rank = front.rank;
  const count = front.size - rank;
  for (let j = 0; j < count; j++) {
    const column = front.upper.from(j * front.size);
    assembly.stack.from(assembly.stackSize + j * count).copy(column.from(rank), count);
    front.upper.from(j * rank).copy(column, rank);
  }
  rewind(front.upper.from(count * rank).address);
  assembly.stackSize += count * count;
  assembly.pending[assembly.pendingCount++] = changetype<i32>(front);
  assembly.childCounts[parent] += 1;
  assembly.delayed[parent] += delayedBy(front);
}
