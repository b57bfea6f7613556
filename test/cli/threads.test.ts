// Helpers for large products and passes. They need the built helper.js.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { host } from '#host';
import { createSystem } from '../../server/src/linalg/create-system';
import { useCores } from '../../server/src/linalg/helpers';
import { largestEntries } from '../../server/src/linalg/largest-entries';
import { denseMatrix } from '../../server/src/linalg/matrix';
import { product } from '../../server/src/linalg/product';
import { Random } from '../../server/src/linalg/random';
import { denseEntries } from '../../server/src/linalg/resident';
import { rowSums } from '../../server/src/linalg/row-sums';
import { LCP, lcpJson } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { denseOf, laplacian, vectorOf } from '../unit/linalg/matrices';

const folder = scratchFolder();
const threads: Worker[] = [];
let calls = 0;
vi.spyOn(host.workers, 'startHelper').mockImplementation(() => {
  const thread = new Worker(join(__dirname, '../../dist/helper.js'));
  threads.push(thread);
  return (call) => {
    calls++;
    thread.postMessage(call);
  };
});
afterEach(() => useCores(1));
afterAll(() => Promise.all(threads.map((thread) => thread.terminate())));

const random = new Random(1);
const A = denseOf(603, 603, () => random.normal());
const large = denseMatrix(1451, 1451, denseEntries(1451 ** 2));
const matrices = [
  A,
  denseOf(701, 701, (i, j) => 1 / (1 + Math.abs(i - j))),
  laplacian([20, 20, 20]),
  laplacian([20, 20, 20], 0.3),
];

/** Each pass over a resident matrix, symmetric or not. */
function passes(skew: number): Float64Array[] {
  const n = large.rows;
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) large.values[i * n + j] = (i < j ? 1 + skew : 1) / (0.3 + Math.abs(i - j));
  const [system, b] = [createSystem(large), vectorOf(n, Math.sin)];
  const [x, Mb] = [new Float64Array(n), new Float64Array(n)];
  expect(system.isSymmetric).toBe(skew === 0);
  system.multiply(b, Mb);
  system.iterate(new Float64Array(n), b, x, { reduction: 1e-3, productsPerDigit: 20 });
  system.release();
  return [x, Mb, rowSums(large, x, b).values, largestEntries(large, b.map(Math.abs), b.map(Math.abs)).inColumn];
}

/** A product, solutions by dense and sparse LU and LDLᵀ, and the passes. */
function results(): Buffer {
  const solutions = matrices.map((M) => {
    const [system, x] = [createSystem(M), vectorOf(M.rows, Math.sin)];
    expect(system.factor(new Float64Array(M.rows))).toBe(true);
    system.solve(x, x, 'unchecked');
    system.release();
    return x;
  });
  return Buffer.concat(
    [product(A, A).values, ...solutions, ...passes(0), ...passes(0.1)].map(({ buffer }) => new Uint8Array(buffer)),
  );
}

test('a small problem starts no thread', () => {
  useCores(4);
  const small = denseOf(200, 200, (i, j) => i - j);
  product(small, small);
  expect(threads).toEqual([]);
});

test('any number of threads give the same bits', async () => {
  const alone = results();
  let differences = 0;
  expect(threads).toEqual([]);
  for (const cores of [2, 4]) {
    useCores(cores);
    const before = calls;
    // A helper is called again only once it has come and gone, so by then the threads are up.
    await vi.waitFor(
      () => {
        if (!results().equals(alone)) differences++;
        expect(calls - before).toBeGreaterThan(3 * (cores - 1));
      },
      { timeout: 100_000, interval: 100 },
    );
    expect(threads).toHaveLength(cores - 1);
  }
  expect(differences).toBe(0);
}, 240_000);

test('the command gives the same answer on one core as on all', () => {
  const text = "B = randn(700, 700, 1)\nM = B * B'\nq = randn(700, 1, 2)\nsolve { method = predictor_corrector }";
  writeFileSync(join(folder, 'dense.lcp'), text);
  const [alone, together] = [['--jobs', '1'], []].map(
    (flags) => lcpJson(['solve', 'dense.lcp', ...flags], folder).runs[0],
  );
  expect(alone.status).toBe('solved');
  expect({ ...together, seconds: 0 }).toEqual({ ...alone, seconds: 0 });
});

test.skipIf(process.platform === 'win32')('an interrupt ends the helpers with their worker', async () => {
  const text = "B = randn(1500, 1500, 1)\nM = B * B'\nq = randn(1500, 1, 2)\nsolve { method = predictor_corrector }";
  writeFileSync(join(folder, 'long.lcp'), text);
  const child = spawn(process.execPath, [LCP, 'solve', 'long.lcp'], { cwd: folder });
  let stdout = '';
  child.stdout.on('data', (chunk) => {
    stdout += chunk;
    if (stdout.includes('Method') && !child.killed) child.kill('SIGINT');
  });
  expect((await once(child, 'close'))[0]).toBe(1);
  expect(stdout).toContain('Status: cancelled');
});
