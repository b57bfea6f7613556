import loadHighs from 'highs';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasSharedData, SHARED_DATA } from '../support/shared-data';
import { bestOfThree, describeSolve, freshSolve } from './fresh-solve';
import { secondsOf, type Section } from './section';

/** HiGHS is timed warm, without loading its module or reading the file. We are timed cold. */
export const section: Section = async (report) => {
  if (!hasSharedData) return report({ what: 'Netlib', measured: 'skipped: ../shared/data is absent' });
  const highs = await loadHighs();
  const timeHighs = (file: string): { seconds: number } => {
    const model = highs.createModel({ format: 'mps', data: readFileSync(file) });
    model.options.set('output_flag', false);
    const seconds = secondsOf(() => model.run());
    model.dispose();
    return { seconds };
  };

  const expected = readFileSync(join(SHARED_DATA, 'expected.tsv'), 'utf8')
    .split('\n')
    .map((line) => line.split('\t'));
  const rows = expected.filter(([name]) => name.startsWith('netlib/'));
  let logRatios = 0;
  let allRight = true;
  for (const [name, status] of rows) {
    const file = join(SHARED_DATA, name);
    const peer = bestOfThree(() => timeHighs(file));
    const ours = bestOfThree(() => freshSolve(file));
    const ratio = ours.seconds / peer.seconds;
    logRatios += Math.log(ratio);
    allRight &&= ours.status === status;
    report({
      what: name,
      measured: `${describeSolve(ours)}, HiGHS ${peer.seconds.toPrecision(3)} s, ratio ${ratio.toFixed(2)}`,
    });
  }
  const mean = Math.exp(logRatios / rows.length);
  report({
    what: 'geometric mean of the ratios',
    measured: mean.toFixed(2),
    target: { text: 'at most 3', met: allRight && mean <= 3 },
  });
};
