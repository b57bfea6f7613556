// Supernodal LDLᵀ. The short columns update the rest at once. Each other panel is then updated by the earlier panels that reach
// it, and factored.
import { subtractSymmetric } from './products';
import { allocateLdl, factorPanel, Ldl } from './ldl';
import { LdlPlan } from './ldl-plan';
import { Doubles, filledInts, Ints, ints, record } from './memory';
import { Sparse } from './sparse';
import { Supernodes } from './supernodes';

/** Below this many multiplications, an update is done sooner than its operands are packed. */
const SMALL_UPDATE = 48;

/** Every factored supernode waits in the list of the next one that it updates. */
@unmanaged
export class Updates {
  firstWaiting: Ints;
  nextWaiting: Ints;
  /** How many of each supernode's rows have been dealt with. */
  rowsDone: Ints;
  /** The place of each row in the current panel, and of each row of the current update. */
  placeInPanel: Ints;
  places: Ints;
}

/** Null when a pivot has the wrong sign. */
export function factorSparseLdl(M: Sparse, plan: LdlPlan, shift: Doubles, negligible: f64): Ldl | null {
  const shape = plan.shape;
  const ldl = allocateLdl(shape, plan.signs, negligible);
  loadPanels(ldl, plan, M, shift);
  if (!eliminateShortColumns(ldl, plan.updateSlots)) return null;
  const updates = record<Updates>();
  updates.firstWaiting = filledInts(shape.count, -1);
  updates.nextWaiting = ints(shape.count);
  updates.rowsDone = ints(shape.count);
  updates.placeInPanel = ints(shape.size);
  updates.places = ints(shape.size);
  for (let s = shape.shortCount; s < shape.count; s++) {
    applyUpdates(ldl, s, updates);
    if (!factorPanel(ldl, shape.first[s], ldl.panel(s), shape.height[s], shape.height[s], shape.width(s))) return null;
    wait(shape, updates, s, shape.width(s));
  }
  return ldl;
}

export function loadPanels(ldl: Ldl, plan: LdlPlan, M: Sparse, shift: Doubles): void {
  const panels = ldl.panels;
  const entries = plan.entries;
  const slots = plan.entrySlots;
  const order = ldl.shape.order;
  panels.clear(i32(ldl.shape.entries));
  for (let k = 0, count = plan.entryCount; k < count; k++) panels[slots[k]] = entries[k];
  for (let j = 0, size = ldl.shape.size; j < size; j++) {
    const diagonal = M.diagonal[order[j]] + shift[order[j]];
    panels[plan.diagonalSlots[j]] = plan.signs[j] * diagonal;
    ldl.diagonalSizes[j] = abs(diagonal);
  }
}

export function eliminateShortColumns(ldl: Ldl, slots: Ints): bool {
  const panels = ldl.panels;
  const heights = ldl.shape.height;
  const negligible = ldl.negligible;
  for (let j = 0, first = 0, next = 0, count = ldl.shape.shortCount; j < count; j++) {
    const end = first + heights[j];
    const pivot = panels[first];
    if (!(pivot * ldl.signs[j] > 0 && isFinite(pivot))) return false;
    ldl.pivots[j] = pivot;
    for (first++; first < end; first++) {
      let multiplier = panels[first] / pivot;
      if (abs(multiplier) < negligible) multiplier = 0;
      for (let i = first; i < end; i++, next++) panels[slots[next]] -= panels[i] * multiplier;
      panels[first] = multiplier;
    }
  }
  return true;
}

export function applyUpdates(ldl: Ldl, target: i32, updates: Updates): void {
  const shape = ldl.shape;
  const panel = ldl.panel(target);
  const stride = shape.height[target];
  const end = shape.first[target + 1];
  const places = updates.places;
  if (updates.firstWaiting[target] < 0) return;
  for (let i = 0, rows = shape.rowsOf(target); i < stride; i++) updates.placeInPanel[rows[i]] = i;
  while (updates.firstWaiting[target] >= 0) {
    const s = updates.firstWaiting[target];
    updates.firstWaiting[target] = updates.nextWaiting[s];
    const done = updates.rowsDone[s];
    const rows = shape.rowsOf(s).from(done);
    const height = shape.height[s];
    const count = height - done;
    const depth = shape.width(s);
    let cols = 0;
    for (let i = 0; i < count; i++) {
      places[i] = updates.placeInPanel[rows[i]];
      cols += i32(rows[i] < end);
    }
    const L = ldl.panel(s).from(done);
    const pivots = ldl.pivots.from(shape.first[s]);
    if (cols === 1 || depth === 1 || f64(count) * f64(cols) * f64(depth) < SMALL_UPDATE) {
      subtractEntryByEntry(panel, stride, places, L, height, pivots, count, cols, depth);
    } else {
      subtractSymmetric(panel, stride, places, L, height, pivots, count, cols, depth);
    }
    wait(shape, updates, s, done + cols);
  }
}

function subtractEntryByEntry(
  panel: Doubles,
  stride: i32,
  places: Ints,
  L: Doubles,
  height: i32,
  pivots: Doubles,
  rows: i32,
  cols: i32,
  depth: i32,
): void {
  for (let k = 0; k < depth; k++) {
    const source = L.from(k * height);
    for (let j = 0; j < cols; j++) {
      const column = panel.from(places[j] * stride);
      const weight = source[j] * pivots[k];
      for (let i = j; i < rows; i++) column[places[i]] -= source[i] * weight;
    }
  }
}

function wait(shape: Supernodes, updates: Updates, s: i32, rowsDone: i32): void {
  if (rowsDone === shape.height[s]) return;
  const target = shape.owner[shape.rowsOf(s)[rowsDone]];
  updates.rowsDone[s] = rowsDone;
  updates.nextWaiting[s] = updates.firstWaiting[target];
  updates.firstWaiting[target] = s;
}
