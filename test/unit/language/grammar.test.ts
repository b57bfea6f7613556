import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as oniguruma from 'vscode-oniguruma';
import * as textmate from 'vscode-textmate';
import { beforeAll, describe, expect, test } from 'vitest';
import { BUILTINS, EACH } from '../../../server/src/language/builtins/catalogue';
import { PROBLEM_NAMES } from '../../../server/src/language/problem-names';
import { CHOICES, SETTINGS } from '../../../server/src/language/setting-declarations';
import { spellOut } from '../../../server/src/language/syntax/plain-text';
import { KEYWORDS } from '../../../server/src/language/token';
import { evaluateAll, PROBLEM } from './check';

const read = (name) => JSON.parse(readFileSync(new URL(`../../../syntaxes/${name}`, import.meta.url), 'utf8'));
const source = read('lcp.tmLanguage.json');
let grammar;

beforeAll(async () => {
  const wasm = readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm'));
  await oniguruma.loadWASM(wasm);
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => structuredClone(source),
  });
  grammar = await registry.loadGrammar('source.lcp');
});

/** The text and the innermost scope of the token that starts at the bar. */
function tokenAt(marked) {
  let state = textmate.INITIAL;
  for (const line of marked.split('\n')) {
    const text = line.replace('|', '');
    const { tokens, ruleStack } = grammar.tokenizeLine(text, state);
    const token = tokens.find(({ startIndex }) => startIndex === line.indexOf('|'));
    if (token) return [text.slice(token.startIndex, token.endIndex), token.scopes.at(-1).replace('.lcp', '')];
    state = ruleStack;
  }
  return undefined;
}

describe('highlighting', () => {
  test.each([
    ['a = 1 #| solve "x"', ' solve "x"', 'comment.line.number-sign'],
    ['%| note', ' note', 'comment.line.percentage'],
    ['|M = 1', 'M', 'variable.language.problem'],
    ['|sum = 1', 'sum', 'variable.other.definition'],
    ['a = |1.5D+3', '1.5D+3', 'constant.numeric'],
    ['a = [-|.5]', '.5', 'constant.numeric'],
    ['a = |1./x', '1', 'constant.numeric'],
    ['a = 1|./x', './', 'keyword.operator.arithmetic'],
    ['a = |x2', 'x2', 'variable.other'],
    ['a = load(|"a#b.mtx")', '"a#b.mtx"', 'string.quoted.double'],
    ["a = load(|'a.mtx')", "'a.mtx'", 'string.quoted.single'],
    ["a = [A|' B']", "'", 'keyword.operator.transpose'],
    ["a = [A' |B']", 'B', 'variable.other'],
    ['a = |ONES(3)', 'ONES', 'support.function'],
    ['a = |ones_like(3)', 'ones_like', 'variable.other'],
    ['a = 2*|π', 'π', 'constant.language'],
    ['a = matrix(n, n, (|i, j) => 1)', 'i', 'variable.parameter'],
    ['a = if |i == j then 1 else 0', 'i', 'variable.other'],
    ['a = |If i then 1 else 0', 'If', 'keyword.control.conditional'],
    ['n = |each(1, 2)', 'each', 'keyword.control.each'],
    ['assume |PSD', 'PSD', 'support.class.hint'],
    ['assume psd; |pd = 1', 'pd', 'variable.other.definition'],
    ['solve {\n  |θ = 0.5\n}', 'θ', 'support.type.property-name'],
    ['solve {\n  kernel = |power(q = 2)\n}', 'power', 'support.class.kernel'],
    ['solve {\n  kernel = power(|q = 2)\n}', 'q', 'variable.parameter'],
    ['solve { method = |lemke }', 'lemke', 'support.class.method'],
    ['solve { tau = 1 }\na = |power', 'power', 'variable.other'],
    ['solve { tau = 1\n|M = 1', 'M', 'variable.language.problem'],
    ['a = [1 2\n|solve {}', 'solve', 'keyword.control.solve'],
  ])('%j', (marked, text, scope) => expect(tokenAt(marked)).toEqual([text, scope]));
});

describe("the grammar's words are the declared ones", () => {
  const wordsOf = (rule) => {
    const { match, begin } = source.repository[rule];
    return (
      /\(\?i?:(.*?)\)/
        .exec(match ?? begin)?.[1]
        .split('|')
        .map(spellOut) ?? []
    );
  };
  const names = (declared) => declared.map(({ name }) => name);
  test.each([
    [['assumption', 'solve-block', 'conditional', 'logic'], KEYWORDS],
    [['function', 'each'], names(BUILTINS.filter(({ signatures }) => signatures.length > 0))],
    [['each'], [EACH.name]],
    [['constant'], names(BUILTINS.filter(({ signatures }) => signatures.length === 0))],
    [['problem-name'], Object.keys(PROBLEM_NAMES)],
    [['setting'], names(SETTINGS)],
    [['method'], names(CHOICES.method)],
    [['kernel'], names(CHOICES.kernel)],
    [['step-rule'], names(CHOICES.step)],
    [['hint'], names(CHOICES.hint)],
  ])('%j', (rules, declared) => expect(new Set(rules.flatMap(wordsOf))).toEqual(new Set(declared)));
});

test.each(Object.entries<{ body: string[] }>(read('snippets.json')))(
  'the snippet %s is sound as it stands',
  (_, { body }) => {
    const text = body.join('\n').replace(/\$\{\d:([^}]*)\}|\$\{\d\|(\w+)[^}]*\}|\$0/g, '$1$2');
    expect(evaluateAll(text.startsWith('solve') ? PROBLEM + text : text).findings).toEqual([]);
  },
);

test('a word is a name or a number', () => {
  const { pattern, flags } = read('language-configuration.json').wordPattern;
  expect('μ0 = xi_p*1.5e-3'.match(new RegExp(pattern, `${flags}g`))).toEqual(['μ0', 'xi_p', '1.5e-3']);
});

test('a block comment is a comment up to its own end', () => {
  expect(tokenAt('%{\n%{\n%}\n|lower = 3\n%}').join()).toContain('comment.block');
  expect(tokenAt('%{\n%}\n|lower = 3').join()).not.toContain('comment');
});
