import { forEachNonzero, type Matrix } from '../../linalg/matrix';
import { firstIndices, forEachInRow } from './entries';

/** Index sets side by side, so that a million of them cost two arrays. Within a set the indices ascend. */
export class Partition {
  private readonly start: Int32Array;
  private readonly members: Int32Array;

  /** `label[i]` is the set of index i, from 0 to count − 1. */
  constructor(
    readonly label: Int32Array,
    readonly count: number,
  ) {
    this.start = new Int32Array(count + 1);
    this.members = new Int32Array(label.length);
    for (let i = 0; i < label.length; i++) this.start[label[i] + 1]++;
    for (let set = 0; set < count; set++) this.start[set + 1] += this.start[set];
    const next = this.start.slice();
    for (let i = 0; i < label.length; i++) this.members[next[label[i]]++] = i;
  }

  size(set: number): number {
    return this.start[set + 1] - this.start[set];
  }

  indices(set: number): Int32Array {
    return this.members.subarray(this.start[set], this.start[set + 1]);
  }

  largestSize(): number {
    let largest = 0;
    for (let set = 0; set < this.count; set++) largest = Math.max(largest, this.size(set));
    return largest;
  }
}

/** The blocks of M's block-diagonal form. Every property of M, and its handicap, is that of its worst block. */
export function diagonalBlocks(M: Matrix): Partition {
  return components(M.rows, (join) => forEachNonzero(M, join));
}

/** The rows, and after them the columns, in sets that share no entry. Unlike diagonal blocks, these need not be square. */
export function independentBlocks(M: Matrix): Partition {
  return components(M.rows + M.cols, (join) => forEachNonzero(M, (i, j) => join(i, M.rows + j)));
}

function components(size: number, forEachEdge: (join: (i: number, j: number) => void) => void): Partition {
  const parent = firstIndices(size);
  const rootOf = (index: number): number => {
    while (parent[index] !== index) index = parent[index] = parent[parent[index]];
    return index;
  };
  forEachEdge((i, j) => {
    const first = rootOf(i);
    const second = rootOf(j);
    parent[Math.max(first, second)] = Math.min(first, second);
  });
  const label = new Int32Array(size);
  let count = 0;
  for (let i = 0; i < size; i++) label[i] = rootOf(i) === i ? count++ : label[rootOf(i)];
  return new Partition(label, count);
}

/**
 * The diagonal blocks of M's block-triangular form, by Tarjan's algorithm without recursion. They decide the signs of
 * the principal minors, but neither sufficiency nor the handicap.
 */
export function irreducibleBlocks(M: Matrix): Partition {
  const n = M.rows;
  const label = new Int32Array(n).fill(-1);
  const [order, lowest, cursor, path, open] = Array.from({ length: 5 }, () => new Int32Array(n));
  const rowStart = (i: number): number => (M.kind === 'dense' ? i * n : M.rowStart[i]);
  let [visited, count, depth, openCount] = [0, 0, 0, 0];
  const enter = (i: number): void => {
    order[i] = lowest[i] = ++visited;
    cursor[i] = rowStart(i);
    path[depth++] = open[openCount++] = i;
  };

  for (let root = 0; root < n; root++) {
    if (order[root] === 0) enter(root);
    while (depth > 0) {
      const i = path[depth - 1];
      if (cursor[i] < rowStart(i + 1)) {
        const k = cursor[i]++;
        const j = M.kind === 'dense' ? k - i * n : M.columnIndex[k];
        if (M.values[k] === 0) continue;
        if (order[j] === 0) enter(j);
        else if (label[j] < 0) lowest[i] = Math.min(lowest[i], order[j]);
        continue;
      }
      if (--depth > 0) lowest[path[depth - 1]] = Math.min(lowest[path[depth - 1]], lowest[i]);
      if (lowest[i] < order[i]) continue;
      while (label[i] < 0) label[open[--openCount]] = count;
      count++;
    }
  }
  return new Partition(label, count);
}

/** Up to `size` indices: the seeds, then those that their rows lead to, nearest first. */
export function neighbourhood(M: Matrix, seeds: Iterable<number>, size: number): Int32Array {
  const reached = new Set(seeds);
  for (const i of reached) {
    if (reached.size >= size) break;
    forEachInRow(M, i, (j) => reached.size < size && reached.add(j));
  }
  return Int32Array.from(reached).slice(0, size).sort();
}
