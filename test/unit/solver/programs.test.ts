import { describe, expect, test } from 'vitest';
import { expectProved, run } from './oracle';
import { program } from './problems';

describe.each(['auto', 'predictor_corrector', 'lemke'] as const)('%s on programmes', (method) => {
  test('maximises, with duals and reduced costs', () => {
    const rows = [
      [-Infinity, 1, 0, 0, 4],
      [-Infinity, 0, 2, 0, 12],
      [10, 3, 2, 1, 18],
      [-Infinity, 0, 0, 0, Infinity],
    ];
    const { x, y = [], s, objective } = run(program([3, 5, 0], rows, { sense: 'maximise', constant: 1 }), { method });
    expect([[...x], [...y], [...s], objective]).toEqual([[2, 6, 0], [0, 1.5, 1, 0], [0, 0, -1], 37]);
  });

  test('copes with dependent and empty rows', () => {
    const given = program(
      [0, 0],
      [
        [2, 1, 1, 2],
        [4, 2, 2, 4],
        [0, 0, 0, 0],
      ],
      {
        Q: [
          [2, 0],
          [0, 2],
        ],
      },
    );
    const outcome = run(given, { method });
    expect([...outcome.x]).toEqual([1, 1]);
    expectProved(given, outcome);
  });

  test('names conflicting rows as the user does', () => {
    const names = { columns: ['a', 'b'], rows: ['SPARE', 'DEMAND', 'SUPPLY'] };
    const given = program(
      [1, 1],
      [
        [-Infinity, 1, 0, 9],
        [3, 1, 1, Infinity],
        [-Infinity, 1, 1, 2],
      ],
      { names },
    );
    const outcome = run(given, { method });
    expect(outcome.message).toContain('rows DEMAND and SUPPLY together');
    expectProved(given, outcome);
  });

  test('is unbounded only with a feasible point', () => {
    const statusWith = (ceiling: number) => {
      const given = program(
        [-1, 0],
        [
          [1, 0, 1, Infinity],
          [-Infinity, 0, 1, ceiling],
        ],
      );
      const outcome = run(given, { method });
      expectProved(given, outcome);
      return outcome.status;
    };
    expect([statusWith(2), statusWith(0)]).toEqual(['unbounded', 'infeasible']);
  });

  test('finds a far-away optimum', () => {
    expect(run(program([-1], [[-Infinity, 1e-12, 1]]), { method }).objective).toBeCloseTo(-1e12, 2);
    expect(run(program([-1], [], { Q: [[1e-12]] }), { method }).objective).toBeCloseTo(-5e11, 2);
    expect(run(program([-1, 1], [[1, 1, 1, Infinity]], { upper: [1e12, 1e30] }), { method }).objective).toBe(-1e12);
  });
});

test.each(['auto', 'feasible', 'infeasible'] as const)('%s names a non-convex Q', (method) => {
  const outcome = run(
    program([0, 0], [[1, 1, 1, 1]], {
      Q: [
        [1, 2],
        [2, 1],
      ],
    }),
    { method },
  );
  expect([outcome.status, outcome.message]).toEqual(['not_sufficient', expect.stringContaining('non-convex')]);
  expect(run(program([1], [], { Q: [[1]], sense: 'maximise' }), { method }).status).toBe('not_sufficient');
});

test('a QP with bounds alone goes the way of the box LCP that it is', () => {
  const { x, algorithm } = run(
    program([-4, 1, 1], [], {
      Q: [
        [2, 1, 1],
        [1, 2, 1],
        [1, 1, 2],
      ],
      upper: [1, 9, 9],
    }),
  );
  expect([algorithm, ...x]).toEqual(['block pivoting', 1, 0, 0]);
});

test('a concave objective can be maximised', () => {
  expect(run(program([4], [], { Q: [[-2]], sense: 'maximise' })).objective).toBe(4);
});
