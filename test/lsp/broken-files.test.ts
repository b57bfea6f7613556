import { expect, test } from 'vitest';
import type { CompletionList, DocumentSymbol, Range, TextEdit } from 'vscode-languageserver';
import { Random } from '../../server/src/linalg/random';
import { sharedServer } from './shared-server';

const shared = sharedServer();

const SOUND = `# Every kind of statement
k = each(1, 2); f = "q.csv"
M = [ 2*k  -1
      -1    2 ] + matrix(2, 2, (i, j) => if i == j then 1 else 0)'
q = load(f)
assume pstar(1/4)
solve {
  kernel = each(beta_log(0.3, q = k + 1), tan_power, custom(t => (t^2 - 1)/2 - integral(y => 1/y, 1, t)))
  θ = 1/(2*n); step = practical(); x0 = 9 * ones(n)
}
`;
const PIECES = [...'()[]{},;="\'#\n \\😀', '=>', '...\n', 'each(', 'solve', 'assume ', 'load("', 'if ', 'custom', 'k'];

function mutated(random: Random) {
  let text = SOUND;
  for (let count = 1 + random.below(3); count > 0; count--) {
    const at = random.below(text.length);
    const inserted = random.below(3) === 0 ? '' : PIECES[random.below(PIECES.length)];
    text = text.slice(0, at) + inserted + text.slice(at + [0, 1, 7, 999][random.below(4)]);
  }
  return text;
}

const isOrdered = (...positions: Range['start'][]) =>
  positions.every(
    (p, k) => k === 0 || (p.line - positions[k - 1].line || p.character - positions[k - 1].character) >= 0,
  );

// VS Code drops a whole answer that breaks one of these rules.
test('every feature gives a well-formed answer anywhere in a damaged file', async () => {
  shared.server.write('q.csv', '1\n2\n');
  const random = new Random(11);
  const document = await shared.checked(SOUND);
  expect(await document.diagnostics()).toEqual([]);
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  const params = { range, context: { diagnostics: [], includeDeclaration: true }, options: { tabSize: 2 } };

  for (let round = 0; round < 60; round++) {
    const text = mutated(random);
    const at = random.below(text.length + 1);
    document.change(`${text.slice(0, at)}|${text.slice(at)}`);

    for (const { textEdit } of (await document.ask<CompletionList>('completion')).items) {
      const { start, end } = (textEdit as TextEdit).range;
      expect(start.line === end.line && isOrdered(start, document.position, end), text).toBe(true);
    }
    const symbols = await document.ask<DocumentSymbol[]>('documentSymbol');
    for (const { name, range, selectionRange } of symbols.flatMap((symbol) => [symbol, ...(symbol.children ?? [])])) {
      expect(name !== '' && isOrdered(range.start, selectionRange.start, selectionRange.end, range.end), text).toBe(
        true,
      );
    }
    const others = 'signatureHelp hover codeAction codeLens inlayHint references foldingRange documentLink formatting';
    await Promise.all(others.split(' ').map((feature) => document.ask(feature, params)));
    expect(
      (await document.diagnostics()).map(({ code }) => code),
      text,
    ).not.toContain('check-failed');
  }
});
