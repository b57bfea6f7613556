import { describe, expect, test } from 'vitest';
import { fromRows } from '../../../server/src/linalg/matrix';
import { Random } from '../../../server/src/linalg/random';
import type { Lcp, Program } from '../../../server/src/solver/problem/problem';
import { expectSolved, run } from './oracle';
import { gram, lcp, obstacle, vector } from './problems';

function definite(n: number): Lcp {
  const random = new Random(n);
  return lcp(
    gram(random, n, n + 20),
    vector(n, () => random.normal()),
  );
}

describe('x0 under auto', () => {
  test('comes back as it is when it is a solution, though there are others', () => {
    const { x, inner } = expectSolved(
      lcp(
        [
          [1, 1],
          [1, 1],
        ],
        [-1, -1],
      ),
      { x0: Float64Array.of(0.3, 0.7) },
    );
    expect([inner, ...x]).toEqual([0, 0.3, 0.7]);
    // Here 0 is a solution too.
    expect([...expectSolved(lcp([[-1]], [1]), { x0: Float64Array.of(1) }).x]).toEqual([1]);
  });

  test.each([
    ['a small dense M', definite(100)],
    ['a large dense M', definite(500)],
    ['a small grid', obstacle(40, 40)],
    ['a large grid', obstacle(150, 150)],
  ])('halves the steps after q changes by a hundredth, for %s', (_, problem) => {
    const random = new Random(1);
    const changed = { ...problem, q: problem.q.map((value) => value * (1 + 0.01 * random.normal())) };
    const [cold, warm] = [run(changed), run(changed, { x0: run(problem).x })];
    expect([cold.status, warm.status]).toEqual(['solved', 'solved']);
    expect(warm.inner).toBeLessThanOrEqual(cold.inner / 2);
  });

  test('takes one step for an LP whose basis stays optimal', () => {
    const withLimit = (limit: number): Program => ({
      kind: 'program',
      sense: 'maximise',
      c: Float64Array.of(3, 5),
      constant: 0,
      A: fromRows([
        [0, 2],
        [3, 2],
      ]),
      rowBounds: { lower: Float64Array.of(-Infinity, -Infinity), upper: Float64Array.of(12, limit) },
      columnBounds: { lower: Float64Array.of(0, 0), upper: Float64Array.of(4, Infinity) },
    });
    const { x: x0, y: y0 } = run(withLimit(18));
    const { status, inner, objective } = run(withLimit(18.5), { x0, y0 });
    expect([status, inner, objective]).toEqual(['solved', 1, expect.closeTo(36.5, 12)]);
  });

  test.each([-5, 1e12, 1e300])('does no harm when it is as far off as %d', (value) => {
    const problem = definite(30);
    const { x } = expectSolved(problem, { x0: new Float64Array(30).fill(value) });
    run(problem).x.forEach((cold, i) => expect(x[i]).toBeCloseTo(cold, 10));
  });

  test('does not hide that there is no solution', () => {
    const problem = lcp(
      [
        [1, -1],
        [-1, 1],
      ],
      [-1, -1],
    );
    expect(run(problem, { x0: Float64Array.of(1e17, 1e17) }).status).toBe('infeasible');
  });
});
