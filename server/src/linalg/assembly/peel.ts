// A Newton step frees only the unknowns at the edge of the active set, since only they feel the pull of the free ones. In a
// diffusion that force is conserved: a freed unknown hands what is left of it to its neighbours, until what presses them to
// their bounds has used it up. So the edge moves about as far as it must, in one pass, as tape is peeled off.
import { Doubles, doubles, Ints, ints, record } from './memory';
import { offDiagonalProduct, Sparse } from './sparse';

@unmanaged
export class Peeling {
  M: Sparse;
  units: Doubles;
  /** Mx + q, in the units in which it is conserved. */
  forces: Doubles;
  /** −1 on the lower bound, 1 on the upper, and 0 when free or fixed. */
  sides: Ints;
  queue: Ints;
  queued: i32;

  @inline isPulledOff(i: i32): bool {
    return this.forces[i] * this.sides[i] > 0;
  }
}

/** Puts x within its bounds, and lifts off them by a hair what should be free. Gives the mean number of layers that were lifted. */
export function peel(M: Sparse, units: Doubles, q: Doubles, lower: Doubles, upper: Doubles, x: Doubles): f64 {
  const n = M.n;
  const state = record<Peeling>();
  state.M = M;
  state.units = units;
  state.forces = doubles(n);
  state.queue = ints(n);
  const sides = (state.sides = ints(n));
  for (let i = 0; i < n; i++) {
    sides[i] = i32(x[i] >= upper[i]) - i32(x[i] <= lower[i]);
    if (x[i] < lower[i]) x[i] = lower[i];
    else if (x[i] > upper[i]) x[i] = upper[i];
    if (lower[i] === upper[i]) sides[i] = 0;
  }
  state.queued = 0;
  for (let i = 0; i < n; i++) {
    state.forces[i] = units[i] * (q[i] + M.diagonal[i] * x[i] + offDiagonalProduct(M, i, x));
    if (state.isPulledOff(i)) state.queue[state.queued++] = i;
  }
  // Cutting x back to its bounds leaves a part of the force on the free side of the edge.
  for (let i = 0; i < n; i++) if (sides[i] === 0 && lower[i] < upper[i]) handOn(state, i);
  const edge = state.queued;
  for (let done = 0; done < state.queued; done++) {
    const i = state.queue[done];
    x[i] -= sides[i] * f64.EPSILON * (abs(x[i]) + abs(state.forces[i] / units[i] / M.diagonal[i]));
    sides[i] = 0;
    handOn(state, i);
  }
  return f64(state.queued) / max(edge, 1);
}

/** To the neighbours that this force pulls off their bounds, by their couplings. Each is queued once, since it is only pulled harder. */
export function handOn(state: Peeling, i: i32): void {
  const M = state.M;
  const side = state.forces[i] > 0 ? 1 : -1;
  const end = M.start[i + 1];
  let total: f64 = 0;
  for (let k = M.start[i]; k < end; k++) {
    if (state.sides[M.index[k]] === side && M.values[k] < 0) total += M.values[k] * state.units[M.index[k]];
  }
  if (total === 0) return;
  const perCoupling = state.forces[i] / total;
  for (let k = M.start[i]; k < end; k++) {
    const j = M.index[k];
    if (state.sides[j] !== side || !(M.values[k] < 0)) continue;
    const wasQueued = state.isPulledOff(j);
    state.forces[j] += perCoupling * M.values[k] * state.units[j];
    if (!wasQueued && state.isPulledOff(j) && state.queued < M.n) state.queue[state.queued++] = j;
  }
}
