// Approximate minimum degree, after Amestoy, Davis and Duff (1996). An eliminated node becomes an element, which stands for
// the clique of its neighbours. Nodes that can no longer be told apart are merged, and carry their number as a weight.
import { filledInts, Ints, ints, mark, record, rewind } from './memory';
import { Graph } from './sparse';

/** What becomes of a node. */
export const ORDERED = 0;
/** Eliminated later by the caller, but counted in its neighbours' degrees. */
export const SEPARATOR = 1;
/** Eliminated last by the caller, and ignored here: visiting its long list at every step would take quadratic time. */
export const CROWDED = 2;

const ABSORBED = -1;

@unmanaged
export class QuotientGraph {
  n: i32;
  roles: Ints;
  /** A node's list has its elements and then its neighbours. An element's list has its nodes, and lies past `firstFree`. */
  lists: Ints;
  start: Ints;
  length: Ints;
  elementCount: Ints;
  firstFree: i32;
  used: i32;
  capacity: i32;
  /** 0 once a node is merged or eliminated, and negated while it is in the newest element. */
  weight: Ints;
  /** The weight of a node's neighbours, at most. For an element, of its nodes, or ABSORBED. */
  degree: Ints;
  remainingWeight: i32;
  /** The nodes of each degree, doubly linked. */
  firstOfDegree: Ints;
  next: Ints;
  previous: Ints;
  leastDegree: i32;
  /** The weight of each element outside the newest one, valid where `measuredAt` names that. */
  outside: Ints;
  measuredAt: Ints;
  /** Nodes with the same hash are chained through `next`, and hold the hash in `previous`. */
  firstOfHash: Ints;
  seen: Ints;
  stamp: i32;
  /** The nodes merged into each one, as a ring. */
  twin: Ints;
  order: Ints;
  ordered: i32;

  @inline list(i: i32): Ints {
    return this.lists.from(this.start[i]);
  }
}

/** Writes the ORDERED nodes to `order`, and returns their number. */
export function orderByMinimumDegree(graph: Graph, roles: Ints, order: Ints): i32 {
  const start = mark();
  const q = quotientGraph(graph, roles, order);
  for (let pivot = leastNode(q); pivot >= 0; pivot = leastNode(q)) {
    eliminate(q, pivot);
    formElement(q, pivot);
    measureElements(q, pivot);
    updateLists(q, pivot);
    mergeTwins(q, pivot);
    closeElement(q, pivot);
  }
  rewind(start);
  return q.ordered;
}

function quotientGraph(graph: Graph, roles: Ints, order: Ints): QuotientGraph {
  const n = graph.n;
  const q = record<QuotientGraph>();
  q.n = n;
  q.roles = roles;
  q.order = order;
  q.firstFree = q.used = graph.start[n];
  // The live elements never list more nodes than the graph had edges.
  q.capacity = 2 * graph.start[n] + 2 * n;
  q.lists = ints(q.capacity);
  q.start = ints(n);
  q.length = ints(n);
  q.elementCount = filledInts(n, 0);
  q.weight = ints(n);
  q.degree = ints(n);
  q.firstOfDegree = filledInts(n + 1, -1);
  q.next = ints(n);
  q.previous = ints(n);
  q.outside = ints(n);
  q.measuredAt = filledInts(n, -1);
  q.firstOfHash = filledInts(n, -1);
  q.seen = filledInts(n, 0);
  q.twin = ints(n);
  q.ordered = q.remainingWeight = q.leastDegree = q.stamp = 0;
  for (let i = 0; i < n; i++) {
    q.start[i] = graph.start[i];
    q.twin[i] = i;
    let length = 0;
    for (let k = graph.start[i]; k < graph.start[i + 1]; k++) {
      if (roles[graph.index[k]] !== CROWDED) q.list(i)[length++] = graph.index[k];
    }
    q.length[i] = length;
    q.weight[i] = i32(roles[i] !== CROWDED);
    q.remainingWeight += q.weight[i];
    enlist(q, i, length);
  }
  return q;
}

function enlist(q: QuotientGraph, i: i32, degree: i32): void {
  q.degree[i] = degree;
  if (q.roles[i] !== ORDERED) return;
  const next = q.firstOfDegree[degree];
  q.next[i] = next;
  q.previous[i] = -1;
  if (next >= 0) q.previous[next] = i;
  q.firstOfDegree[degree] = i;
  q.leastDegree = min(q.leastDegree, degree);
}

function delist(q: QuotientGraph, i: i32): void {
  if (q.roles[i] !== ORDERED) return;
  const next = q.next[i];
  const previous = q.previous[i];
  if (next >= 0) q.previous[next] = previous;
  if (previous >= 0) q.next[previous] = next;
  else q.firstOfDegree[q.degree[i]] = next;
}

export function leastNode(q: QuotientGraph): i32 {
  while (q.leastDegree < q.n && q.firstOfDegree[q.leastDegree] < 0) q.leastDegree++;
  const node = q.firstOfDegree[q.leastDegree];
  if (node >= 0) delist(q, node);
  return node;
}

function eliminate(q: QuotientGraph, node: i32): void {
  q.remainingWeight -= abs(q.weight[node]);
  q.weight[node] = 0;
  q.degree[node] = ABSORBED;
  let i = node;
  do {
    q.order[q.ordered++] = i;
    i = q.twin[i];
  } while (i !== node);
}

/** Gathers the pivot's neighbours and the nodes of its elements, which the new element absorbs. */
export function formElement(q: QuotientGraph, pivot: i32): void {
  if (q.used + q.n > q.capacity) compactElements(q);
  const start = q.used;
  const list = q.list(pivot);
  const elements = q.elementCount[pivot];
  let weight = 0;
  for (let k = 0; k < elements; k++) {
    const element = list[k];
    if (q.degree[element] === ABSORBED) continue;
    weight += gather(q, q.list(element), q.length[element]);
    q.degree[element] = ABSORBED;
  }
  q.degree[pivot] = weight + gather(q, list.from(elements), q.length[pivot] - elements);
  q.start[pivot] = start;
  q.length[pivot] = q.used - start;
}

function gather(q: QuotientGraph, nodes: Ints, count: i32): i32 {
  let total = 0;
  for (let k = 0; k < count; k++) {
    const i = nodes[k];
    const weight = q.weight[i];
    if (weight <= 0) continue;
    total += weight;
    q.weight[i] = -weight;
    q.lists[q.used++] = i;
    delist(q, i);
  }
  return total;
}

/** Elements lie in the order of their elimination, so the live ones can slide down one by one. */
function compactElements(q: QuotientGraph): void {
  q.used = q.firstFree;
  for (let k = 0; k < q.ordered; k++) {
    const element = q.order[k];
    if (q.degree[element] === ABSORBED) continue;
    q.lists.from(q.used).copy(q.list(element), q.length[element]);
    q.start[element] = q.used;
    q.used += q.length[element];
  }
}

export function measureElements(q: QuotientGraph, pivot: i32): void {
  const nodes = q.list(pivot);
  const outside = q.outside;
  const measuredAt = q.measuredAt;
  for (let m = 0, count = q.length[pivot]; m < count; m++) {
    const list = q.list(nodes[m]);
    const negatedWeight = q.weight[nodes[m]];
    for (let k = 0, end = q.elementCount[nodes[m]]; k < end; k++) {
      const element = list[k];
      outside[element] = (measuredAt[element] === pivot ? outside[element] : q.degree[element]) + negatedWeight;
      measuredAt[element] = pivot;
    }
  }
}

/** Drops from each list what the new element covers, and bounds the node's degree outside it. */
export function updateLists(q: QuotientGraph, pivot: i32): void {
  const nodes = q.list(pivot);
  for (let m = 0, count = q.length[pivot]; m < count; m++) {
    const i = nodes[m];
    const list = q.list(i);
    let kept = 0;
    let degree = 0;
    let hash: u32 = 0;
    let k = 0;
    for (const end = q.elementCount[i]; k < end; k++) {
      const element = list[k];
      if (q.outside[element] <= 0) q.degree[element] = ABSORBED;
      else {
        degree = min(degree + q.outside[element], q.n);
        hash += element;
        list[kept++] = element;
      }
    }
    const elements = kept;
    for (const end = q.length[i]; k < end; k++) {
      const neighbour = list[k];
      if (q.weight[neighbour] <= 0) continue;
      degree += q.weight[neighbour];
      hash += neighbour;
      list[kept++] = neighbour;
    }
    if (kept === 0 && q.roles[i] === ORDERED) {
      // Joined to nothing but the new element, it can go now and fill nothing.
      q.degree[pivot] += q.weight[i];
      eliminate(q, i);
      continue;
    }
    // There is room: the node came here through the pivot or an absorbed element, and that entry has gone.
    list[kept] = list[elements];
    list[elements] = list[0];
    list[0] = pivot;
    q.length[i] = kept + 1;
    q.elementCount[i] = elements + 1;
    q.degree[i] = min(q.degree[i], degree);
    if (q.roles[i] !== ORDERED) continue;
    const bucket = i32(hash % u32(q.n));
    q.previous[i] = bucket;
    q.next[i] = q.firstOfHash[bucket];
    q.firstOfHash[bucket] = i;
  }
}

export function mergeTwins(q: QuotientGraph, pivot: i32): void {
  const nodes = q.list(pivot);
  for (let m = 0, count = q.length[pivot]; m < count; m++) {
    if (q.weight[nodes[m]] === 0 || q.roles[nodes[m]] !== ORDERED) continue;
    const bucket = q.previous[nodes[m]];
    for (let i = q.firstOfHash[bucket]; i >= 0 && q.next[i] >= 0; i = q.next[i]) {
      q.stamp++;
      for (let k = 0; k < q.length[i]; k++) q.seen[q.list(i)[k]] = q.stamp;
      for (let before = i, j = q.next[i]; j >= 0; j = q.next[j]) {
        if (q.length[j] === q.length[i] && listsOnlySeen(q, j)) {
          q.weight[i] += q.weight[j];
          q.weight[j] = 0;
          q.degree[j] = ABSORBED;
          q.twin.swap(i, j);
          q.next[before] = q.next[j];
        } else before = j;
      }
    }
    q.firstOfHash[bucket] = -1;
  }
}

function listsOnlySeen(q: QuotientGraph, i: i32): bool {
  const list = q.list(i);
  for (let k = 0; k < q.length[i]; k++) if (q.seen[list[k]] !== q.stamp) return false;
  return true;
}

/** Keeps the nodes that are left, and files each under its new degree. */
export function closeElement(q: QuotientGraph, pivot: i32): void {
  const nodes = q.list(pivot);
  let kept = 0;
  for (let m = 0, count = q.length[pivot]; m < count; m++) {
    const i = nodes[m];
    const weight = -q.weight[i];
    if (weight === 0) continue;
    q.weight[i] = weight;
    enlist(q, i, min(q.degree[i] + q.degree[pivot], q.remainingWeight) - weight);
    nodes[kept++] = i;
  }
  q.length[pivot] = kept;
  q.used = q.start[pivot] + kept;
}
