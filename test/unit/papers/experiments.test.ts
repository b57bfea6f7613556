import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { EXPECTED, PAPERS_FOLDER, runExperiment } from './experiments';
import { distance } from './support';

it('has expected counts for every file', () => {
  expect(readdirSync(PAPERS_FOLDER).sort()).toEqual(Object.keys(EXPECTED).sort());
});

it.each(Object.entries(EXPECTED))('%s matches the second implementation', (file, expected) => {
  const runs = runExperiment(file);
  expect(runs.map(({ status, outer }) => [status, outer])).toEqual(expected.map(({ outer }) => ['solved', outer]));
  runs.forEach((run, k) => {
    const { inner, x, objective } = expected[k];
    // Rounding may move a long run by a few steps, but not a short one.
    expect(Math.abs(run.inner - inner), `run ${k + 1}`).toBeLessThanOrEqual(0.005 * inner);
    expect(run.inner).toBeLessThanOrEqual(run.bound?.inner ?? Infinity);
    if (x) expect(distance(run.x, x)).toBeLessThan(1e-3);
    if (objective) expect(run.objective).toBeCloseTo(objective, 3);
  });
});
