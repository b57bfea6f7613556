import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { QuickWorker } from '../../../server/src/jobs/quick-worker';
import { scratchFolder } from '../../support/scratch';

const script = join(scratchFolder(), 'worker.js');
writeFileSync(
  script,
  `const { parentPort } = require('node:worker_threads');
  parentPort.on('message', () => ['event', 'output'].forEach((key) => parentPort.postMessage({ [key]: 'thread' })));`,
);

const ENDINGS = {
  returns: () => 'here',
  throws: () => JSON.parse('{'),
  hangs: () => {
    for (;;);
  },
};

test.each([
  ['returns', 'here'],
  ['throws', 'thread'],
  ['hangs', 'thread'],
])('a job that %s is reported once, from %s', async (ending, place) => {
  const worker = new QuickWorker((_, emit) => (emit('here'), ENDINGS[ending]()), script);
  const events = [];
  const end = await worker.run('openFile', '', (event) => events.push(event));
  worker.stop();
  expect([events, end]).toEqual([[place], { kind: 'done', output: place }]);
});
