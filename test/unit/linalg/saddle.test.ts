import { expect, test } from 'vitest';
import { createSystem } from '../../../server/src/linalg/create-system';
import { fromRows, multiply, toSparse } from '../../../server/src/linalg/matrix';
import { Random } from '../../../server/src/linalg/random';
import { saddleMatrix, saddleOf, withSlacks } from '../../../server/src/linalg/saddle';
import { SparseBuilder } from '../../../server/src/linalg/sparse-builder';
import { normInf } from '../../../server/src/linalg/vector';
import { vectorOf } from './matrices';

const parsed = (text: string) => fromRows(text.split('; ').map((row) => row.split(' ').map(Number)));

test.each([
  ['an LP', '0 0 -1; 0 0 -2; 1 2 0', 2, true],
  ['an LP with an empty row', '0 -1 0; 1 0 0; 0 0 0', 1, true],
  ['a QP', '2 1 -1; 1 2 0; 1 0 0', 2, false],
  ['a Q that is not symmetric', '2 1 -1; 0 2 0; 1 0 0', 3, false],
  ['a game', '0 0 1; 0 0 2; 1 2 0', 3, false],
  ['a border without its mirror image', '0 0 0; 0 0 -2; 1 2 0', 3, false],
  ['a definite M', '2 1; 1 2', 2, false],
])('the saddle of %s is found in either storage', (_, text, split, isSkew) => {
  const M = parsed(text);
  expect(saddleOf(M)).toEqual({ split, isSkew });
  expect(saddleOf(toSparse(M))).toEqual({ split, isSkew });
});

test('tiny pivots beside a few dense rows are not all delayed, into a front too large for memory', () => {
  const [n, random, builder] = [25_000, new Random(1), new SparseBuilder()];
  for (let k = 0; k < 2 * n; k++) {
    builder.add(n + (k % 2), k >> 1, random.normal());
    builder.add(k >> 1, n + (k % 2), random.normal());
  }
  const M = builder.build(n + 2, n + 2);
  const [system, shift] = [createSystem(M), 1e-8];
  const b = multiply(
    M,
    vectorOf(n + 2, () => random.normal()),
  );
  const x = b.slice();
  expect(system.factor(new Float64Array(n + 2).fill(shift))).toBe(true);
  system.solve(x, x);
  system.release();
  expect(normInf(multiply(M, x).map((value, i) => value + shift * x[i] - b[i]))).toBeLessThan(1e-8);
});

test('a saddle is built from its blocks, with slacks, in the storage that suits Q', () => {
  const B = withSlacks(
    toSparse(
      fromRows([
        [1, 0],
        [0, 0],
        [2, 3],
      ]),
    ),
    [0, 2],
  );
  const Q = fromRows([
    [4, 5],
    [5, 0],
  ]);
  const rows =
    '-4 -5 0 0 -1 0 -2; -5 0 0 0 0 0 -3; 0 0 0 0 1 0 0; 0 0 0 0 0 0 1; 1 0 -1 0 0 0 0; 0 0 0 0 0 0 0; 2 3 0 -1 0 0 0';
  expect(saddleMatrix(B, Q, -1)).toEqual(toSparse(parsed(rows)));
  expect(saddleMatrix(toSparse(fromRows([[1, 2]])), Q, 1)).toEqual(parsed('4 5 -1; 5 0 -2; 1 2 0'));
});
