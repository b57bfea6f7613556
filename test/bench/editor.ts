// The editor's response times, taken from outside against the real server process.
import { setTimeout as sleep } from 'node:timers/promises';
import type { CodeLens } from 'vscode-languageserver';
import { Random } from '../../server/src/linalg/random';
import type { TestDocument } from '../lsp/document';
import { TestServer } from '../lsp/server';
import { median, type Measurement, type Section } from './section';

export const section: Section = async (report) => {
  const server = await TestServer.start();
  try {
    for (const [what, edit] of Object.entries(EDITS)) {
      report(within(50, `diagnostics after ${what}`, await diagnosticTimes(server, edit)));
    }
    report(within(500, 'parsing a pasted 500×500 literal', await pasteTimes(server)));
    report(within(100, 'completion during analysis', await completionDuringAnalysis(server)));
    report(within(100, 'completion during a solve', await completionDuringSolve(server)));
  } finally {
    await server.stop();
  }
};

const ordinaryFile = (entry: number, theta: string): string => `
M = [ ${entry}  1  1
      1  2  1
      1  1  2 ]
q = [-4; -5; -1]
assume pd
solve {
  kernel = tan_power(p = 2)
  theta = ${theta}; tau = 10; epsilon = 1e-6
  x0 = [2 2 2]
}`;

const EDITS: Record<string, (k: number) => string> = {
  'an edit of a setting': (k) => ordinaryFile(2, String(0.5 + k / 100)),
  'an edit of M': (k) => ordinaryFile(3 + k, '0.5'),
  'a syntax error': (k) => ordinaryFile(2, `(${k}`),
};

/** From sending an edit to the end of its whole check, analysis included. */
async function diagnosticTimes(server: TestServer, edit: (k: number) => string): Promise<number[]> {
  const document = server.open(edit(0));
  await document.diagnostics();
  const times: number[] = [];
  for (let k = 1; k <= 21; k++) {
    await sleep(50);
    const start = performance.now();
    document.change(edit(k));
    await document.diagnostics();
    times.push(performance.now() - start);
  }
  await document.close();
  return times;
}

/** From sending the text to the first answer that needs its tree, so transport is included. */
async function pasteTimes(server: TestServer): Promise<number[]> {
  const random = new Random(1);
  const row = (): string => Array.from({ length: 500 }, () => random.normal().toFixed(4)).join(' ');
  const document = server.open('');
  const times: number[] = [];
  for (let k = 0; k < 5; k++) {
    const text = `M = [${Array.from({ length: 500 }, row).join('\n')}]\nq = ones(500)\n`;
    const start = performance.now();
    document.change(text);
    await document.ask('foldingRange');
    times.push(performance.now() - start);
    await document.diagnostics();
  }
  await document.close();
  return times;
}

async function completionDuringAnalysis(server: TestServer): Promise<number[]> {
  const text = 'M = each(1, 2, 3) * randn(1500, 1500, 1) + 100 * eye(1500)\nq = ones(1500)\n';
  const document = server.open(text);
  await document.ask('documentSymbol');
  const times = await completionTimes(document, text);
  const lenses = await document.ask<CodeLens[]>('codeLens');
  if (!lenses.some(({ command }) => command?.title.startsWith('Analysing')))
    throw new Error('The analysis ended early.');
  await document.close();
  return times;
}

async function completionDuringSolve(server: TestServer): Promise<number[]> {
  const text = 'n = 200\nM = tridiag(n, -1, 4, -1)\nq = -ones(n)\n';
  const document = server.open(`${text}solve { method = infeasible; theta = 1e-6 }`);
  let ended = false;
  const solving = server.request('lcp/solve', { id: 1, uri: document.uri }).finally(() => (ended = true));
  await server.until(() => ended || server.messages('lcp/progress').length > 2);
  const times = await completionTimes(document, text);
  if (ended) throw new Error('The solve ended early.');
  await server.notify('lcp/stop', {});
  await solving;
  return times;
}

/** Each request follows an edit, as it does while typing. */
async function completionTimes(document: TestDocument, text: string): Promise<number[]> {
  const times: number[] = [];
  for (let k = 0; k < 11; k++) {
    await sleep(30);
    const start = performance.now();
    document.change(`${text}a = ${k} + |`);
    await document.ask('completion');
    times.push(performance.now() - start);
  }
  return times;
}

function within(limitMs: number, what: string, times: number[]): Measurement {
  const worst = Math.max(...times);
  return {
    what,
    measured: `median ${median(times).toFixed(1)} ms, worst of ${times.length} ${worst.toFixed(1)} ms`,
    target: { text: `all within ${limitMs} ms`, met: worst <= limitMs },
  };
}
