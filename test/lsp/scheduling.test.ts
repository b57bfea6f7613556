// The real server, with a worker that logs, hangs or crashes where a comment in the document tells it to.
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeEach, expect, test } from 'vitest';
import type { CodeLens, CompletionList } from 'vscode-languageserver';
import type { TestDocument } from './document';
import { PROBLEM, sharedServer } from './shared-server';

const DIST = join(__dirname, '../../dist');
const build = mkdtempSync(join(tmpdir(), 'lcp-build-'));
const log = join(build, 'analyses.log');
copyFileSync(join(DIST, 'server.js'), join(build, 'server.js'));
writeFileSync(
  join(build, 'worker.js'),
  `const { parentPort } = require('node:worker_threads');
  const listen = parentPort.on.bind(parentPort);
  parentPort.on = (event, runJob) => listen(event, (request) => {
    const { text, cachedOnly } = request.input;
    const stage = cachedOnly ? 'evaluation' : 'analysis';
    if (!cachedOnly) require('node:fs').appendFileSync(${JSON.stringify(log)}, 'x');
    if (text.includes('# crash in ' + stage)) throw new Error('planted fault');
    if (text.includes('# hang in ' + stage)) {
      parentPort.postMessage({ event: { kind: 'started' } });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }
    runJob(request);
  });
  require(${JSON.stringify(join(DIST, 'worker.js'))});`,
);
beforeEach(() => writeFileSync(log, ''));
afterAll(() => rmSync(build, { recursive: true }));

const shared = sharedServer({ script: join(build, 'server.js') });
const { checked } = shared;

const analysesStarted = () => readFileSync(log, 'utf8').length;
const codes = async (document: TestDocument) => (await document.diagnostics()).map(({ code }) => code);
const shown = (document: TestDocument, code: string) =>
  shared.server.until(() => {
    const last = document.published().at(-1);
    return last?.version === document.version && last.diagnostics.some((each) => each.code === code) && last;
  });

test('syntax errors and completion do not wait for a stuck worker, and the next edit replaces it', async () => {
  const document = await checked(PROBLEM);
  document.change(`${PROBLEM}# hang in evaluation\na = (|`);
  await shown(document, 'unclosed-bracket');
  expect((await document.ask<CompletionList>('completion')).items[0]).toMatchObject({ label: 'M', detail: '2×2' });
  document.change('M = eye(2)\nq = ones(3)');
  expect(await codes(document)).toEqual(['shape-mismatch']);
});

test.each(['evaluation', 'analysis'])('a document stuck in %s does not hold up another', async (stage) => {
  const stuck = shared.server.open(`M = 7\nq = 1\n# hang in ${stage}`);
  await stuck.ask('completion');
  expect(await codes(await checked(`M = ${stage.length}\nq = 1`))).toEqual([]);
  await stuck.close();
});

test.each(['evaluation', 'analysis'])('a crash in %s is reported, and the next check works', async (stage) => {
  const document = await checked(`M = 11\nq = 1\n# crash in ${stage}`);
  expect(await document.diagnostics()).toMatchObject([
    { code: 'check-failed', message: expect.stringContaining('planted fault') },
  ]);
  document.change(`M = 1${stage.length}\nq = 1`);
  expect(await codes(document)).toEqual([]);
});

test('an unchanged M is not analysed again', async () => {
  const document = await checked('M = [3 1; 1 3]\nq = [1; 1]');
  document.change('# moved\nM = 2 * eye(2) + ones(2, 2)\nq = [2; 2]\nassume pd');
  await document.diagnostics();
  expect(analysesStarted()).toBe(1);
  document.change('M = [3 1; 1 4]\nq = [1; 1]');
  await document.diagnostics();
  expect(analysesStarted()).toBe(2);
});

test('a long analysis goes on through edits elsewhere, which are checked meanwhile', async () => {
  const text = 'M = [5 1; 1 5]\nq = [1; 1]\n# hang in analysis\n';
  const document = shared.server.open(`${text}a = inv(0)`);
  await shown(document, 'singular-matrix');
  document.change(`${text}a = q(3)`);
  await shown(document, 'bad-index');
  expect((await document.ask<CodeLens[]>('codeLens'))[1].command?.title).toBe('Analysing M…');
  await expect.poll(analysesStarted, { timeout: 60_000 }).toBe(1);

  document.change('M = [5 1; 1 6]\nq = [1; 1]');
  await document.diagnostics();
  expect((await document.ask<CodeLens[]>('codeLens'))[1].command?.title).toMatch(/positive definite/i);
});

test('a finding stays, and moves with its text, while the next check runs', async () => {
  const document = await checked('M = eye(2)\nq = ones(3)');
  document.change(`# hang in evaluation\n${document.text}`);
  const { diagnostics } = await shown(document, 'shape-mismatch');
  expect(diagnostics[0].range.start.line).toBe(2);
  expect(document.published().map((each) => each.diagnostics.length)).toEqual([1, 1]);
  await document.close();
});
