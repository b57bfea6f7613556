import { describe, expect, test } from 'vitest';
import { Evaluator } from '../../../server/src/language/evaluator';
import { parse } from '../../../server/src/language/parse';
import { planRuns } from '../../../server/src/language/plan';
import { evaluateAll, expectFinding, PROBLEM, readerOf } from './check';

const choicesOf = (text) => evaluateAll(text).plans.map(({ choices }) => choices);

test('the first each varies slowest, and a nested one multiplies only its alternative', () => {
  const text = `${PROBLEM}solve {\n θ = each(0.3, 1/2)\n kernel = each(logarithmic, beta_log(beta = each(0.2, 0.1), q = n))\n}`;
  const { plans, evaluations } = evaluateAll(text);
  expect(plans.map(({ choices }) => choices)).toEqual(
    ['0.3', '1/2'].flatMap((theta) => [
      { theta, kernel: 'logarithmic' },
      { theta, kernel: 'beta_log(beta = 0.2, q = n)', beta: '0.2' },
      { theta, kernel: 'beta_log(beta = 0.1, q = n)', beta: '0.1' },
    ]),
  );
  expect(evaluations.map(({ run }) => [run.settings.theta, run.settings.kernel.arguments.beta])).toEqual(
    [0.3, 0.5].flatMap((theta) => [undefined, 0.2, 0.1].map((beta) => [theta, beta])),
  );
});

test('a file without each is one run without choices', () => expect(choicesOf(PROBLEM)).toEqual([{}]));

describe('the keys of the choices', () => {
  test.each([
    ['M = tridiag(3, -1, each(2), -1); q = ones(3)', { M: '2' }],
    ['M = tridiag(3, each(-1), each(2), -1); q = ones(3)', { 'M.below': '-1', 'M.on': '2' }],
    ['M = each(1) + each(2); q = 1', { M: '1', 'M (2)': '2' }],
    ['M = each(2 * each(1 + 1)); q = 1', { M: '2 * (1 + 1)', 'M (2)': '1 + 1' }],
    ['M = 1; q = each(1)\nsolve { kernel = power(each(2)) }', { q: '1', 'kernel.q': '2' }],
    ['M = 1; q = 1\nassume pstar(each(1))\nsolve { STEP = practical(each(0.9)) }', { kappa: '1', fraction: '0.9' }],
    ['M = each([1 0 # one\n  0 1\n]); q = each(\n ones( ...\n 2)\n)', { M: '[1 0; 0 1]', q: 'ones(2)' }],
    ['__proto__ = each(1); M = 1; q = 1', JSON.parse('{"__proto__": "1"}')],
  ])('%j', (text, choices) => expect(choicesOf(text).map(Object.entries)).toEqual([Object.entries(choices)]));

  test('alternatives that exclude each other share a key', () => {
    const choices = choicesOf(`${PROBLEM}solve { kernel = each(power(each(2)), half_log(q = each(3))) }`);
    expect(choices.map(({ q }) => q)).toEqual(['2', '3']);
  });
});

test('each stands for methods, hints, file names and formulas', () => {
  const text =
    'M = load(each("a.csv", "b.csv")); q = 1\nassume each(pd, psd)\nsolve { method = each(feasible, infeasible); kernel = custom(each(t => t, t => 2)) }';
  const { run } = evaluateAll(text, { 'a.csv': '1', 'b.csv': '2' }).evaluations[15];
  expect([run.problem.M.values[0], run.settings]).toMatchObject([
    2,
    { hints: [{ kind: 'psd' }], method: 'infeasible', kernel: { formula: { value: 2 } } },
  ]);
});

test('a value is the same object while the picks that it depends on are', () => {
  const { evaluations } = evaluateAll(
    'n = each(2, 3)\nM = eye(n)\nq = each(1, 2) * ones(n)\nsolve { epsilon = each(1, 2) }',
  );
  const distinct = (pick) => new Set(evaluations.map(pick)).size;
  expect([evaluations.length, distinct(({ M }) => M), distinct(({ run }) => run.problem)]).toEqual([8, 2, 4]);
});

test('runs may be evaluated in any order, and a file is read once', () => {
  const parsed = parse('k = each(1, 2, 3)\nM = k * load("a.csv")\nq = -M');
  const reader = readerOf({ 'a.csv': '5' });
  let reads = 0;
  const evaluator = new Evaluator(parsed, { read: (path) => (reads++, reader.read(path)) });
  const { plans } = planRuns(parsed);
  expect([2, 0, 0, 1].map((k) => evaluator.evaluate(structuredClone(plans[k])).run.problem.q[0])).toEqual([
    -15, -5, -5, -10,
  ]);
  expect(reads).toBe(1);
});

test('an error belongs to the runs that meet it', () => {
  const { evaluations } = evaluateAll('k = each(1, 0, 2)\nM = 1/k; q = 1\nsolve { epsilon = each(1, 2) }');
  expect(evaluations.map(({ findings }) => findings.length)).toEqual([0, 0, 1, 1, 0, 0]);
});

test('each needs plain alternatives', () => {
  expectFinding('M = «each()»; q = 1', 'wrong-arguments');
  expectFinding('M = each(«a» = 1); q = 1', 'wrong-arguments');
});
