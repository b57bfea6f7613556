// The levels of algebraic multigrid. Strongly coupled unknowns are joined into aggregates, each of which is one unknown of the
// next level. It needs no grid, and is so cheap that it is done afresh for every active set.
import { Doubles, doubles, filledInts, Ints, ints, record } from './memory';
import { allocateSplit, Split, Triangle } from './split';

/** Two by two on a plane grid. Each level is visited twice as often as the one above, so it must be well under half its size. */
const AGGREGATE = 4;
/** A coupling is strong if it is this share of the strongest in its row. */
const STRONG = 0.25;
/** Sweeps alone deal with a row whose diagonal is so many times its couplings. */
const DOMINANT = 2.5;
/** No more unknowns than this are weighed for a place in one aggregate. */
const MOST_CANDIDATES = 64;

export const UNJOINED = -1;
const UNDECIDED = -2;

const candidates = ints(MOST_CANDIDATES);
const pulls = doubles(MOST_CANDIDATES);
let candidateCount = 0;

@unmanaged
export class Level {
  A: Split;
  /** Of each unknown, or UNJOINED. */
  aggregates: Ints;
  aggregateCount: i32;
  /** The unknowns, aggregate by aggregate, as linked lists. */
  firstMember: Ints;
  nextMember: Ints;
}

export function aggregate(A: Split): Level {
  const level = record<Level>();
  const size = A.size;
  level.A = A;
  level.aggregates = ints(size);
  level.firstMember = ints(size);
  level.nextMember = ints(size);
  level.aggregateCount = 0;
  const strong = doubles(size);
  for (let i = 0; i < size; i++) weighRow(level, strong, i);
  for (let i = 0; i < size; i++) if (level.aggregates[i] === UNDECIDED) growAggregate(level, strong, i);
  return level;
}

/** Only negative entries couple: they alone make neighbours move alike. */
export function weighRow(level: Level, strong: Doubles, i: i32): void {
  let sum: f64 = 0;
  let strongest: f64 = 0;
  for (let side = 0; side < 2; side++) {
    const part = side ? level.A.upper : level.A.lower;
    for (let k = part.start[i], end = part.start[i + 1]; k < end; k++) {
      const pull = -part.values[k];
      if (pull > 0) sum += pull;
      if (pull > strongest) strongest = pull;
    }
  }
  strong[i] = STRONG * strongest;
  level.aggregates[i] = level.A.diagonal[i] > DOMINANT * sum ? UNJOINED : UNDECIDED;
}

/** Takes in, one by one, the unknown that is coupled most to those it has. One that finds nobody joins a neighbour. */
export function growAggregate(level: Level, strong: Doubles, root: i32): void {
  const own = level.aggregateCount;
  level.firstMember[own] = -1;
  candidateCount = 0;
  for (let count = 1, member = root; member >= 0; count++) {
    join(level, member, own);
    if (count === AGGREGATE) break;
    addCandidates(level, level.A.upper, member, strong[member]);
    addCandidates(level, level.A.lower, member, strong[member]);
    member = takeBestCandidate();
  }
  const other = level.firstMember[own] === root ? neighbouringAggregate(level, root, strong[root]) : UNJOINED;
  if (other === UNJOINED) level.aggregateCount++;
  else join(level, root, other);
}

function join(level: Level, i: i32, aggregate: i32): void {
  level.aggregates[i] = aggregate;
  level.nextMember[i] = level.firstMember[aggregate];
  level.firstMember[aggregate] = i;
}

function addCandidates(level: Level, part: Triangle, i: i32, strong: f64): void {
  for (let k = part.start[i], end = part.start[i + 1]; k < end; k++) {
    const j = part.index[k];
    const pull = -part.values[k];
    if (pull < strong || level.aggregates[j] !== UNDECIDED) continue;
    let slot = 0;
    while (slot < candidateCount && candidates[slot] !== j) slot++;
    if (slot < candidateCount) pulls[slot] += pull;
    else if (slot < MOST_CANDIDATES) {
      candidates[slot] = j;
      pulls[candidateCount++] = pull;
    }
  }
}

/** Of about equal ones the earliest, which is nearest to the root. That keeps aggregates round. −1 when there is none. */
function takeBestCandidate(): i32 {
  let best = -1;
  let toBeat: f64 = 0;
  for (let slot = 0; slot < candidateCount; slot++) {
    if (pulls[slot] <= toBeat) continue;
    best = slot;
    toBeat = 1.25 * pulls[slot];
  }
  if (best < 0) return -1;
  pulls[best] = 0;
  return candidates[best];
}

function neighbouringAggregate(level: Level, i: i32, strong: f64): i32 {
  let found = UNJOINED;
  let strongest = strong;
  for (let side = 0; side < 2; side++) {
    const part = side ? level.A.upper : level.A.lower;
    for (let k = part.start[i], end = part.start[i + 1]; k < end; k++) {
      if (-part.values[k] < strongest || level.aggregates[part.index[k]] < 0) continue;
      found = level.aggregates[part.index[k]];
      strongest = -part.values[k];
    }
  }
  return found;
}

/** Galerkin's product: the entry between two aggregates is the sum of those between their members. */
export function coarserMatrix(fine: Level): Split {
  const coarse = allocateSplit(fine.aggregateCount, fine.A.entries - fine.A.size);
  const slots = filledInts(coarse.size, -1);
  for (let i = 0; i < coarse.size; i++) sumRow(coarse, fine, slots, i);
  return coarse;
}

/** `slots` tells where a column is in the row being summed, and is left as it was found. */
export function sumRow(coarse: Split, fine: Level, slots: Ints, i: i32): void {
  const lower = coarse.lower;
  const upper = coarse.upper;
  let below = lower.start[i];
  let above = upper.start[i];
  let diagonal: f64 = 0;
  for (let member = fine.firstMember[i]; member >= 0; member = fine.nextMember[member]) {
    diagonal += fine.A.diagonal[member];
    for (let side = 0; side < 2; side++) {
      const part = side ? fine.A.upper : fine.A.lower;
      for (let k = part.start[member], end = part.start[member + 1]; k < end; k++) {
        const j = fine.aggregates[part.index[k]];
        if (j === i) diagonal += part.values[k];
        if (j === i || j === UNJOINED) continue;
        const to = j < i ? lower : upper;
        if (slots[j] >= 0) to.values[slots[j]] += part.values[k];
        else {
          const slot = (slots[j] = j < i ? below++ : above++);
          to.index[slot] = j;
          to.values[slot] = part.values[k];
        }
      }
    }
  }
  for (let k = lower.start[i]; k < below; k++) slots[lower.index[k]] = -1;
  for (let k = upper.start[i]; k < above; k++) slots[upper.index[k]] = -1;
  lower.start[i + 1] = below;
  upper.start[i + 1] = above;
  coarse.diagonal[i] = diagonal;
}
