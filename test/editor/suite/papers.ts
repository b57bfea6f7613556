import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commands, window } from 'vscode';
import { ROOT } from '../../../scripts/script';
import expectedRuns from '../../unit/papers/expected.json';
import { assertSolution, openUntitled, solve } from './editor';

const PAPERS = join(ROOT, 'examples/papers');
const EXPECTED: Record<string, { outer: number; inner: number; x?: number[] }[]> = expectedRuns;

describe("Chenouf and Kebbiche's examples", () => {
  for (const [index, inner] of [5, 5, 6, 7].entries()) {
    const name = `ck-example-${index + 1}.lcp`;
    const text = readFileSync(join(PAPERS, name), 'utf8');
    const { x = [] } = EXPECTED[name][0];

    it(`${name} under auto`, async () => {
      await openUntitled(text.slice(0, text.indexOf('solve {')));
      const report = await solve();
      assertSolution(report, x);
      assert.equal(report.runs[0].method, 'auto');
    });

    it(`${name} under tan_power with the practical step`, async () => {
      await openUntitled(text.replace('each(theoretical, dynamic, practical)', 'practical'));
      const report = await solve();
      assertSolution(report, x, 1e-3);
      assert.deepEqual(
        report.runs.map((run) => [run.outer, run.inner]),
        [[4, inner]],
      );
    });
  }
});

describe("The papers' experiments, opened as examples", () => {
  for (const name of readdirSync(PAPERS).filter((file) => file.endsWith('.lcp'))) {
    it(name, async () => {
      await commands.executeCommand('lcp.openExample', `papers/${name}`);
      assert.ok(window.activeTextEditor?.document.fileName.endsWith(name));
      const { runs } = await solve();
      assert.equal(runs.length, EXPECTED[name].length);
      for (const [index, { outer, inner }] of EXPECTED[name].entries()) {
        const run = runs[index];
        assert.deepEqual([run.status, run.outer], ['solved', outer], `run ${index + 1}`);
        assert.ok(
          Math.abs(run.inner - inner) <= Math.max(1, 0.005 * inner),
          `run ${index + 1}: ${run.inner}, not ${inner}`,
        );
      }
    });
  }
});
