import { expect, it } from 'vitest';
import { diffusionOf } from '../../../server/src/linalg/diffusion';
import { toSparse } from '../../../server/src/linalg/matrix';
import { product } from '../../../server/src/linalg/product';
import { Random } from '../../../server/src/linalg/random';
import { scaled } from '../../../server/src/linalg/structure';
import { graphLaplacian, laplacian, shuffled, vectorOf } from './matrices';

const grid = laplacian([40, 40]);
const withDiagonal = (diagonal: number) => ({
  ...grid,
  values: grid.values.map((value) => (value > 0 ? diagonal : value)),
});

it('tells a grid in its natural order from a shuffled one', () => {
  expect(diffusionOf(grid).imbalance).toBeLessThan(0.03);
  expect(diffusionOf(shuffled(grid, new Random(1))).imbalance).toBeGreaterThan(0.3);
});

it('measures how far a pull reaches', () => {
  expect(diffusionOf(grid).reach).toBe(Infinity);
  expect(diffusionOf(withDiagonal(4.01)).reach).toBeCloseTo(20, 0);
});

it('finds none in a plate, or where the diagonal dominates or falls short', () => {
  expect(diffusionOf(toSparse(product(grid, grid)))).toBeUndefined();
  expect(diffusionOf(withDiagonal(5))).toBeUndefined();
  expect(diffusionOf(withDiagonal(3.999))).toBeUndefined();
});

it('sees through equilibration', () => {
  const scales = vectorOf(500, (i) => 2 ** (i % 3));
  const M = toSparse(scaled(graphLaplacian(500, 3, new Random(1)), scales, scales));
  expect(diffusionOf(M)).toBeUndefined();
  expect(diffusionOf(M, scales).units).toEqual(scales.map((scale) => 1 / scale));
});
