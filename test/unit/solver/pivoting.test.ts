import { expect, test } from 'vitest';
import { Random } from '../../../server/src/linalg/random';
import { withBounds } from '../../../server/src/solver/problem/box-lcp';
import { enumerateExactly } from '../../../server/src/solver/pivoting/exact-pivoting';
import { expectSolved, run, verdictByVertices, withAttempt } from './oracle';
import { csizmadia, frictionalContact, gram, lcp, matrix, plantedInBox, vector } from './problems';

const degenerate = vector(200, (seed) => {
  const random = new Random(seed);
  const n = 1 + (seed % 5);
  const M = matrix(n, n, () => random.below(4) - 1);
  const q = vector(n, () => random.below(4) - 2);
  return { problem: lcp(M, q), verdict: verdictByVertices(M, q) };
});

test('auto tells solvable, merely feasible and infeasible problems apart', () => {
  const verdicts = degenerate.map(({ problem }) => {
    const { status, message } = run(problem);
    return status === 'solved' ? 'solvable' : message.includes('in exact arithmetic') ? 'feasible' : status;
  });
  expect(verdicts).toEqual(degenerate.map(({ verdict }) => verdict));
  expect(new Set(verdicts).size).toBe(3);
});

test('exact enumeration alone finds a solution whenever there is one', () => {
  const ends = degenerate.map(({ problem }) => {
    return withAttempt(problem, (attempt) => enumerateExactly(attempt)?.status ?? attempt.isSolved);
  });
  expect(ends).toEqual(degenerate.map(({ verdict }) => (verdict === 'solvable' ? true : 'no_solution_found')));
});

test('a game with zero costs does not pivot in a circle', () => {
  const random = new Random(1017);
  const [m, n] = [2 + random.below(9), 2 + random.below(9)];
  const M = matrix(m + n, m + n, (i, j) => (i < m === j < m ? 0 : random.below(3)));
  expectSolved(
    lcp(
      M,
      vector(m + n, () => -1),
    ),
    { max_iterations: 10_000 },
  );
});

test('lemke solves a degenerate contact problem that is too large for exact arithmetic', () => {
  expectSolved(frictionalContact(new Random(1018), 20, 24), { method: 'lemke', max_iterations: 5000 });
});

test('lemke does not take a ray that rounding made for the end of its path', () => {
  const { x } = expectSolved(
    lcp(
      csizmadia(50),
      vector(50, () => -1),
    ),
    { method: 'lemke' },
  );
  expect([...x]).toEqual(vector(50, (i) => 2 ** i));
});

test.each([1e10, 1e30, 1e300])('lemke gives the same x when %d stands for no bound', (huge) => {
  const random = new Random(1);
  const problem = plantedInBox(random, gram(random, 70, 90));
  const { lower, upper } = withBounds(problem);
  const box = { lower: lower.map((low) => Math.max(low, -huge)), upper: upper.map((high) => Math.min(high, huge)) };
  const { x } = expectSolved({ ...problem, box }, { method: 'lemke' });
  expectSolved(problem).x.forEach((value, i) => expect(x[i]).toBeCloseTo(value, 9));
});
