import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { codeCacheOf, loadBundle } from '../server/src/host/node/code-cache';
import type * as Jobs from '../server/src/jobs/workers/jobs';

/** V8 compiles a function when it is first called. These call what most solves need. */
const SAMPLES = [
  'M = [2 1 0; 1 2 1; 0 1 2]\nq = [-1; -2; 1]',
  'n = 20\nM = ones(n, n) + 2 * eye(n)\nq = randn(n, 1, 1)',
  'problem = linprog(-rand(30, 1, 1), rand(20, 30, 2), ones(20, 1), lb = 0)',
];

/** V8 notices a changed bundle only by its length, so this must come before the bundle is written. */
export function removeCodeCaches(folder: string): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : [])
    if (name.endsWith('.cache')) rmSync(join(folder, name));
}

export async function writeCodeCache(bundle: string): Promise<void> {
  keepToAscii(bundle);
  const { exports, script } = loadBundle<typeof Jobs>(bundle);
  const { prepare, solveRun } = exports.JOBS;
  for (const text of SAMPLES) {
    const { source, runs, diagnostics } = prepare({
      source: { name: 'sample.lcp', text, folder: null },
      confinement: null,
    });
    if (runs.length === 0) throw new Error(`A sample cannot be solved: ${diagnostics[0].message}`);
    solveRun({ source, confinement: null, run: 0, runCount: 1, ...runs[0] }, () => undefined);
  }
  await writeFileAtomic(codeCacheOf(bundle), script.createCachedData());
}

/** esbuild escapes all but regular expressions. One wide character would double the text, and the time to read it. */
function keepToAscii(bundle: string): void {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(bundle, readFileSync(bundle, 'utf8').replace(/[\u0080-\uffff]/g, escaped));
}
