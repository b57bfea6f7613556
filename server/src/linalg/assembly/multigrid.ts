// Notay and Vassilevski's K-cycle on the levels of aggregation.ts. Each level is solved by flexible Krylov steps, whose
// direction comes from a Gauss–Seidel sweep, the next level, and a sweep back.
import { aggregate, coarserMatrix, UNJOINED } from './aggregation';
import { Doubles, doubles, filledDoubles, Ints, record } from './memory';
import { KeptPart, Split } from './split';
import { dot, scaleAndAdd, subtractScaled } from './vectors';

/** Rows are swept so many at a time: see index.ts. */
const CHUNK = 4096;
/** By its share of the entries above it, a level gets two steps, one, or is not worth having. */
const SHARE_FOR_TWO_STEPS = 0.45;
const SHARE_FOR_ONE_STEP = 0.8;

/** A level, with the state of its Krylov method. */
@unmanaged
export class Cycle {
  A: Split;
  aggregates: Ints;
  coarser: Cycle | null;
  /** For each visit from the level above. */
  steps: i32;
  inverses: Doubles;
  /** The solution and its residual. One place before each takes what is summed for UNJOINED, and gives 0 for it. */
  y: Doubles;
  r: Doubles;
  /** The new direction and its product. */
  z: Doubles;
  Az: Doubles;
  /** The last direction and its product. */
  p: Doubles;
  Ap: Doubles;
  /** Of the last direction; 0 when there is none. */
  curvature: f64;
}

export function buildMultigrid(part: KeptPart): Cycle {
  return cycleOn(part.matrix);
}

function cycleOn(A: Split): Cycle {
  const size = A.size;
  const cycle = record<Cycle>();
  cycle.A = A;
  cycle.inverses = doubles(size);
  // A singular M can sum to 0.
  for (let i = 0; i < size; i++) cycle.inverses[i] = A.diagonal[i] > 0 ? 1 / A.diagonal[i] : 0;
  cycle.y = filledDoubles(size + 1, 0).from(-UNJOINED);
  cycle.r = filledDoubles(size + 1, 0).from(-UNJOINED);
  cycle.z = doubles(size);
  cycle.Az = doubles(size);
  cycle.p = filledDoubles(size, 0);
  cycle.Ap = filledDoubles(size, 0);
  cycle.curvature = 0;
  cycle.coarser = null;
  const level = aggregate(A);
  cycle.aggregates = level.aggregates;
  if (level.aggregateCount === 0) return cycle;
  const coarse = coarserMatrix(level);
  const share = f64(coarse.entries) / f64(A.entries);
  if (share > SHARE_FOR_ONE_STEP) return cycle;
  const coarser = (cycle.coarser = cycleOn(coarse));
  coarser.steps = share > SHARE_FOR_TWO_STEPS ? 1 : 2;
  return cycle;
}

/** Starts from 0 with this right-hand side. Gives what `stepMultigrid` does. */
export function enterMultigrid(part: KeptPart, cycle: Cycle, b: Doubles): f64 {
  for (let i = 0; i < cycle.A.size; i++) cycle.r[i] = part.gather(b, i);
  return residualSize(cycle);
}

/** Gives the sum of rᵢ²/Mᵢᵢ, or NaN when the method breaks down. */
export function stepMultigrid(cycle: Cycle): f64 {
  return step(cycle) ? residualSize(cycle) : NaN;
}

export function leaveMultigrid(part: KeptPart, cycle: Cycle, out: Doubles): void {
  part.scatter(cycle.y, out);
}

export function residualSize(cycle: Cycle): f64 {
  const r = cycle.r;
  const inverses = cycle.inverses;
  let sum: f64 = 0;
  for (let i = 0, size = cycle.A.size; i < size; i++) sum += r[i] * r[i] * inverses[i];
  return sum;
}

/** Goes along a new direction, conjugate to the last, until the residual is at right angles to it. False if it curves down. */
function step(cycle: Cycle): bool {
  const size = cycle.A.size;
  findDirection(cycle);
  const overlap = cycle.curvature > 0 ? dot(cycle.p, cycle.Az, size) / cycle.curvature : 0;
  scaleAndAdd(cycle.p, cycle.z, -overlap, size);
  scaleAndAdd(cycle.Ap, cycle.Az, -overlap, size);
  cycle.curvature = dot(cycle.p, cycle.Ap, size);
  if (!(cycle.curvature > 0)) return false;
  const length = dot(cycle.p, cycle.r, size) / cycle.curvature;
  subtractScaled(cycle.y, cycle.p, -length, size);
  subtractScaled(cycle.r, cycle.Ap, length, size);
  return true;
}

function findDirection(cycle: Cycle): void {
  const size = cycle.A.size;
  for (let first = 0; first < size; first += CHUNK) sweepForward(cycle, first, min(first + CHUNK, size));
  const coarser = cycle.coarser;
  if (coarser) {
    coarser.y.clear(coarser.A.size);
    coarser.r.clear(coarser.A.size);
    coarser.curvature = 0;
    for (let first = 0; first < size; first += CHUNK) restrict(cycle, coarser.r, first, min(first + CHUNK, size));
    for (let count = 0; count < coarser.steps; count++) step(coarser);
    prolong(cycle, coarser.y);
  }
  for (let end = size; end > 0; end -= CHUNK) sweepBack(cycle, max(end - CHUNK, 0), end);
  for (let first = 0; first < size; first += CHUNK) completeProduct(cycle, first, min(first + CHUNK, size));
}

/** z ← (D + L)⁻¹r */
export function sweepForward(cycle: Cycle, first: i32, end: i32): void {
  const start = cycle.A.lower.start;
  const index = cycle.A.lower.index;
  const values = cycle.A.lower.values;
  const inverses = cycle.inverses;
  const r = cycle.r;
  const z = cycle.z;
  for (let i = first, k = start[first]; i < end; i++) {
    let sum = r[i];
    for (const next = start[i + 1]; k < next; k++) sum -= values[k] * z[index[k]];
    z[i] = sum * inverses[i];
  }
}

/** Sums over each aggregate the residual that the forward sweep left, which is −Uz. */
export function restrict(cycle: Cycle, sums: Doubles, first: i32, end: i32): void {
  const start = cycle.A.upper.start;
  const index = cycle.A.upper.index;
  const values = cycle.A.upper.values;
  const aggregates = cycle.aggregates;
  const z = cycle.z;
  for (let i = first, k = start[first]; i < end; i++) {
    let sum: f64 = 0;
    for (const next = start[i + 1]; k < next; k++) sum += values[k] * z[index[k]];
    sums[aggregates[i]] -= sum;
  }
}

export function prolong(cycle: Cycle, correction: Doubles): void {
  const aggregates = cycle.aggregates;
  const z = cycle.z;
  for (let i = 0, size = cycle.A.size; i < size; i++) z[i] += correction[aggregates[i]];
}

/** z ← (D + U)⁻¹(r − Lz), and Az ← (D + U)z for the new z. */
export function sweepBack(cycle: Cycle, first: i32, end: i32): void {
  const lowerStart = cycle.A.lower.start;
  const lowerIndex = cycle.A.lower.index;
  const lowerValues = cycle.A.lower.values;
  const start = cycle.A.upper.start;
  const index = cycle.A.upper.index;
  const values = cycle.A.upper.values;
  const inverses = cycle.inverses;
  const r = cycle.r;
  const z = cycle.z;
  const Az = cycle.Az;
  for (let i = end - 1, below = lowerStart[end] - 1, k = start[end] - 1; i >= first; i--) {
    let sum = r[i];
    for (const last = lowerStart[i]; below >= last; below--) sum -= lowerValues[below] * z[lowerIndex[below]];
    Az[i] = sum;
    for (const last = start[i]; k >= last; k--) sum -= values[k] * z[index[k]];
    z[i] = sum * inverses[i];
  }
}

/** Az ← Az + Lz */
export function completeProduct(cycle: Cycle, first: i32, end: i32): void {
  const start = cycle.A.lower.start;
  const index = cycle.A.lower.index;
  const values = cycle.A.lower.values;
  const z = cycle.z;
  const Az = cycle.Az;
  for (let i = first, k = start[first]; i < end; i++) {
    let sum = Az[i];
    for (const next = start[i + 1]; k < next; k++) sum += values[k] * z[index[k]];
    Az[i] = sum;
  }
}
