import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { ENDLESS, SMALL } from '../support/problems';
import { scratchFolder } from '../support/scratch';
import { TestServer } from './server';

const scratch = scratchFolder();
let server;
let lastId = 0;
beforeAll(async () => void (server = await TestServer.start()));
afterAll(() => server.stop());

function begin(uri, { on = server, token } = {}) {
  const id = ++lastId;
  const mine = (method) => on.messages(method).filter((message) => message.id === id);
  const events = (kind) =>
    mine('lcp/progress')
      .map(({ event }) => event)
      .filter((event) => event.kind === kind);
  return {
    report: on.request('lcp/solve', { id, uri }, token),
    events,
    log: () =>
      mine('lcp/log')
        .map(({ text }) => text)
        .join(''),
    iterating: () => on.until(() => events('iterations').length > 0),
  };
}

async function solved(text) {
  const solve = begin(server.open(text).uri);
  const { runs, diagnostics } = await solve.report;
  return { ...solve, runs, diagnostics, source: solve.events('planned')[0]?.source };
}

test("solves the editor's text, not the saved file, and streams the iterations and the log", async () => {
  server.write('saved.lcp', 'M = [1]\nq = [1]');
  const solve = begin(server.open(`${SMALL}solve { kernel = logarithmic }`, 'saved.lcp').uri);
  const [run] = (await solve.report).runs;
  expect(run).toMatchObject({ status: 'solved', n: 3 });
  expect(solve.events('iterations').at(-1).records.at(-1).inner).toBe(run.inner);
  expect(solve.events('finished')).toEqual([{ kind: 'finished', run: 0, result: run }]);
  expect(solve.log()).toMatch(/^Solving saved.lcp\n[^]*Status: solved/);
});

test('solves an untitled document, and files that are not open', async () => {
  const x = async (uri) => (await begin(uri).report).runs[0].x;
  expect(await x(server.open(SMALL, 'untitled:Untitled-1').uri)).toEqual([1, 2, 0]);
  expect(await x(server.write('closed.lcp', SMALL))).toEqual([1, 2, 0]);
  expect(await x(server.write('whole.json', '{"M": [[2]], "q": [-1]}'))).toEqual([0.5]);
});

test('a file with an error is not solved', async () => {
  const { runs, diagnostics, log } = await solved('M = [1 2; 3]\nq = [1 1]');
  expect(runs).toEqual([]);
  expect(diagnostics).toMatchObject([{ severity: 'error', line: 1 }]);
  expect(log()).toContain('Not solved: 1 error.');
});

test('the server answers during a solve, and Stop cancels every run', async () => {
  const { uri } = server.open(`k = each(1, 2, 3)\n${ENDLESS}`);
  const solve = begin(uri);
  await solve.iterating();
  const symbols = await server.request('textDocument/documentSymbol', { textDocument: { uri } });
  expect(symbols.map(({ name }) => name)).toContain('M');
  await server.notify('lcp/stop', {});
  expect((await solve.report).runs.map(({ status }) => status)).toEqual(['cancelled', 'cancelled', 'cancelled']);
});

test('cancelling the request stops the solve', async () => {
  const cancellation = new CancellationTokenSource();
  const solve = begin(server.open(ENDLESS).uri, { token: cancellation.token });
  await solve.iterating();
  cancellation.cancel();
  expect((await solve.report).runs).toMatchObject([{ status: 'cancelled', method: 'infeasible', n: 2000 }]);
});

test('solving again replaces the solve in progress, even one that has not begun', async () => {
  const { uri } = server.open(ENDLESS);
  const first = begin(uri);
  await first.iterating();
  const second = begin(uri);
  expect((await solved(SMALL)).runs[0].status).toBe('solved');
  expect((await first.report).runs[0].status).toBe('cancelled');
  expect((await second.report).runs[0].status).toBe('cancelled');
});

test('a crashed worker is reported, and the other runs and the next solve work', async () => {
  cpSync(join(__dirname, '../../dist'), scratch, { recursive: true });
  const worker = join(scratch, 'worker.js');
  const fault = `{
    const port = require('node:worker_threads').parentPort;
    const listen = port.on.bind(port);
    port.on = (event, handle) => listen(event, (request) => {
      if (request.input.choices?.a === '13') throw new Error('planted fault');
      handle(request);
    });
  }`;
  writeFileSync(worker, fault + readFileSync(worker, 'utf8'));
  const faulty = await TestServer.start({ script: join(scratch, 'server.js') });
  const { runs } = await begin(faulty.open('a = each(13, 1, 2)\nM = [a]\nq = [-1]').uri, { on: faulty }).report;
  expect(runs.map(({ status }) => status)).toEqual(['numerical_error', 'solved', 'solved']);
  expect(runs[0].message).toMatch(/crashed \(planted fault\)/);
  expect((await begin(faulty.open(SMALL).uri, { on: faulty }).report).runs[0].status).toBe('solved');
  await faulty.stop();
});

test('an untrusted workspace confines what a solve loads', async () => {
  const wary = await TestServer.start({ initializationOptions: { trusted: false } });
  wary.write('../q.csv', '-1\n');
  const { uri } = wary.open('M = [1]\nq = load("../q.csv")');
  expect((await begin(uri, { on: wary }).report).diagnostics[0].message).toMatch(/not trusted/);
  await wary.notify('lcp/trust', { trusted: true });
  expect((await begin(uri, { on: wary }).report).runs[0].x).toEqual([1]);
  await wary.stop();
});

test('the view can ask for the matrix, the kernels, the path and a table', async () => {
  const { source, runs } = await solved(`${SMALL}solve { kernel = each(logarithmic, inverse_square); x0 = [2 3 1] }`);
  expect(await server.request('lcp/matrix', { source, run: 0 })).toMatchObject({
    pattern: { gridRows: 3, cells: [2, 1, 1, 1, 2, 1, 1, 1, 2] },
    report: { definiteness: 'pd' },
  });

  const [, curve] = await server.request('lcp/kernels', { source, runs: [0, 1] });
  expect(curve.psi[curve.t.indexOf(2)]).toBeCloseTo(1.125, 12);

  const path = await server.request('lcp/path', { source, run: 1, components: [0, 1] });
  expect(path.iterates[0]).toEqual([2, 3]);
  expect(path.iterates.at(-1)).toEqual(runs[1].x.slice(0, 2));
  expect(path.central.at(-1)).toEqual([expect.closeTo(1, 3), expect.closeTo(2, 3)]);
  await expect(server.request('lcp/path', { source, run: 0, components: [0, 3] })).rejects.toThrow(/from 1 to 3/);

  expect(await server.request('lcp/table', { table: 'runs', runs, format: 'csv' })).toMatch(
    /^kernel,status.*\nlogarithmic,solved/,
  );
});

test('exported results open whole, and are refused once a loaded file has changed', async () => {
  server.write('q.csv', '-1\n');
  const { source, runs, diagnostics, events } = await solved('M = [2]\nq = load("q.csv")');
  const results = {
    source,
    diagnostics,
    runs: [{ ...runs[0], iterations: events('iterations').flatMap(({ records }) => records) }],
  };
  const uri = server.write('results.json', await server.request('lcp/exportResults', results));
  server.write('q.csv', '-3\n');
  await expect(server.request('lcp/exportResults', results)).rejects.toThrow(/has changed/);
  const opened = await server.request('lcp/openResults', { uri });
  expect(opened.runs).toEqual(results.runs);
  expect((await server.request('lcp/solve', { id: 0, source: opened.source })).runs[0].x).toEqual([0.5]);
});

test('results stored in format 1 open unchanged', async () => {
  const text = readFileSync(join(__dirname, '../cli/results-format-1.json'), 'utf8');
  expect(await server.request('lcp/openResults', { uri: server.write('stored.json', text) })).toEqual(JSON.parse(text));
});
