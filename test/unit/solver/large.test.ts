// The methods that auto keeps for large problems.
import { describe, expect, test } from 'vitest';
import { multiply, toDense, toSparse, type Matrix } from '../../../server/src/linalg/matrix';
import { product } from '../../../server/src/linalg/product';
import { Random } from '../../../server/src/linalg/random';
import { principalSubmatrix } from '../../../server/src/linalg/structure';
import { normInf } from '../../../server/src/linalg/vector';
import { SILENT } from '../../../server/src/solver/core/monitor';
import type { Lcp } from '../../../server/src/solver/problem/problem';
import { solve } from '../../../server/src/solver/solve';
import { denseOf, laplacian, shuffledOrder, sparseOf, vectorOf } from '../linalg/matrices';
import { expectSolved, run } from './oracle';
import { floatingGrid, gram, lcp, obstacle, planted, plantedInBox, SUFFICIENT_CLASSES, vector } from './problems';

/** Around a solution that is positive where `isFree` says, and the only one if M is definite. */
function around(M: Matrix, isFree: (i: number) => boolean): { problem: Lcp; solution: Float64Array } {
  const solution = vectorOf(M.rows, (i) => (isFree(i) ? 1.5 + Math.sin(i) : 0));
  const q = multiply(M, solution).map((value, i) => (isFree(i) ? 0 : 0.01) - value);
  return { problem: { kind: 'lcp', M, q }, solution };
}

const distance = (a: Float64Array, b: Float64Array) =>
  a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

const influence = (n: number, skew = 0) =>
  denseOf(n, n, (i, j) => (i === j ? 3 : (1 + skew * Math.sign(i - j)) / Math.abs(i - j)));
const blur = (n: number) => denseOf(n, n, (i, j) => Math.exp(-(((i - j) / 8) ** 2)));

describe('newton_krylov', () => {
  test.each([
    ['a 3-D grid', laplacian([18, 18, 18])],
    ['a 3-D grid with a drift', laplacian([18, 18, 18], 0.3)],
    ['a dense symmetric matrix', influence(503)],
    ['a dense unsymmetric matrix', influence(503, 0.1)],
  ])('is what auto takes for %s, and is as accurate as a factorisation', (_, M) => {
    const { problem, solution } = around(M, (i) => Math.sin(i / 50) > -0.5);
    const { algorithm, x, residual } = run(problem);
    expect(algorithm).toBe('Newton–Krylov');
    expect(distance(x, solution)).toBeLessThan(1e-12);
    expect(residual).toBeLessThan(1e-13);
    expect(x.filter((value) => value === 0)).toEqual(solution.filter((value) => value === 0));
  });

  test.each([1, -1e-120])('finds the far edge of the contact in a few steps on a shuffled mesh, times %d', (sign) => {
    const grid = laplacian([120, 120]);
    const dome = vectorOf(
      grid.rows,
      (i) => 0.3 - 4 * (((i % 120) / 119 - 0.5) ** 2 + (Math.floor(i / 120) / 119 - 0.5) ** 2),
    );
    const order = shuffledOrder(grid.rows, new Random(1));
    const M = principalSubmatrix(grid, order);
    const q = multiply(
      M,
      vectorOf(M.rows, (i) => sign * dome[order[i]]),
    );
    const bounds = sign > 0 ? {} : { lower: q.map(() => -Infinity), upper: q.map(() => 0) };
    const { algorithm, inner, residual } = run({ kind: 'lcp', M, q, ...bounds });
    expect(algorithm).toBe('Newton–Krylov');
    expect(inner).toBeLessThan(8);
    expect(residual).toBeLessThan(1e-13);
  });

  test('gives one answer however M is stored', () => {
    const { problem } = around(influence(500), (i) => i % 3 > 0);
    expect(run({ ...problem, M: toSparse(problem.M) }).x).toEqual(run(problem).x);
    const grid = obstacle(30, 30);
    const settings = { method: 'newton_krylov' };
    expect(run({ ...grid, M: toDense(grid.M) }, settings).x).toEqual(expectSolved(grid, settings).x);
  });

  test.each([3, 12, 41])('runs when it is named, with every kind of bound, at n = %d', (n) => {
    const random = new Random(n);
    for (const name of ['diagonally dominant', 'M-matrix']) {
      expectSolved(plantedInBox(random, SUFFICIENT_CLASSES[name](random, n)), { method: 'newton_krylov' });
    }
  });

  test('leaves a large problem with no solution to the methods that can prove it', () => {
    expect(run(floatingGrid(72, 72)).status).toBe('infeasible');
  });
});

test('block pivoting moves the ends of the contact along a thin strip, though few unknowns are misplaced', () => {
  const M = sparseOf(4000, (i, builder) => {
    builder.add(i, i, 3);
    for (const j of [i - 2, i ^ 1, i + 2]) if (j >= 0 && j < 4000) builder.add(i, j, -1);
  });
  const q = multiply(
    M,
    vectorOf(4000, (i) => 0.3 - 4 * ((i >> 1) / 2000 - 0.5) ** 2),
  );
  expect(run({ kind: 'lcp', M, q }).algorithm).toBe('block pivoting');
});

describe('working_set', () => {
  test('is what auto takes for an ill-conditioned M with few free unknowns', () => {
    const { problem, solution } = around(blur(500), (i) => i % 23 === 0);
    const { algorithm, x } = run(problem);
    expect(algorithm).toBe('working set');
    expect(distance(x, solution)).toBeLessThan(1e-12);
  });

  test('solves the dual of a linear classifier, whose M has rank 5 and whose unknowns end at both bounds', () => {
    const n = 500;
    const problem = lcp(
      gram(new Random(1), n, 5),
      vector(n, () => -1),
      vector(n, () => 0),
      vector(n, () => 1),
    );
    expect(expectSolved(problem).algorithm).toBe('working set');
  });

  test('goes on when half of the unknowns are free, on a singular M that defeats block pivoting', () => {
    const M = lcp(gram(new Random(4), 500, 260), []).M;
    expect(expectSolved(around(M, (i) => i % 2 === 0).problem).algorithm).toBe('working set');
  });

  test.each(['positive definite', 'singular semidefinite', 'semidefinite in whole numbers'])(
    'runs when it is named, on a matrix that is %s',
    (name) => {
      for (let seed = 1; seed <= 20; seed++) {
        const random = new Random(seed);
        const M = SUFFICIENT_CLASSES[name](random, 20 + seed);
        expectSolved((seed % 2 ? planted : plantedInBox)(random, M), { method: 'working_set' });
      }
    },
  );

  test('does not take an x that runs off for a solution', () => {
    const M = denseOf(500, 500, (i, j) => (i === j ? 499 : -1));
    expect(run({ kind: 'lcp', M, q: vectorOf(500, (i) => Math.sin(i) - 0.1) }).status).toBe('infeasible');
  });

  test('refuses an unsymmetric M', () => {
    const { status, message } = run(
      lcp(
        [
          [2, 1],
          [0, 2],
        ],
        [-1, -1],
      ),
      { method: 'working_set' },
    );
    expect([status, message]).toEqual(['no_solution_found', expect.stringContaining('not symmetric')]);
  });
});

describe('the predictor-corrector', () => {
  const stagesOf = (problem: Lcp) => {
    const stages: string[] = [];
    const outcome = solve(
      problem,
      { method: 'predictor_corrector' },
      { ...SILENT, iteration: ({ stage }) => stages.push(stage) },
    );
    return { ...outcome, stages };
  };

  test('logs its polishing, and looks for no certificate once a large x fits every entry of q', () => {
    // Two springs side by side at each node make M singular, and a soft mesh makes x some 1e4 times q.
    const mesh = laplacian([110, 110]);
    const M = sparseOf(2 * mesh.rows, (i, builder) => {
      for (let k = mesh.rowStart[i >> 1]; k < mesh.rowStart[(i >> 1) + 1]; k++) {
        for (const twin of [0, 1]) builder.add(i, 2 * mesh.columnIndex[k] + twin, mesh.values[k] / 3);
      }
    });
    const { status, stages, x, residual } = stagesOf({ kind: 'lcp', M, q: vectorOf(M.rows, (i) => -1 + (i % 2) / 7) });
    expect([status, normInf(x) > 1e3, residual > 1e-13]).toEqual(['solved', true, true]);
    expect([...new Set(stages)]).toEqual(['predictor-corrector', 'polishing']);
    expect(stages.length).toBeLessThan(15);
  });

  test('logs the steps of the search for a certificate', () => {
    const { status, stages } = stagesOf(
      lcp(
        [
          [1, -1],
          [-1, 1],
        ],
        [-1, -1],
      ),
    );
    expect([status, stages]).toEqual(['infeasible', expect.arrayContaining(['search for a certificate'])]);
  });
});

test('a plate leaves block pivoting early, and is solved to rounding', () => {
  const { M: membrane } = obstacle(75, 75);
  const M = product(membrane, membrane);
  const height = vectorOf(M.rows, (i) => 0.3 - 4 * (((i % 75) / 75 - 0.5) ** 2 + (i / M.rows - 0.5) ** 2));
  const problem: Lcp = { kind: 'lcp', M, q: multiply(M, height) };
  expect(run(problem, { method: 'block_pivoting' }).inner).toBeLessThan(6);
  const { status, residual } = run(problem);
  expect([status, residual < 1e-13]).toEqual(['solved', true]);
});
