import { expect, it } from 'vitest';
import { createSystem } from '../../../server/src/linalg/create-system';
import { SparseBuilder } from '../../../server/src/linalg/sparse-builder';
import { laplacian, vectorOf } from './matrices';

it('relaxes to the solution within both bounds', () => {
  const n = 30;
  const builder = new SparseBuilder();
  for (let i = 0; i < n; i++) {
    builder.add(i, i, 4);
    builder.add(i, (i + 1) % n, -1);
    builder.add(i, (i + n - 1) % n, -1);
  }
  const system = createSystem(builder.build(n, n));
  const repeated = (...values) => Float64Array.from({ length: n }, (_, i) => values[i % 3]);
  // At x = (0, 0.5, 1), Mx = (−1.5, 1, 3.5), so s = (1, 0, −1).
  const box = { q: repeated(2.5, -1, -4.5), lower: repeated(0, 0, 0), upper: repeated(1, 1, 1) };
  const x = repeated(7, -7, 0.2);
  expect(system.relax).toBeDefined();
  for (let count = 0; count < 40; count++) expect(system.relax(box, x, 2)).toBe('near');
  x.forEach((value, i) => expect(value).toBeCloseTo([0, 0.5, 1][i % 3], 12));
  system.release();
});

it.each([1, -1])('peels a chain off its bounds as far as the force reaches, on side %d', (sign) => {
  const n = 200;
  const system = createSystem(laplacian([n]));
  // Each unknown is pressed down by 1, and the first is pulled up by 60.5 on the whole.
  const q = vectorOf(n, (i) => sign * (i === 0 ? -60.5 : 1));
  const [near, far] = [vectorOf(n, () => 0), vectorOf(n, () => sign * Infinity)];
  const x = new Float64Array(n);
  expect(system.relax(sign > 0 ? { q, lower: near, upper: far } : { q, lower: far, upper: near }, x, 8)).toBe('far');
  expect(x.map((value) => Number(sign * value > 0))).toEqual(vectorOf(n, (i) => Number(i <= 60)));
  system.release();
});
