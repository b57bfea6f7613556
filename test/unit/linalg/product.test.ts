import fc from 'fast-check';
import { Matrix as Oracle } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { toRows, toSparse, transpose, type Matrix } from '../../../server/src/linalg/matrix';
import { product } from '../../../server/src/linalg/product';
import { Random } from '../../../server/src/linalg/random';
import { isSymmetric } from '../../../server/src/linalg/structure';
import { denseOf } from './matrices';

// Whole numbers, so that every order of summation is exact.
function integers(rows: number, cols: number, share: number, random: Random) {
  return denseOf(rows, cols, () => (random.uniform() < share ? random.below(19) - 9 : 0));
}

function expectProduct(A: Matrix, B: Matrix) {
  const C = product(A, B);
  expect(C.kind).toBe(A.kind === 'sparse' && B.kind === 'sparse' ? 'sparse' : 'dense');
  expect(toRows(C).join(';')).toBe(
    new Oracle(toRows(A))
      .mmul(new Oracle(toRows(B)))
      .to2DArray()
      .join(';'),
  );
}

describe('product', () => {
  it('agrees with ml-matrix for every pairing of storage', () => {
    const size = fc.integer({ min: 1, max: 45 });
    const operand = fc.record({ share: fc.constantFrom(0.1, 1), isSparse: fc.boolean() });
    const property = fc.property(size, size, size, operand, operand, fc.nat(), (rows, depth, cols, a, b, seed) => {
      const random = new Random(seed);
      const A = integers(rows, depth, a.share, random);
      const B = integers(depth, cols, b.share, random);
      expectProduct(a.isSparse ? toSparse(A) : A, b.isSparse ? toSparse(B) : B);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('spans every block size', () => {
    const random = new Random(2);
    expectProduct(integers(517, 259, 1, random), integers(259, 131, 1, random));
  });

  it('gives an exactly symmetric AᵀA', () => {
    const random = new Random(3);
    const A = denseOf(300, 141, () => random.normal());
    expect(isSymmetric(product(transpose(A), A))).toBe(true);
  });
});
