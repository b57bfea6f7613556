import assert from 'node:assert/strict';
import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { commands, languages, Position, TabInputWebview, window, workspace, type CompletionList } from 'vscode';
import { until } from '../harness/until';
import { ENDLESS, SMALL } from '../problems';
import { assertSolution, logShows, openUntitled, replaceText, solve, write } from './editor';

const children: ChildProcess[] = [];
subscribe('child_process', (message) => children.push((message as { process: ChildProcess }).process));

describe('Solve LCP', () => {
  it('solves an untitled document, logs it and opens the results beside it', async () => {
    const document = await openUntitled(SMALL);
    assertSolution(await solve(), [1, 2, 0]);
    await logShows(/solved/i);
    const tab = await until('the results', () =>
      window.tabGroups.all.flatMap(({ tabs }) => tabs).find(({ input }) => input instanceof TabInputWebview),
    );
    assert.equal(tab.group.viewColumn, 2);
    assert.equal(window.activeTextEditor?.document, document);
  });

  it('solves the text in the editor, not the file on disk', async () => {
    const document = await workspace.openTextDocument(write('unsaved.lcp', SMALL));
    await window.showTextDocument(document, 1);
    await replaceText(document, 'M = [2]\nq = [-6]\n');
    assertSolution(await solve(), [3]);
    assert.ok(document.isDirty);
  });

  it('solves the file that a code lens names, whichever is active', async () => {
    const named = await openUntitled('M = [4]\nq = [-2]\n');
    await openUntitled(SMALL);
    assertSolution(await solve(named.uri.toString()), [0.5]);
  });

  it('marks an error, does not solve the file, and solves it once it is mended', async () => {
    const document = await openUntitled('M = [1 2; 3]\nq = [1; 1]\n');
    const error = await until('a diagnostic', () => languages.getDiagnostics(document.uri)[0]);
    assert.match(error.message, /row 2 has 1 entry/i);
    const report = await solve();
    assert.deepEqual([report.runs, report.diagnostics[0].line], [[], 1]);
    await replaceText(document, SMALL);
    assertSolution(await solve(), [1, 2, 0]);
  });

  it('completes during a solve, and stops it', async () => {
    const document = await openUntitled(ENDLESS);
    const solving = solve();
    await logShows(/tan_power\(p = 8\)/);
    const place = new Position(2, 'solve { kernel = '.length);
    const list = await commands.executeCommand<CompletionList>(
      'vscode.executeCompletionItemProvider',
      document.uri,
      place,
    );
    assert.ok(list.items.some(({ label }) => (typeof label === 'string' ? label : label.label) === 'cotangent'));
    await commands.executeCommand('lcp.stop');
    assert.equal((await solving).runs[0].status, 'cancelled');
  });

  it('replaces a solve that is still running', async () => {
    const document = await openUntitled(ENDLESS.replace('p = 8', 'p = 7'));
    const first = solve();
    await logShows(/tan_power\(p = 7\)/);
    await replaceText(document, SMALL);
    assertSolution(await solve(), [1, 2, 0]);
    assert.equal((await first).runs[0].status, 'cancelled');
  });

  it('reports a server that dies, and solves again', async () => {
    const document = await openUntitled(ENDLESS.replace('p = 8', 'p = 6'));
    const solving = commands.executeCommand('lcp.solve');
    await logShows(/tan_power\(p = 6\)/);
    const server = children.findLast(({ spawnargs }) => spawnargs.some((arg) => /dist.server\.js$/.test(arg)));
    assert.ok(server?.kill('SIGKILL'));
    assert.equal(await solving, undefined);
    await logShows(/stopped unexpectedly/);
    await replaceText(document, SMALL);
    assertSolution(await solve(), [1, 2, 0]);
  });
});
