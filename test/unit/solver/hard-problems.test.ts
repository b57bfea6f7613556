import { expect, test } from 'vitest';
import { toSparse } from '../../../server/src/linalg/matrix';
import { Random } from '../../../server/src/linalg/random';
import { SparseBuilder } from '../../../server/src/linalg/sparse-builder';
import { enumerate } from '../../../server/src/solver/methods/enumeration/enumeration';
import { StandardForm } from '../../../server/src/solver/problem/standard-form';
import { expectInfeasible, expectProved, expectSolved, run, withAttempt } from './oracle';
import { gram, inner, lcp, matrix, obstacle, OTHER_CLASSES, planted, program, vector } from './problems';

test("Klee and Minty's cube", () => {
  const n = 20;
  const rows = vector(n, (i) => [
    -Infinity,
    ...vector(n, (j) => (j > i ? 0 : j === i ? 1 : 2 ** (i - j + 1))),
    5 ** (i + 1),
  ]);
  expect(
    run(
      program(
        vector(n, (j) => 2 ** (n - 1 - j)),
        rows,
        { sense: 'maximise' },
      ),
    ).objective,
  ).toBe(5 ** n);
});

test('growth over many periods is not taken for an unbounded objective', () => {
  const n = 300;
  const rows = vector(n - 1, (i) => [-Infinity, ...vector(n, (j) => (j === i ? -1.05 : Number(j === i + 1))), 0]);
  const upper = vector(n, (j) => (j === 0 ? 1 : Infinity));
  const { objective = NaN } = run(
    program(
      vector(n, (j) => Number(j === n - 1)),
      rows,
      { sense: 'maximise', upper },
    ),
  );
  expect(objective / 1.05 ** (n - 1)).toBeCloseTo(1, 9);
});

test('the nearest convex sequence, whose ill-conditioning needs the regularisation to shrink', () => {
  const n = 600;
  const rows = vector(n - 2, (i) => [0, ...vector(n, (j) => [1, -2, 1][j - i] ?? 0), Infinity]);
  const targets = vector(n, (i) => -Math.sin((Math.PI * i) / n) - 0.1 * Math.sin(i));
  const given = program(targets, rows, {
    Q: matrix(n, n, (i, j) => Number(i === j)),
    lower: vector(n, () => -Infinity),
  });
  expectProved(given, run({ ...given, Q: given.Q && toSparse(given.Q) }));
});

test('a singular problem whose support outgrows the rank needs no interior-point solve', () => {
  const algorithms = vector(8, (seed) => {
    const random = new Random(seed);
    return expectSolved(planted(random, gram(random, 120, 50))).algorithm;
  });
  expect(algorithms).toContain('damped block pivoting');
});

test('a dense conflict is cut down to one row more than the rank', () => {
  const random = new Random(1);
  const { certificate } = expectInfeasible(
    lcp(
      gram(random, 90, 20),
      vector(90, () => random.normal()),
    ),
  );
  expect(certificate?.filter(Boolean)).toHaveLength(21);
});

test('a string between two obstacles takes few sweeps', () => {
  const n = 20_000;
  const q = new Float64Array(n).map((_, i) => (100 * Math.sin((12 * i) / n)) / n ** 2);
  const box = { lower: new Float64Array(n).fill(-0.1), upper: new Float64Array(n).fill(0.1) };
  const { status, x, inner } = run({ ...obstacle(n, 1), q, box });
  expect([status, Math.min(...x), Math.max(...x)]).toEqual(['solved', -0.1, 0.1]);
  expect(inner).toBeLessThan(10);
});

test('enumeration alone does not lose a degenerate solution to rounding', () => {
  const ends = Object.values(OTHER_CLASSES).flatMap((draw) =>
    vector(10, (seed) => {
      const random = new Random(seed);
      return withAttempt(
        planted(random, draw(random, 18)),
        (attempt) => enumerate(attempt, new StandardForm(attempt.lcp)) ?? attempt.isSolved,
      );
    }),
  );
  expect(new Set(ends)).toEqual(new Set([true]));
});

test('a convex regression, whose multipliers dwarf the start', () => {
  const n = 10_000;
  const data = vector(n, (i) => Math.cos((4 * Math.PI * i) / (n - 1)) + 0.1 * Math.sin(i + 1));
  const [secondDifferences, identity] = [new SparseBuilder(), new SparseBuilder()];
  for (let i = 0; i < n - 2; i++) [1, -2, 1].forEach((value, k) => secondDifferences.add(i, i + k, value));
  for (let i = 0; i < n; i++) identity.add(i, i, 1);
  const filled = (size: number, value: number) => new Float64Array(size).fill(value);
  const {
    status,
    x,
    y = new Float64Array(0),
  } = run({
    kind: 'program',
    sense: 'minimise',
    constant: 0,
    c: Float64Array.from(data, (value) => -value),
    Q: identity.build(n, n),
    A: secondDifferences.build(n - 2, n),
    rowBounds: { lower: filled(n - 2, 0), upper: filled(n - 2, Infinity) },
    columnBounds: { lower: filled(n, -Infinity), upper: filled(n, Infinity) },
  });
  expect(status).toBe('solved');
  const curvature = vector(n - 2, (i) => x[i] - 2 * x[i + 1] + x[i + 2]);
  const pull = (i: number) => (y[i] ?? 0) - 2 * (y[i - 1] ?? 0) + (y[i - 2] ?? 0);
  expect(Math.min(...curvature, ...y)).toBeGreaterThan(-1e-12);
  expect(Math.max(...data.map((value, i) => Math.abs(x[i] - value - pull(i))))).toBeLessThan(1e-7);
  expect(Math.abs(inner(curvature, y))).toBeLessThan(1e-4);
});
