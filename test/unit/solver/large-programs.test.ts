// The ways that large programmes take. Each is built around a known optimum.
import { describe, expect, test } from 'vitest';
import { multiply, multiplyTransposed, transpose, type Matrix } from '../../../server/src/linalg/matrix';
import { product } from '../../../server/src/linalg/product';
import { Random } from '../../../server/src/linalg/random';
import { SparseBuilder } from '../../../server/src/linalg/sparse-builder';
import { dot, normInf } from '../../../server/src/linalg/vector';
import type { Program } from '../../../server/src/solver/problem/problem';
import { Iterate } from '../../../server/src/solver/methods/mehrotra/iterate';
import { moveToStart } from '../../../server/src/solver/methods/mehrotra/starting-point';
import { programAsLcp } from '../../../server/src/solver/problem/program-as-lcp';
import { denseOf, vectorOf } from '../linalg/matrices';
import { run, withAttempt } from './oracle';
import { withObjectiveBelow } from './program-variants';

/** 0 ≤ x ≤ 2, with a share `free` of x inside. The rows are equations, tight inequalities and loose ones in turn. */
function plantedProgram(random: Random, A: Matrix, free: number, Q?: Matrix): { program: Program; optimum: number } {
  const x = vectorOf(A.cols, () => (random.uniform() < free ? 0.5 + random.uniform() : random.below(10) ? 0 : 2));
  const y = vectorOf(A.rows, (i) => [random.normal(), random.uniform(), 0][i % 3]);
  const curvature = Q ? multiply(Q, x) : new Float64Array(A.cols);
  const reducedCost = (j: number) => (x[j] === 0 ? 1 : x[j] === 2 ? -1 : 0) * random.uniform();
  const c = multiplyTransposed(A, y).map((value, j) => value - curvature[j] + reducedCost(j));
  const b = multiply(A, x);
  const rowBounds = {
    lower: b.map((value, i) => value - Number(i % 3 === 2)),
    upper: b.map((value, i) => (i % 3 ? Infinity : value)),
  };
  const columnBounds = { lower: new Float64Array(A.cols), upper: new Float64Array(A.cols).fill(2) };
  return {
    program: { kind: 'program', sense: 'minimise', constant: 0, c, Q, A, rowBounds, columnBounds },
    optimum: dot(c, x) + dot(x, curvature) / 2,
  };
}

describe('an LP whose factors fill in', () => {
  const [random, builder] = [new Random(1), new SparseBuilder()];
  for (let k = 0; k < 24_000; k++) builder.add(random.below(2500), Math.floor(k / 3), 1 + random.below(3));
  const { program, optimum } = plantedProgram(random, builder.build(2500, 8000), 0.2);

  test('is solved', () => {
    const { status, objective } = run(program);
    expect(status).toBe('solved');
    expect(objective).toBeCloseTo(optimum, 7);
  });

  test('is shown to have no better point', () => {
    expect(run(withObjectiveBelow(program, optimum - 100)).status).toBe('infeasible');
  });
});

describe('a degenerate LP', () => {
  const [random, builder] = [new Random(3), new SparseBuilder()];
  for (let k = 0; k < 1800; k++) builder.add(random.below(300), Math.floor(k / 3), 1 + random.below(3));
  const { program, optimum } = plantedProgram(random, builder.build(300, 600), 0.1);

  test('starts between its bounds', () => {
    const { x, sideResidual, primalSides } = withAttempt(program, ({ lcp }) => {
      const iterate = new Iterate(lcp);
      moveToStart(iterate, lcp.system);
      iterate.measure();
      return iterate;
    });
    expect(Math.min(...x.subarray(0, 600))).toBeGreaterThan(0);
    expect(normInf(sideResidual.subarray(0, primalSides))).toBeLessThan(1e-12);
  });

  test('is solved as well when its optimality conditions are stated as an LCP', () => {
    const { M, q, lower, upper } = programAsLcp(program);
    const { status, x, inner } = run({ kind: 'lcp', M, q, box: { lower, upper } });
    expect(status).toBe('solved');
    expect(dot(program.c, x)).toBeCloseTo(optimum, 7);
    expect(inner).toBeLessThan(run(program).inner + 5);
  });
});

describe('a dense QP with few constraints', () => {
  const random = new Random(2);
  const Q = denseOf(500, 500, (i, j) => Math.exp(-Math.abs(i - j) / 20));
  const A = denseOf(12, 500, () => random.normal());

  test.each([0.1, 0.9])('is solved on a working set, with %d of it free', (free) => {
    const { program, optimum } = plantedProgram(random, A, free, Q);
    const { status, objective } = run(program, { method: 'working_set' });
    expect(status).toBe('solved');
    expect(objective).toBeCloseTo(optimum, 7);
  });

  test('is what auto takes the working set for', () => {
    const covariance = denseOf(500, 500, (i, j) => (i === j ? 2 : 0.1 * Math.cos(i - j)));
    const budget = denseOf(1, 500, () => 1);
    const { program, optimum } = plantedProgram(random, budget, 0.1, covariance);
    const { status, algorithm, objective } = run(program);
    expect([status, algorithm]).toEqual(['solved', 'working set']);
    expect(objective).toBeCloseTo(optimum, 7);
  });

  test('is maximised as well, and refused when it curves the wrong way', () => {
    const { program, optimum } = plantedProgram(random, A, 0.2, Q);
    const negated = { c: program.c.map((value) => -value), Q: { ...Q, values: Q.values.map((value) => -value) } };
    expect(run({ ...program, ...negated, sense: 'maximise' }).objective).toBeCloseTo(-optimum, 7);
    expect(run({ ...program, ...negated }).status).toBe('not_sufficient');
  });

  const lowRank = (rank: number) => {
    const F = denseOf(500, rank, () => random.normal());
    const { program } = plantedProgram(random, A, 0.9, product(F, transpose(F)));
    const c = program.c.map(() => random.normal());
    const [lower, upper] = [-1, 1].map((bound) => c.map(() => bound));
    const zeros = new Float64Array(A.rows);
    return { ...program, c, columnBounds: { lower, upper }, rowBounds: { lower: zeros, upper: zeros } };
  };

  test('keeps its faces small when Q has a low rank, and 0 is inside the bounds', () => {
    const program = lowRank(5);
    const [auto, interior] = [run(program), run(program, { method: 'predictor_corrector' })];
    expect([auto.status, auto.algorithm]).toEqual(['solved', 'working set']);
    expect(auto.objective).toBeCloseTo(interior.objective, 6);
  });

  test('fills a budget with many capped holdings of few factors', () => {
    for (const seed of [1, 2, 3]) {
      const draw = new Random(seed);
      const F = denseOf(500, 2, () => 0.1 * draw.normal());
      const [c, one] = [new Float64Array(500).map(() => -0.0025 - 0.001 * draw.normal()), Float64Array.of(1)];
      const columnBounds = { lower: c.map(() => 0), upper: c.map(() => 0.02) };
      const budget = { A: denseOf(1, 500, () => 1), rowBounds: { lower: one, upper: one } };
      const { algorithm } = run({ ...lowRank(1), ...budget, c, columnBounds, Q: product(F, transpose(F)) });
      expect(algorithm).toBe('working set');
    }
  });

  test('is handed on early when its faces are both large and singular', () => {
    const { status, algorithm, inner } = run(lowRank(150));
    expect([status, algorithm]).toEqual(['solved', 'predictor-corrector']);
    expect(inner).toBeLessThan(45);
  });

  test('is left to the other methods when it has no solution', () => {
    const { program } = plantedProgram(random, A, 0.2, Q);
    program.rowBounds.lower[1] = 1e4;
    expect(run(program).status).toBe('infeasible');
  });
});
