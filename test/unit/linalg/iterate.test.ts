import { describe, expect, it } from 'vitest';
import { createSystem } from '../../../server/src/linalg/create-system';
import { largestEntries } from '../../../server/src/linalg/largest-entries';
import { denseMatrix, multiply, type Matrix } from '../../../server/src/linalg/matrix';
import { Random } from '../../../server/src/linalg/random';
import { denseEntries } from '../../../server/src/linalg/resident';
import { rowSums } from '../../../server/src/linalg/row-sums';
import { scaled } from '../../../server/src/linalg/structure';
import { normInf } from '../../../server/src/linalg/vector';
import { Workspace } from '../../../server/src/linalg/wasm/workspace';
import { denseOf, laplacian, shuffled, sparseOf, vectorOf } from './matrices';

const decaying = (n: number, skew: number) =>
  denseOf(n, n, (i, j) => (i === j ? 4 + i : (1 + skew * Math.sign(i - j)) / Math.abs(i - j)));

function iterated(M: Matrix, productsPerDigit: number, d = new Float64Array(M.rows)) {
  const system = createSystem(M);
  const b = vectorOf(M.rows, (i) => 1 + Math.sin(i));
  const [x, exact] = [new Float64Array(M.rows), new Float64Array(M.rows)];
  system.factor(d);
  const iteration = system.iterate?.(d, b, x, { reduction: 1e-13, productsPerDigit });
  // After the iteration, to show that it has left the factors alone.
  system.solve(b, exact);
  system.release();
  return { ...iteration, error: normInf(x.map((value, i) => value - exact[i])) / normInf(exact) };
}

describe('iterate', () => {
  it.each([
    ['a grid', laplacian([17, 18, 19])],
    ['a grid with a drift', laplacian([17, 18, 19], 0.4)],
    ['a shuffled grid', shuffled(laplacian([60, 60]), new Random(1))],
    ['a shuffled grid with a drift', shuffled(laplacian([60, 60], 0.1), new Random(2))],
    ['a dense symmetric matrix', decaying(103, 0)],
    ['a dense unsymmetric matrix', decaying(103, 0.5)],
  ])('agrees with the factors of %s, shifted and with rows left out', (_, M) => {
    const d = vectorOf(M.rows, (i) => (i % 7 === 3 ? Infinity : (i % 2) / 10));
    const { hasConverged, isPartial, error } = iterated(M, 20, d);
    expect(hasConverged).toBe(true);
    expect(isPartial).toBe(M.kind === 'dense');
    expect(error).toBeLessThan(isPartial ? 1e-5 : 1e-11);
  });

  it('needs a fraction of the 400 products that a 100 × 100 grid takes without a preconditioner', () => {
    expect(iterated(laplacian([100, 100]), 20).products).toBeLessThan(80);
  });

  it('needs about as many products on a shuffled grid of any size, in any units', () => {
    const [small, large] = [50, 150].map((side) => shuffled(laplacian([side, side]), new Random(side)));
    const units = vectorOf(large.rows, (i) => 10 ** Math.sin(i));
    const { products } = iterated(small, 20);
    for (const M of [large, scaled(large, units, units)]) {
      const iteration = iterated(M, 20);
      expect(iteration.error).toBeLessThan(1e-10);
      expect(iteration.products).toBeLessThan(1.25 * products);
    }
  });

  it('gives up when it falls behind the pace', () => {
    const { hasConverged, products } = iterated(laplacian([100, 100]), 2);
    expect(hasConverged).toBe(false);
    expect(products).toBeLessThan(10);
  });
});

describe('a resident matrix', () => {
  const n = 1030;
  const M = denseMatrix(n, n, denseEntries(n * n));
  const { values } = decaying(n, 0.5);
  M.values.set(values);

  it('is used where it lies', () => {
    expect(Workspace.borrow((workspace) => workspace.addressOf(M.values), M.values)).toBe(M.values.byteOffset);
  });

  it('gives the same sums and maxima as a plain one, to the bit, with odd sides too', () => {
    const [rows, cols] = [n - 1, n - 3];
    const [resident, plain] = [M.values, values].map((all) => denseMatrix(rows, cols, all.subarray(0, rows * cols)));
    const b = vectorOf(rows, Math.cos);
    const x = vectorOf(cols, (j) => (j % 3 === 0 ? 0 : Math.sin(j) * 10 ** (j % 17)));
    expect(Workspace.inPlace(resident, () => true)).toBe(true);
    expect(rowSums(resident, x, b)).toEqual(rowSums(plain, x, b));
    expect(largestEntries(resident, b.map(Math.abs), x.map(Math.abs))).toEqual(
      largestEntries(plain, b.map(Math.abs), x.map(Math.abs)),
    );
    // Too large to split.
    x[1] = 1e305;
    expect(rowSums(resident, x, b)).toEqual(rowSums(plain, x, b));
  });

  it('has few others beside it, since the collector does not see their size', () => {
    const others = Array.from({ length: 3 }, () => denseEntries(n * n));
    expect(others.map(({ buffer }) => buffer instanceof SharedArrayBuffer).slice(1)).toEqual([false, false]);
  });

  it('serves two systems at once, and is not changed', () => {
    const systems = [createSystem(M), createSystem(M)];
    systems.forEach((system, k) => system.factor(new Float64Array(n).fill(k)));
    systems.forEach((system, k) => {
      const x = new Float64Array(n).fill(1);
      system.solve(x, x);
      system.release();
      expect(normInf(multiply(M, x).map((value, i) => value + k * x[i] - 1))).toBeLessThan(1e-13);
    });
    expect(M.values.every((value, k) => value === values[k])).toBe(true);
  });
});

describe.each([
  ['sparse', laplacian([15, 15])],
  ['dense', decaying(41, 0)],
])('a %s matrix whose mirror entries differ', (_, symmetric) => {
  const differing = (by: number): Matrix => ({
    ...symmetric,
    values: symmetric.values.map((value, k) => value * (1 + by * (k % 3))),
  });

  it.each([
    [Number.EPSILON, true],
    [1e-12, false],
  ])('by %d counts as symmetric: %s', (by, isSymmetric) => {
    const M = differing(by);
    const system = createSystem(M);
    const x = new Float64Array(M.rows).fill(1);
    system.factor(new Float64Array(M.rows));
    system.solve(x, x);
    system.release();
    expect(system.isSymmetric).toBe(isSymmetric);
    expect(normInf(multiply(M, x).map((value) => value - 1))).toBeLessThan(1e-13);
  });
});

it('factors a sparse matrix in which rounding has left entries with no mirror image', () => {
  const grid = laplacian([15, 15]);
  const M = sparseOf(225, (i, builder) => {
    for (let k = grid.rowStart[i]; k < grid.rowStart[i + 1]; k++) builder.add(i, grid.columnIndex[k], grid.values[k]);
    builder.add(i, (7 * i + 30) % 225, 1e-17);
  });
  const { hasConverged, error } = iterated(M, 20);
  expect([hasConverged, error < 1e-11]).toEqual([true, true]);
});

it.each([33, 34])(
  'notices any one entry that spoils the symmetry of a dense matrix of size %d, with or without signs',
  (n) => {
    for (const sign of [1, -1]) {
      const hasSigns = (spoilt: number): boolean =>
        Workspace.borrow((workspace) => {
          const { values } = denseOf(n, n, (i, j) => (i % 3 ? 1 : sign) * (1 + i * j + Number(i * n + j === spoilt)));
          return workspace.routines.denseSigns(workspace.routines.adoptDense(n, workspace.copyOf(values))) !== 0;
        });
      const harmless = Array.from({ length: n * n }, (_, k) => k).filter(hasSigns);
      expect(harmless).toEqual(Array.from({ length: n }, (_, i) => i * n + i));
    }
  },
);
