import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toRows, toSparse } from '../../../server/src/linalg/matrix';
import { Random } from '../../../server/src/linalg/random';
import { bruteForce, expectInfeasible, expectProved, expectSolved, run } from './oracle';
import {
  frictionalContact,
  game,
  gram,
  inner,
  lcp,
  matrix,
  OTHER_CLASSES,
  planted,
  plantedInBox,
  rescaled,
  shuffled,
  SUFFICIENT_CLASSES,
  vector,
} from './problems';
import { inOtherUnits, permuted, randomProgram } from './program-variants';

function forAll(runs: number, largest: number, check: (random: Random, n: number) => unknown) {
  const property = fc.property(
    fc.nat(),
    fc.integer({ min: 1, max: largest }),
    (seed, n) => void check(new Random(seed), n),
  );
  fc.assert(property, { seed: 1, numRuns: runs, endOnFailure: true });
}

const units = (random: Random, n: number, decades: number) =>
  vector(n, () => 10 ** (decades * (random.uniform() - 0.5)));

describe.each(Object.entries(SUFFICIENT_CLASSES))('%s M', (_, draw) => {
  test.each(['auto', 'predictor_corrector', 'lemke'] as const)('%s finds a planted solution', (method) => {
    forAll(12, 30, (random, n) => expectSolved(planted(random, draw(random, n)), { method }));
    forAll(12, 30, (random, n) => expectSolved(plantedInBox(random, draw(random, n)), { method }));
  });

  test('any q gets a solution or a certificate', () =>
    forAll(20, 20, (random, n) => {
      const problem = lcp(
        draw(random, n),
        vector(n, () => random.normal()),
      );
      return run(problem).status === 'solved' ? expectSolved(problem) : expectInfeasible(problem);
    }));
});

describe.each(Object.entries({ ...SUFFICIENT_CLASSES, ...OTHER_CLASSES }))('%s M under auto', (_, draw) => {
  test('is solved when sparse, in a box, and with rows that differ by 1e10', () =>
    forAll(12, 10, (random, n) => {
      const problem = planted(random, draw(random, n));
      expectSolved({ ...problem, M: toSparse(problem.M) });
      expectSolved(rescaled(problem, units(random, n, 10), units(random, n, 0)));
      expectSolved(plantedInBox(random, draw(random, n)));
    }));
});

test('a unique solution does not change under permutation or scaling', () =>
  forAll(60, 15, (random, n) => {
    const problem = planted(random, gram(random, n, n + 3));
    const { x } = expectSolved(problem);
    const [M, order] = [toRows(problem.M), shuffled(random, n)];
    const mixed = lcp(
      matrix(n, n, (i, j) => M[order[i]][order[j]]),
      order.map((i) => problem.q[i]),
    );
    const overall = [1e-10, 1, 1e10][random.below(3)];
    const [row, column] = [units(random, n, 8).map((unit) => unit * overall), units(random, n, 8)];
    expectSolved(rescaled(mixed, row, column)).x.forEach((value, i) =>
      expect(value * column[i]).toBeCloseTo(x[order[i]], 7),
    );
  }));

test('infeasibility does not change under scaling', () =>
  forAll(60, 15, (random, size) => {
    const n = size + 1;
    const y = vector(n, (i) => (i === 0 ? 1 : random.below(3)));
    const withProduct = (v: number[], product: number) => v.with(0, v[0] + product - inner(v, y));
    const factors = vector(n, () =>
      withProduct(
        vector(n, () => random.below(7) - 3),
        0,
      ),
    );
    const M = matrix(n, n, (i, j) => factors.reduce((sum, v) => sum + v[i] * v[j], 0));
    const problem = lcp(
      M,
      withProduct(
        vector(n, () => random.below(7) - 3),
        -1,
      ),
    );
    expectInfeasible(problem);
    expectInfeasible(rescaled(problem, units(random, n, 10), units(random, n, 4)));
  }));

test('auto agrees with brute force up to n = 8', () => {
  const seen = new Set<string>();
  forAll(250, 8, (random, n) => {
    const reach = [1, 2, 9][random.below(3)];
    const digit = () => random.below(2 * reach + 1) - reach;
    const [M, q] = [matrix(n, n, digit), vector(n, digit)];
    const { status, message } = run(lcp(M, q));
    seen.add(status);
    if (status === 'solved' || bruteForce(M, q).length > 0) expectSolved(lcp(M, q));
    else if (status === 'infeasible') expectInfeasible(lcp(M, q));
    else expect(message).toContain('complete enumeration');
  });
  expect([...seen].sort()).toEqual(['infeasible', 'no_solution_found', 'solved']);
});

test('bimatrix games solve, degenerate ones too', () =>
  forAll(25, 60, (random, n) => {
    expectSolved(game(n, 1 + random.below(60), () => random.uniform()));
    expectSolved(game(n, n, () => 1 + random.below(2)));
  }));

test('frictional contact solves', () =>
  forAll(25, 15, (random, n) => expectSolved(frictionalContact(random, n, 6 * (1 + random.below(4))))));

test('a programme ends with a proof, and the same one in other units and order', () => {
  const seen = new Set<string>();
  forAll(200, 15, (random, n) => {
    const program = randomProgram(random, random.below(15), n, random.below(2) === 0);
    const outcome = run(program);
    seen.add(outcome.status);
    expectProved(program, outcome);
    const other = run(permuted(inOtherUnits(program, random, 4), random));
    expect(other.status, other.message).toBe(outcome.status);
    if (outcome.status === 'solved') expect(other.objective).toBeCloseTo(outcome.objective ?? NaN, 5);
  });
  expect([...seen].sort()).toEqual(['infeasible', 'solved', 'unbounded']);
});
