import { filledInts, Ints, ints, mark, record, rewind } from './memory';
import { Graph } from './sparse';

/** The elimination tree of part of a graph. Columns are numbered so that every subtree is a run that ends at its root. */
@unmanaged
export class EliminationTree {
  size: i32;
  /** The node of each column. */
  order: Ints;
  /** The column of each node, or −1 where it is left out. */
  place: Ints;
  /** −1 at a root. */
  parent: Ints;
  /** The entries in each column of L, with the diagonal. */
  counts: Ints;
}

/** Eliminates the `size` nodes of `order`, which is rearranged in place to an order with the same fill. */
export function eliminationTree(graph: Graph, order: Ints, size: i32): EliminationTree {
  const tree = record<EliminationTree>();
  tree.size = size;
  tree.order = order;
  tree.place = filledInts(graph.n, -1);
  tree.parent = ints(size);
  tree.counts = ints(size);
  for (let j = 0; j < size; j++) tree.place[order[j]] = j;
  const start = mark();
  findParents(tree, graph);
  rewind(start);
  numberSubtrees(tree);
  rewind(start);
  countColumns(tree, graph);
  rewind(start);
  return tree;
}

/** The arithmetic of LDLᵀ in this order. */
export function operationCount(tree: EliminationTree): f64 {
  let sum: f64 = 0;
  for (let j = 0; j < tree.size; j++) sum += f64(tree.counts[j]) * f64(tree.counts[j]);
  return sum;
}

/** Liu's method: each column adopts the roots of its earlier neighbours, found by shortcuts. */
export function findParents(tree: EliminationTree, graph: Graph): void {
  const place = tree.place;
  const index = graph.index;
  const shortcut = ints(tree.size);
  for (let j = 0; j < tree.size; j++) {
    tree.parent[j] = -1;
    shortcut[j] = -1;
    const node = tree.order[j];
    for (let k = graph.start[node], end = graph.start[node + 1]; k < end; k++) {
      let i = place[index[k]];
      while (u32(i) < u32(j)) {
        const next = shortcut[i];
        shortcut[i] = j;
        if (next < 0) tree.parent[i] = j;
        i = next;
      }
    }
  }
}

export function numberSubtrees(tree: EliminationTree): void {
  const size = tree.size;
  const parent = ints(size);
  const order = ints(size);
  parent.copy(tree.parent, size);
  order.copy(tree.order, size);
  const subtreeSize = filledInts(size, 1);
  for (let j = 0; j < size; j++) if (parent[j] >= 0) subtreeSize[parent[j]] += subtreeSize[j];
  // Where the next child of each column is to end. The roots are children of −1.
  const end = ints(size + 1).from(1);
  end[-1] = size;
  for (let j = size - 1; j >= 0; j--) {
    const column = end[parent[j]] - 1;
    end[parent[j]] -= subtreeSize[j];
    end[j] = column;
    tree.order[column] = order[j];
    tree.place[order[j]] = column;
    tree.parent[column] = parent[j] < 0 ? -1 : tree.place[order[parent[j]]];
  }
}

/**
 * Gilbert, Ng and Peyton's method. Row i of L is the union of the paths from its entries in M up to i. Put +1 at each
 * entry, and −1 where successive paths meet and above i: a column's count is then the sum over its subtree.
 */
export function countColumns(tree: EliminationTree, graph: Graph): void {
  const size = tree.size;
  const parent = tree.parent;
  const counts = tree.counts;
  const lastEntry = filledInts(size, -1);
  // Leads from a finished column to its lowest unfinished ancestor.
  const link = ints(size);
  for (let j = 0; j < size; j++) {
    link[j] = j;
    counts[j] = 0;
  }
  for (let j = 0; j < size; j++) {
    const node = tree.order[j];
    if (lastEntry[j] < 0) counts[j] += 1;
    for (let k = graph.start[node], end = graph.start[node + 1]; k < end; k++) {
      const i = tree.place[graph.index[k]];
      if (i < j) continue;
      counts[j] += 1;
      let meeting = lastEntry[i];
      lastEntry[i] = j;
      if (meeting < 0) continue;
      while (link[meeting] !== meeting) {
        link[meeting] = link[link[meeting]];
        meeting = link[meeting];
      }
      counts[meeting] -= 1;
    }
    if (parent[j] < 0) continue;
    link[j] = parent[j];
    counts[parent[j]] += counts[j] - 1;
  }
}
