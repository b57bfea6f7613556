// Where each number goes in a sparse LDLᵀ. It is worked out once for a pattern, so that a factorisation only streams through lists.
import { Doubles, doubles, Ints, ints, mark, record, rewind } from './memory';
import { Graph, Sparse } from './sparse';
import { Supernodes } from './supernodes';

/** A slot is a place in the panels. */
@unmanaged
export class LdlPlan {
  shape: Supernodes;
  /** In the order of elimination, like `diagonalSlots`. */
  signs: Doubles;
  diagonalSlots: Ints;
  /** The entries of diag(signs) · M below the diagonal. */
  entryCount: i32;
  entries: Doubles;
  entrySlots: Ints;
  /** For each short column, the slots of the lower triangle of its outer product, column by column. */
  updateSlots: Ints;
}

export function planLdl(M: Sparse, graph: Graph, shape: Supernodes, signs: Doubles): LdlPlan {
  const plan = record<LdlPlan>();
  plan.shape = shape;
  plan.signs = doubles(shape.size);
  plan.diagonalSlots = ints(shape.size);
  plan.entryCount = 0;
  plan.entries = doubles(graph.start[graph.n] / 2);
  plan.entrySlots = ints(graph.start[graph.n] / 2);
  let updates = 0;
  for (let j = 0; j < shape.shortCount; j++) updates += (shape.height[j] * (shape.height[j] - 1)) / 2;
  plan.updateSlots = ints(updates);

  const start = mark();
  const placeInPanel = ints(shape.size);
  for (let s = 0; s < shape.count; s++) planPanel(plan, s, M, signs, placeInPanel);
  for (let j = 0, next = 0; j < shape.shortCount; j++) next = planUpdate(plan, j, next);
  rewind(start);
  return plan;
}

export function planPanel(plan: LdlPlan, s: i32, M: Sparse, signs: Doubles, placeInPanel: Ints): void {
  const shape = plan.shape;
  const rows = shape.rowsOf(s);
  const height = shape.height[s];
  const place = shape.place;
  const index = M.index;
  let count = plan.entryCount;
  for (let i = 0; i < height; i++) placeInPanel[rows[i]] = i;
  for (let c = 0, width = shape.width(s); c < width; c++) {
    const j = rows[c];
    const node = shape.order[j];
    const sign = signs[node];
    const column = shape.panelStart[s] + c * height;
    plan.signs[j] = sign;
    plan.diagonalSlots[j] = column + c;
    for (let k = M.start[node], end = M.start[node + 1]; k < end; k++) {
      const i = place[index[k]];
      if (i <= j) continue;
      plan.entries[count] = sign * M.values[k];
      plan.entrySlots[count++] = column + placeInPanel[i];
    }
  }
  plan.entryCount = count;
}

/** Writes the slots from `next` on, and returns where they end. */
export function planUpdate(plan: LdlPlan, j: i32, next: i32): i32 {
  const shape = plan.shape;
  const rows = shape.rowsOf(j);
  for (let a = 1, height = shape.height[j]; a < height; a++) {
    const target = shape.owner[rows[a]];
    const above = rows[a] - shape.first[target];
    const targetRows = shape.rowsOf(target).from(above);
    const diagonal = plan.diagonalSlots[rows[a]];
    plan.updateSlots[next++] = diagonal;
    for (let b = a + 1; b < height; b++) {
      plan.updateSlots[next++] = diagonal + targetRows.placeOf(rows[b], shape.height[target] - above);
    }
  }
  return next;
}
