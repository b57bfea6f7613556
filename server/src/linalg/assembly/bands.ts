// Work that is cut into bands, which any thread may take. Every number is summed in one order whoever takes its band, so the
// result does not depend on the threads.
import { packIn, ROOM_BYTES } from './gemm';
import { allocate, ints, record } from './memory';

/** Tells whether any helpers have been asked to come, for work that takes as long as so many multiplications. */
declare function callHelpers(work: f64): bool;

/**
 * Each has an instance of its own on this memory. Instances lay out their constants alike, and so agree on all below, and on
 * the records in which tasks find their operands.
 */
export const MOST_HELPERS = 7;
/** Enough for all threads. */
export const BANDS = MOST_HELPERS + 1;
/** Reading a double from memory takes as long as so many multiplications in a product of matrices. */
export const WORK_PER_READ: f64 = 4;
/** Less is done before a helper has woken. */
const LEAST_SHARED_WORK: f64 = 2e6;
/** A helper that has nothing to do for so many nanoseconds leaves, since it may be wanted in another memory. */
const IDLE: i64 = 20_000_000;

/** It must not allocate. */
type Task = (first: i32, end: i32) => void;

@unmanaged
class Shared {
  task: usize;
  count: i32;
  height: i32;
  /** The size of the memory that holds the operands. */
  pages: i32;
}

const shared = record<Shared>();
// Counts of bands, and for each helper whether it is here or on its way.
const untaken = allocate(4);
const unfinished = allocate(4);
const isCalled = ints(MOST_HELPERS);
const rooms = allocate(f64(MOST_HELPERS) * ROOM_BYTES);

/** Does `task` from 0 to `count`: whole, or in bands of this height. This thread works too, so a late helper holds nothing up. */
export function inBands(task: Task, count: i32, height: i32, work: f64): void {
  if (work < LEAST_SHARED_WORK || count < 2 * height || !callHelpers(work)) {
    task(0, count);
    return;
  }
  const bands = (count + height - 1) / height;
  shared.task = changetype<usize>(task);
  shared.count = count;
  shared.height = height;
  shared.pages = memory.size();
  atomic.store<i32>(unfinished, bands);
  atomic.store<i32>(untaken, bands);
  atomic.notify(untaken, bands - 1);
  takeBands();
  for (let left = atomic.load<i32>(unfinished); left > 0; left = atomic.load<i32>(unfinished))
    atomic.wait<i32>(unfinished, left, -1);
}

/** From the last, which in a triangle are the longest. The task stays as it is while a band of it is unfinished. */
function takeBands(): void {
  for (let count = atomic.load<i32>(untaken); count > 0; count = atomic.load<i32>(untaken)) {
    if (atomic.cmpxchg<i32>(untaken, count, count - 1) !== count) continue;
    // An engine may not yet have told this thread that the memory has grown.
    if (memory.size() < shared.pages) memory.grow(0);
    changetype<Task>(shared.task)((count - 1) * shared.height, min(count * shared.height, shared.count));
    if (atomic.sub<i32>(unfinished, 1) === 1) atomic.notify(unfinished, 1);
  }
}

/** Whether that helper has still to be called. From now on it counts as called. */
export function needsCall(helper: i32): bool {
  return atomic.xchg<i32>(changetype<usize>(isCalled.from(helper)), 1) === 0;
}

/** All that a helper's thread does. */
export function help(helper: i32): void {
  packIn(rooms + usize(helper * ROOM_BYTES));
  do takeBands();
  while (atomic.wait<i32>(untaken, 0, IDLE) !== AtomicWaitResult.TIMED_OUT);
  atomic.store<i32>(changetype<usize>(isCalled.from(helper)), 0);
}
