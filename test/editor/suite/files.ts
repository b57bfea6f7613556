import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { commands, window } from 'vscode';
import { ROOT } from '../../../scripts/script';
import type { SolveReport, StoredResults } from '../../../server/src/protocol';
import { MPS, SMALL } from '../problems';
import { assertSolution, inWorkspace, openUntitled, replaceText, solve, write } from './editor';

describe('Files', () => {
  it('solves whole-problem files that are not open, in a folder with spaces and accents', async () => {
    assertSolution(await solve(write('données d’été/jeu #1.json', '{"M": [[2, 0], [0, 1]], "q": [-4, 1]}')), [2, 0]);
    const report = await solve(write('données d’été/plan.mps', MPS));
    assertSolution(report, [1, 3], 1e-7);
    assert.ok(Math.abs((report.runs[0].objective ?? 0) + 7) < 1e-7);
  });

  it('loads from the workspace folder in an untitled document', async () => {
    write('diagonal.csv', '2,0\n0,4\n');
    await openUntitled('M = load("diagonal.csv")\nq = [-2; -2]\n');
    assertSolution(await solve(), [1, 0.5]);
  });

  it('exports results that can be opened and solved again after their files are gone', async () => {
    write('gone/M.csv', '2,0\n0,4\n');
    await solve(write('gone/problem.lcp', 'M = load("M.csv")\nq = [-2; -8]\nsolve { kernel = logarithmic }\n'));
    const destination = inWorkspace('kept-results.json');
    await commands.executeCommand('lcp.exportResults', destination);
    const stored: StoredResults = JSON.parse(readFileSync(destination.fsPath, 'utf8'));
    assert.equal(stored.runs[0].iterations.at(-1)?.inner, stored.runs[0].inner);

    rmSync(inWorkspace('gone').fsPath, { recursive: true });
    await solve((await openUntitled(SMALL)).uri);
    await commands.executeCommand('lcp.openResults', destination);
    const again = await commands.executeCommand<SolveReport>('lcp.solveAgain');
    assertSolution(again, [1, 2], 1e-6);
    assert.deepEqual(again.runs[0].x, stored.runs[0].x);
  });

  it('leaves nothing behind when an export cannot be written', async () => {
    await solve((await openUntitled(SMALL)).uri);
    const occupied = inWorkspace('exports/taken.json');
    mkdirSync(occupied.fsPath, { recursive: true });
    await commands.executeCommand('lcp.exportResults', occupied);
    assert.deepEqual(readdirSync(inWorkspace('exports').fsPath, { recursive: true }), ['taken.json']);
  });

  it('starts a new file that solves', async () => {
    await commands.executeCommand('lcp.newFile');
    assert.ok(window.activeTextEditor?.document.isUntitled);
    assertSolution(await solve(), [1, 2, 0]);
  });

  it("keeps the user's changes to an example out of the extension's folder", async () => {
    const example = 'papers/cc-kernel.lcp';
    const original = readFileSync(join(ROOT, 'examples', example), 'utf8');
    await commands.executeCommand('lcp.openExample', example);
    const document = window.activeTextEditor?.document;
    assert.ok(document);
    try {
      await replaceText(document, SMALL);
      assert.ok(await document.save());
      await commands.executeCommand('lcp.openExample', example);
      assert.equal(readFileSync(document.fileName, 'utf8'), SMALL);
      assert.equal(readFileSync(join(ROOT, 'examples', example), 'utf8'), original);
    } finally {
      await replaceText(document, original);
      await document.save();
    }
  });
});
