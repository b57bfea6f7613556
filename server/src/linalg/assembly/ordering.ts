import { dissect } from './dissection';
import { eliminationTree, operationCount } from './elimination-tree';
import { Ints, ints, mark, rewind } from './memory';
import { CROWDED, orderByMinimumDegree, ORDERED, SEPARATOR } from './minimum-degree';
import { Graph } from './sparse';

/** On a smaller graph, dissection saves less than it costs. */
const SMALLEST_DISSECTED = 5000;
/** A graph with fewer neighbours to a node is nearly a forest, which minimum degree orders with next to no fill. */
const LEAST_DISSECTED_DEGREE: f64 = 2.25;
/** A well-cut plane mesh takes about 9n√n operations. On such a graph, minimum degree alone has no chance. */
const LEAST_MESH_WORK: f64 = 6;
const MOST_MESH_WORK: f64 = 12;

/** An order of elimination that keeps the factors sparse. */
export function fillReducingOrder(graph: Graph): Ints {
  const n = graph.n;
  const order = ints(n);
  const mayDissect = n >= SMALLEST_DISSECTED && graph.start[n] >= LEAST_DISSECTED_DEGREE * n;
  if (!orderNodes(graph, order, mayDissect)) return order;
  const work = workOf(graph, order);
  const ratio = work / (f64(n) * sqrt(f64(n)));
  const isPlaneMesh = graph.start[n] >= 3 * n && ratio >= LEAST_MESH_WORK && ratio <= MOST_MESH_WORK;
  if (!isPlaneMesh) {
    const start = mark();
    const rival = ints(n);
    orderNodes(graph, rival, false);
    if (workOf(graph, rival) < work) order.copy(rival, n);
    rewind(start);
  }
  return order;
}

/** Tells whether it cut the graph. */
function orderNodes(graph: Graph, order: Ints, withDissection: bool): bool {
  const n = graph.n;
  const start = mark();
  const roles = ints(n);
  const crowd = crowdedDegree(graph);
  for (let i = 0; i < n; i++) roles[i] = graph.start[i + 1] - graph.start[i] > crowd ? CROWDED : ORDERED;
  const dissected = ints(n);
  const dissectedCount = withDissection ? dissect(graph, roles, dissected) : 0;
  const uncut = orderByMinimumDegree(graph, roles, order);
  let count = uncut;
  for (let k = 0; k < dissectedCount; k++) if (roles[dissected[k]] === SEPARATOR) order[count++] = dissected[k];
  for (let i = 0; i < n; i++) if (roles[i] === CROWDED) order[count++] = i;
  rewind(start);
  return uncut < dissectedCount;
}

/**
 * A node costs minimum degree about the square of its degree. Hubs far above the average are therefore set aside, if they are
 * so few that a dense block of them would be no larger than their own rows.
 */
function crowdedDegree(graph: Graph): i32 {
  const n = graph.n;
  const always = max(16, i32(10 * sqrt(f64(n))));
  for (let degree = max(200, 4 * (graph.start[n] / max(n, 1))); degree < always; degree *= 2) {
    let hubs = 0;
    for (let i = 0; i < n; i++) hubs += i32(graph.start[i + 1] - graph.start[i] > degree);
    if (hubs <= 4 * degree) return degree;
  }
  return always;
}

/** The operations of a factorisation in this order. */
export function workOf(graph: Graph, order: Ints): f64 {
  const start = mark();
  const work = operationCount(eliminationTree(graph, order, graph.n));
  rewind(start);
  return work;
}
