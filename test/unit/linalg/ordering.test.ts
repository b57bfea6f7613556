import { describe, expect, it } from 'vitest';
import { forEachNonzero, type Matrix } from '../../../server/src/linalg/matrix';
import { Random } from '../../../server/src/linalg/random';
import { SparseBuilder } from '../../../server/src/linalg/sparse-builder';
import { loadRows } from '../../../server/src/linalg/sparse-factorisers';
import { Workspace } from '../../../server/src/linalg/wasm/workspace';
import { laplacian, sparseOf } from './matrices';

/** The memory that the factors of a symmetric M take, in numbers for each unknown. */
function storedPerUnknown(M: Matrix) {
  return Workspace.borrow((workspace) => {
    const { routines } = workspace;
    const { n, M: graph } = loadRows(workspace, M);
    const ones = routines.positiveSigns(n);
    const shape = routines.findSupernodes(graph, routines.fillReducingOrder(graph), ones, 0);
    const plan = routines.planLdl(graph, graph, shape, ones);
    const before = routines.mark();
    expect(routines.factorSparseLdl(graph, plan, ones, 0)).not.toBe(0);
    return (routines.mark() - before) / 8 / n;
  });
}

function shuffled(M: Matrix) {
  const builder = new SparseBuilder();
  forEachNonzero(M, (i, j, value) => builder.add((7919 * i) % M.rows, (7919 * j) % M.rows, value));
  return builder.build(M.rows, M.cols);
}

function tree(n: number) {
  const random = new Random(1);
  return sparseOf(n, (i, M) => {
    if (i === 0) return;
    const j = random.below(i);
    for (const [a, b] of [
      [i, j],
      [j, i],
    ]) {
      M.add(a, a, 1);
      M.add(a, b, -1);
    }
  });
}

describe('the fill-reducing order', () => {
  // Row by row, these grids would store 60, 200 and 625 numbers for each unknown.
  it.each([
    ['a small grid', laplacian([60, 60]), 30],
    ['a large grid', laplacian([200, 200]), 37],
    ['a cube', laplacian([25, 25, 25]), 140],
    ['a tree', tree(20_000), 12],
  ])('keeps the factors of %s small, however it is numbered', (_name, M, most) => {
    expect(storedPerUnknown(M)).toBeLessThan(most);
    expect(storedPerUnknown(shuffled(M))).toBeLessThan(most);
  });
});
