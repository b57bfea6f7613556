import { expect, test, vi } from 'vitest';
import * as systems from '../../../server/src/linalg/create-system';
import { Random } from '../../../server/src/linalg/random';
import { TooLargeError } from '../../../server/src/linalg/shifted-system';
import { run } from './oracle';
import { gram, lcp, vector } from './problems';

vi.mock('../../../server/src/linalg/create-system', { spy: true });

const random = new Random(1);
const infeasible = lcp(
  gram(random, 40, 8),
  vector(40, () => random.normal()),
);

test('every system is released, those of the search for a certificate too', () => {
  expect(run(infeasible).status).toBe('infeasible');
  const { results } = vi.mocked(systems.createSystem).mock;
  expect(results.length).toBeGreaterThan(1);
  const large = results.map(({ value }) => value).filter(({ n }) => n >= 40);
  for (const system of large) expect(() => system.factor(new Float64Array(system.n))).toThrow('after its release');
});

test('a problem whose factors would not fit is refused with the estimate', () => {
  vi.mocked(systems.createSystem).mockImplementationOnce(() => {
    throw new TooLargeError('The factors need about 9 GB.');
  });
  expect(run(infeasible)).toMatchObject({ status: 'no_solution_found', message: 'The factors need about 9 GB.' });
});
