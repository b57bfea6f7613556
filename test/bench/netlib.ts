import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/script';
import { hasSharedData, SHARED_DATA } from '../support/shared-data';
import { bestOfThree, describeSolve, freshSolve } from './fresh-solve';
import { highsTimer } from './highs.mjs';
import type { Section } from './section';

/** We are always timed in a fresh process. The target is held against a HiGHS that has solved problems before. */
export const section: Section = async (report) => {
  if (!hasSharedData) return report({ what: 'Netlib', measured: 'skipped: ../shared/data is absent' });
  const timeWarmHighs = await highsTimer();
  const expected = readFileSync(join(SHARED_DATA, 'expected.tsv'), 'utf8')
    .split('\n')
    .map((line) => line.split('\t'));

  const ratios: { status: string; warm: number; fresh: number }[] = [];
  let allRight = true;
  for (const [name, status] of expected.filter(([name]) => name.startsWith('netlib/'))) {
    const file = join(SHARED_DATA, name);
    const warm = bestOfThree(() => timeWarmHighs(file)).seconds;
    const fresh = bestOfThree(() => timeFreshHighs(file)).seconds;
    const ours = bestOfThree(() => freshSolve(file));
    ratios.push({ status, warm: ours.seconds / warm, fresh: ours.seconds / fresh });
    allRight &&= ours.status === status;
    const against = (seconds: number): string => `${seconds.toPrecision(2)} s (${(ours.seconds / seconds).toFixed(2)})`;
    report({ what: name, measured: `${describeSolve(ours)}; HiGHS warm ${against(warm)}, fresh ${against(fresh)}` });
  }

  const warm = geometricMean(ratios.map((ratio) => ratio.warm));
  const solvable = geometricMean(ratios.filter(({ status }) => status === 'solved').map((ratio) => ratio.warm));
  report({
    what: 'geometric mean, HiGHS warm',
    measured: `${warm.toFixed(2)} (${solvable.toFixed(2)} on those with a solution)`,
    target: { text: 'at most 3', met: allRight && warm <= 3 },
  });
  report({
    what: 'geometric mean, HiGHS fresh',
    measured: geometricMean(ratios.map((ratio) => ratio.fresh)).toFixed(2),
  });
};

function timeFreshHighs(file: string): { seconds: number } {
  const output = execFileSync(process.execPath, [join(ROOT, 'test/bench/highs.mjs'), file], { encoding: 'utf8' });
  return { seconds: Number(output.trim().split('\n').at(-1)) };
}

function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
