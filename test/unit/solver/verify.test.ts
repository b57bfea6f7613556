import { describe, expect, test } from 'vitest';
import { withBounds } from '../../../server/src/solver/problem/box-lcp';
import { lcpConstraints, primalConstraints } from '../../../server/src/solver/postsolve/certificates/constraints';
import { verifyCertificate } from '../../../server/src/solver/verify/farkas';
import { scalingOf } from '../../../server/src/solver/presolve/presolve';
import { verifyExactly } from '../../../server/src/solver/verify/exact-residual';
import { MixedForm } from '../../../server/src/solver/problem/mixed-form';
import { verifyNearSolution } from '../../../server/src/solver/verify/near-solution';
import { TerminationTest } from '../../../server/src/solver/verify/termination';
import type { Lcp } from '../../../server/src/solver/problem/problem';
import { programAsLcp } from '../../../server/src/solver/problem/program-as-lcp';
import { csizmadia, lcp, program, rescaled, vector } from './problems';

const passes = (problem: Lcp, x: number[]) =>
  new TerminationTest(withBounds(problem), 1e-8).verify(Float64Array.from(x)).passed;
const proof = (problem: Lcp, y: number[]) =>
  verifyCertificate(lcpConstraints(withBounds(problem)), Float64Array.from(y));
const simple = lcp(
  [
    [2, 1],
    [1, 2],
  ],
  [-2, 3],
);
const conflict = lcp(
  [
    [1, -1],
    [-1, 1],
  ],
  [-1, -1],
);

describe('a solution', () => {
  test.each([
    [1, 1],
    [1e-10, 1e-10],
    [1e10, 1e10],
    [1e-10, 1],
    [1, 1e10],
  ])('is told from its neighbours with rows scaled by %d and %d', (...row) => {
    const problem = rescaled(simple, row, [1, 1]);
    const points = [
      [1, 0],
      [1 + 1e-10, 0],
      [1 + 1e-6, 0],
      [1, 1e-6],
      [0, 0],
    ];
    expect(points.map((x) => passes(problem, x))).toEqual([true, true, false, false, false]);
  });

  test.each([NaN, Infinity, -1e-300])('has no entry %d', (value) => expect(passes(simple, [1, value])).toBe(false));

  test.each([1e9, 1e17, 1e300])('is not faked by x = %d', (size) => expect(passes(conflict, [size, size])).toBe(false));

  test('may be huge when it is exact', () => {
    const [problem, x] = [
      lcp(
        csizmadia(50),
        vector(50, () => -1),
      ),
      vector(50, (i) => 2 ** i),
    ];
    expect([passes(problem, x), passes(problem, x.with(49, x[49] + 1))]).toEqual([true, false]);
  });

  test('is judged when q = 0', () => {
    expect([[0], [1e-20]].map((x) => passes(lcp([[1]], [0]), x))).toEqual([true, false]);
    expect(
      passes(
        lcp(
          [
            [1, -1],
            [-1, 1],
          ],
          [0, 0],
        ),
        [3, 3],
      ),
    ).toBe(true);
    expect(
      passes(
        lcp(
          [
            [3, -1],
            [-1, 3],
          ],
          [0, 0],
          [0, 1],
          [9, 9],
        ),
        [1 / 3, 1],
      ),
    ).toBe(true);
  });

  test('obeys a row of zeros, however small its q', () => {
    expect(
      [1e-30, -1e-30].map((q) =>
        passes(
          lcp(
            [
              [0, 0],
              [0, 1],
            ],
            [q, -1],
          ),
          [0, 1],
        ),
      ),
    ).toEqual([true, false]);
  });

  test('has the sign that its bound asks for', () => {
    expect([[-1], [0], [1]].map((x) => passes(lcp([[0]], [-1], [-1], [1]), x))).toEqual([false, false, true]);
  });

  test('of a programme closes the duality gap', () => {
    const judge = new TerminationTest(programAsLcp(program([1, 2], [[1, 1, 1, Infinity]])), 1e-8);
    const [optimal, feasible] = [
      [1, 0, 1],
      [0, 1, 1],
    ].map((z) => judge.verify(Float64Array.from(z)));
    expect([optimal.passed, optimal.gap, feasible.passed, feasible.gap]).toEqual([true, 0, false, 1]);
  });
});

test('an exact point must solve the data as typed, and M must have been typed', () => {
  const passed = (third: number, change: bigint) => {
    const problem = lcp(
      [
        [0.1, -third],
        [-third, 0.9],
      ],
      [-1, 2.9],
      [0, 0],
      [9e17, Infinity],
    );
    const numerators = [81n * 10n ** 17n, 27n * 10n ** 17n - 29n + change];
    const point = { numerators, denominator: 9n, x: Float64Array.of(9e17, 3e17) };
    return verifyExactly(new TerminationTest(withBounds(problem), 1e-8), point).passed;
  };
  expect([passed(0.3, 0n), passed(0.3, 1n), passed(0.3, -1n), passed(0.1 * 3, 0n)]).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

describe('a certificate', () => {
  test('is exact, or says that it is not', () => {
    expect(proof(conflict, [1, 1])).toBe('exact');
    expect(
      proof(
        lcp(
          [
            [0.1, -0.3],
            [-0.3, 0.9],
          ],
          [-1, -1],
        ),
        [3, 1],
      ),
    ).toBe('rounded');
  });

  test.each([
    [0, 0],
    [-1, -1],
    [NaN, 1],
    [Infinity, Infinity],
    [1, 1 + 1e-12],
  ])('is not (%d, %d)', (...y) => {
    expect(proof(conflict, y)).toBeUndefined();
  });

  test('does not exist for a far-away solution', () => {
    expect(proof(lcp([[1e-12]], [-1]), [1])).toBeUndefined();
    expect(proof(lcp([[1e-200]], [-1]), [1e-200])).toBeUndefined();
    expect(
      proof(
        lcp(
          [
            [1, -1],
            [-1, 1 + 1e-14],
          ],
          [-1, -1],
        ),
        [1, 1],
      ),
    ).toBeUndefined();
  });

  test('gets none from a row that is lost in the rounding of two that cancel', () => {
    // x = 3, 3, 3 meets all four rows.
    const rows = [
      [3, 1, 0, 0, Infinity],
      [0, -1, 1, 0, Infinity],
      [0, 0, 1, -1, Infinity],
      [0, 0, -1, 1, Infinity],
    ];
    expect(
      verifyCertificate(primalConstraints(program([0, 0, 0], rows)), Float64Array.of(1e-17, 1e-17, 1, 1)),
    ).toBeUndefined();
  });

  test('needs a contradiction', () =>
    expect(
      proof(
        lcp(
          [
            [1, -1],
            [-1, 1],
          ],
          [-1, 1],
        ),
        [1, 1],
      ),
    ).toBeUndefined());
});

test("a paper method's iterate needs a small gap, s = Mx + q, and a verified solution near it", () => {
  const passed = (z: number[], s: number[], solution = [1, 0], problem = simple) => {
    const test = new TerminationTest(withBounds(problem), 1e-6);
    const iterate = { z: Float64Array.from(z), s: Float64Array.from(s) };
    const form = new MixedForm(test.lcp, scalingOf);
    return verifyNearSolution(test, form, iterate, test.verify(Float64Array.from(solution)), 1).passed;
  };
  expect(passed([1, 1e-8], [1e-8, 4])).toBe(true);
  expect(passed([1, 1e-5], [1e-5, 4.00002])).toBe(false);
  expect(passed([1, 1e-8], [1e-8, 4.001])).toBe(false);
  expect(passed([1, 1e-8], [1e-8, 4], [1.0001, 0])).toBe(false);
  expect(passed([1e17, 1e17], [1e-30, 1e-30], [1e17, 1e17], conflict)).toBe(false);
  expect(
    passed(
      [1, 0.004],
      [1e-9, 4e-7],
      [1, 0],
      lcp(
        [
          [1e-4, 0],
          [0, 1e-4],
        ],
        [-1e-4, 0],
      ),
    ),
  ).toBe(false);
});
