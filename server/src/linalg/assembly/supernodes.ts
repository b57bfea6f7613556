// The symbolic analysis: which columns of L are stored together as dense panels, and which rows each panel has.
import { EliminationTree, eliminationTree } from './elimination-tree';
import { Doubles, doubles, filledInts, Ints, ints, mark, record, reserve, rewind } from './memory';
import { Graph } from './sparse';

@unmanaged
export class Supernodes {
  /** As in the elimination tree. */
  size: i32;
  order: Ints;
  place: Ints;

  count: i32;
  /** The first so many are single short columns. For them, the bookkeeping of a panel would cost more than its arithmetic. */
  shortCount: i32;
  /** Each supernode's first column, and then `size`. */
  first: Ints;
  /** The supernode of each column. */
  owner: Ints;
  /** Each supernode's rows ascend, and begin with its own columns. */
  rows: Ints;
  rowStart: Ints;
  height: Ints;
  panelStart: Ints;
  /** In all panels. */
  entries: f64;

  @inline width(s: i32): i32 {
    return this.first[s + 1] - this.first[s];
  }

  @inline rowsOf(s: i32): Ints {
    return this.rows.from(this.rowStart[s]);
  }
}

/**
 * Analyses the rows whose shift is finite. Taken in the whole graph's order, they fill in no more than it does. Columns of up
 * to `shortHeight` entries come first. With none, every subtree is a run.
 */
export function findSupernodes(graph: Graph, ordering: Ints, shift: Doubles, shortHeight: i32): Supernodes {
  const order = ints(graph.n);
  let size = 0;
  for (let j = 0; j < graph.n; j++) if (shift[ordering[j]] !== Infinity) order[size++] = ordering[j];
  const tree = eliminationTree(graph, order, size);
  const shape = allocateSupernodes(order, size, size);
  shape.place = tree.place;
  if (shortHeight > 0) shape.shortCount = putShortColumnsFirst(tree, graph.n, shortHeight);
  groupColumns(shape, tree);
  listRows(shape, tree, graph);
  return shape;
}

/** Whether this analysis left out just the rows that the shift does. */
export function fitsShift(shape: Supernodes, shift: Doubles, n: i32): bool {
  for (let i = 0; i < n; i++) if ((shift[i] === Infinity) !== (shape.place[i] === -1)) return false;
  return true;
}

/** The shape of a dense factor. */
export function oneSupernode(order: Ints, size: i32): Supernodes {
  const shape = allocateSupernodes(order, size, 1);
  shape.count = min(size, 1);
  shape.first[0] = 0;
  shape.first[1] = size;
  shape.rows = ints(size);
  for (let i = 0; i < size; i++) shape.rows[i] = i;
  shape.rowStart[0] = 0;
  shape.height[0] = size;
  shape.panelStart[0] = 0;
  shape.entries = f64(size) * f64(size);
  return shape;
}

function allocateSupernodes(order: Ints, size: i32, most: i32): Supernodes {
  const shape = record<Supernodes>();
  shape.size = size;
  shape.shortCount = 0;
  shape.order = order;
  shape.first = ints(most + 1);
  shape.owner = ints(size);
  shape.rowStart = ints(most);
  shape.height = ints(most);
  shape.panelStart = ints(most);
  return shape;
}

/**
 * Counts them. A column is short only if all below it in the tree are. They go level by level, and within a level by their
 * nodes, so that successive ones neither wait for each other nor lie far apart in memory.
 */
export function putShortColumnsFirst(tree: EliminationTree, n: i32, shortHeight: i32): i32 {
  const size = tree.size;
  const start = mark();
  // The level of all other columns is `size`.
  const level = filledInts(size, 0);
  const next = filledInts(size + 2, 0);
  for (let j = 0; j < size; j++) {
    if (tree.counts[j] > shortHeight) level[j] = size;
    const parent = tree.parent[j];
    if (parent >= 0) level[parent] = max(level[parent], min(level[j] + 1, size));
    next[level[j] + 1] += 1;
  }
  for (let k = 0; k < size; k++) next[k + 1] += next[k];
  const shortCount = next[size];
  const renumbered = ints(size);
  for (let j = 0, column = shortCount; j < size; j++) if (level[j] === size) renumbered[j] = column++;
  for (let node = 0; node < n; node++) {
    const j = tree.place[node];
    if (j < 0) continue;
    if (level[j] < size) {
      renumbered[j] = next[level[j]];
      next[level[j]] += 1;
    }
    tree.place[node] = renumbered[j];
    tree.order[renumbered[j]] = node;
  }
  const parents = level;
  const counts = next;
  parents.copy(tree.parent, size);
  counts.copy(tree.counts, size);
  for (let j = 0; j < size; j++) {
    tree.parent[renumbered[j]] = parents[j] < 0 ? -1 : renumbered[parents[j]];
    tree.counts[renumbered[j]] = counts[j];
  }
  rewind(start);
  return shortCount;
}

/**
 * A run of columns with the same rows joins the supernodes just before it, its children or its siblings, while that stores
 * few zeros. The heights are left as upper bounds.
 */
export function groupColumns(shape: Supernodes, tree: EliminationTree): void {
  const parent = tree.parent;
  const counts = tree.counts;
  const start = mark();
  const nonzerosOf = doubles(tree.size);
  let count = 0;
  for (; count < shape.shortCount; count++) {
    shape.first[count] = count;
    shape.height[count] = counts[count];
  }
  for (let last = count; last < tree.size; last++) {
    let first = last;
    let nonzeros = f64(counts[last]);
    while (parent[last] === last + 1 && counts[last] === counts[last + 1] + 1) nonzeros += counts[++last];
    let border = counts[last] - 1;
    while (count > shape.shortCount && parent[first - 1] >= 0) {
      const isChild = parent[first - 1] <= last;
      if (!isChild && parent[first - 1] !== parent[last]) break;
      const joinedBorder = isChild ? border : counts[parent[last]];
      if (!isWorthJoining(last + 1 - shape.first[count - 1], joinedBorder, nonzeros + nonzerosOf[count - 1])) break;
      count--;
      first = shape.first[count];
      nonzeros += nonzerosOf[count];
      border = joinedBorder;
    }
    shape.first[count] = first;
    shape.height[count] = last + 1 - first + border;
    nonzerosOf[count++] = nonzeros;
  }
  shape.first[count] = tree.size;
  shape.count = count;
  rewind(start);
}

/** Narrow panels run far below the routines' speed, so they may carry more zeros. */
function isWorthJoining(width: i32, border: i32, nonzeros: f64): bool {
  const stored = f64(width) * (f64(border) + 0.5 * f64(width + 1));
  return stored - nonzeros <= stored * (width <= 8 ? 0.4 : width <= 16 ? 0.25 : width <= 48 ? 0.1 : 0.03);
}

/** Adds each row to the supernodes on the paths from its entries up to its own, so every list comes out sorted. */
export function listRows(shape: Supernodes, tree: EliminationTree, graph: Graph): void {
  const owner = shape.owner;
  const height = shape.height;
  let rowCount: f64 = 0;
  let mostEntries: f64 = 0;
  for (let s = 0; s < shape.count; s++) {
    rowCount += height[s];
    mostEntries += f64(height[s]) * f64(shape.width(s));
  }
  reserve(4 * rowCount + 8 * mostEntries);
  shape.rows = ints(i32(rowCount));
  for (let s = 0, next = 0; s < shape.count; s++) {
    shape.rowStart[s] = next;
    next += height[s];
    height[s] = shape.width(s);
    for (let j = 0; j < height[s]; j++) {
      shape.rowsOf(s)[j] = shape.first[s] + j;
      owner[shape.first[s] + j] = s;
    }
  }

  const start = mark();
  const lastRow = filledInts(shape.count, -1);
  for (let i = 0; i < shape.size; i++) {
    const node = shape.order[i];
    lastRow[owner[i]] = i;
    for (let k = graph.start[node], end = graph.start[node + 1]; k < end; k++) {
      const j = shape.place[graph.index[k]];
      if (u32(j) >= u32(i)) continue;
      for (let s = owner[j]; lastRow[s] !== i; s = owner[tree.parent[shape.first[s + 1] - 1]]) {
        lastRow[s] = i;
        shape.rowsOf(s)[height[s]] = i;
        height[s] += 1;
      }
    }
  }
  rewind(start);

  let entries = 0;
  for (let s = 0; s < shape.count; s++) {
    shape.panelStart[s] = entries;
    entries += height[s] * shape.width(s);
  }
  shape.entries = entries;
}
