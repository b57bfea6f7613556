import { describe, expect, test } from 'vitest';
import type { CodeAction, TextEdit } from 'vscode-languageserver';
import { PROBLEM, sharedServer } from './shared-server';

const { checked } = sharedServer();

describe('quick fixes', () => {
  /** Applies the preferred fix of the first error, which must leave none. */
  async function fixed(text: string) {
    const document = await checked(text);
    const errors = async () => (await document.diagnostics()).filter(({ severity }) => severity === 1);
    const [error] = await errors();
    const actions = await document.ask<CodeAction[]>('codeAction', {
      range: error.range,
      context: { diagnostics: [error] },
    });
    expect(actions[0]).toMatchObject({ kind: 'quickfix', isPreferred: true, diagnostics: [error] });
    document.change(document.textAfter(actions[0].edit?.changes?.[document.uri] ?? []));
    expect(await errors()).toEqual([]);
    return document.text;
  }

  test.each([
    ['size = 2\nM = eye(szie)\nq = ones(2)', 'size = 2\nM = eye(size)\nq = ones(2)'],
    [`${PROBLEM}solve { thetta = 0.5 }`, `${PROBLEM}solve { theta = 0.5 }`],
    [`${PROBLEM}solve { kernel = tan_powr }`, `${PROBLEM}solve { kernel = tan_power }`],
    ['m = eye(2)\nq = m * ones(2)', 'M = eye(2)\nq = M * ones(2)'],
    ['M = eye(2)\nb = ones(2)', 'M = eye(2)\nq = ones(2)'],
    ['M = eye(2)\nq = [1,5 0,5]', 'M = eye(2)\nq = [1.5 0.5]'],
    ['M = [0 2; -1 0]\nq = [1; 1]\nassume psd', 'M = [0 2; -1 0]\nq = [1; 1]\nassume pstar(0.25)'],
  ])('%j', async (text, expected) => {
    expect(await fixed(text)).toBe(expected);
  });

  test('are offered only at their error', async () => {
    const document = await checked(`|${PROBLEM}a = onse(2)`);
    const range = { start: document.position, end: document.position };
    expect(await document.ask('codeAction', { range, context: { diagnostics: [] } })).toEqual([]);
  });
});

describe('formatting', () => {
  const edits = async (text: string, insertSpaces = true) => {
    const document = await checked(text);
    return { document, edits: await document.ask<TextEdit[]>('formatting', { options: { tabSize: 4, insertSpaces } }) };
  };

  test.each([
    [true, '    '],
    [false, '\t'],
  ])('aligns, and indents as the editor asks', async (insertSpaces, indent) => {
    const result = await edits('M=[1 -20\n300 4] # M\nsolve{\ntau=1\n}', insertSpaces);
    expect(result.document.textAfter(result.edits)).toBe(
      `M = [   1  -20\n      300    4 ]  # M\nsolve {\n${indent}tau = 1\n}\n`,
    );
  });

  test.each([PROBLEM, 'M=[1 2'])('has no edit for %j', async (text) => {
    expect((await edits(text)).edits).toEqual([]);
  });
});
