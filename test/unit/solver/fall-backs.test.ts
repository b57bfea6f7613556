// Each of these LPs is lost without one fall-back of the predictor-corrector. Their coefficients span up to 12 powers of ten.
import { expect, test } from 'vitest';
import { Random } from '../../../server/src/linalg/random';
import { tryInTurn } from '../../../server/src/solver/core/fall-back';
import { gaveUp } from '../../../server/src/solver/core/result';
import { run, withAttempt } from './oracle';
import { lcp } from './problems';
import { dualOf, staircase, withObjectiveBelow } from './program-variants';

const method = 'predictor_corrector';
const asItIs = (given) => given;

// Which problem needs which turns on rounding, so each has several: seed, rows, decades and variant.
test.each([
  ['going on with the predictor-corrector', [3, 10, 12, dualOf], [10, 10, 12, dualOf], [21, 10, 12], [22, 10, 12]],
  [
    'far inside the bounds, in case the solution is large',
    [26, 10, 12],
    [48, 20, 8],
    [79, 20, 8],
    [128, 15, 10, dualOf],
  ],
  ['in units that suit the best point', [2, 10, 12], [3, 10, 12], [5, 10, 12, dualOf]],
  ["with Ruiz's scaling alone", [2, 10, 12, dualOf], [36, 10, 12], [73, 10, 12], [80, 10, 12]],
  ['in units that suit the best point of all starts', ...[50, 73, 89, 93].map((seed) => [seed, 10, 12, dualOf])],
])('an LP is solved by the last thing tried: %s', (how, ...cases) => {
  const isSolvedByIt = ([seed, rows, decades, variant = asItIs]) => {
    const { given, optimum } = staircase(new Random(seed), rows, decades);
    const { status, objective, notes } = run(variant(given), { method });
    if (status === 'solved') expect(objective / optimum).toBeCloseTo(1, 5);
    return status === 'solved' && notes.at(-1)?.endsWith(`${how}.`);
  };
  expect(cases.some(isSolvedByIt)).toBe(true);
});

test('approaches run in turn where they apply, within their budgets, until one decides', () => {
  const ran: string[] = [];
  const approach = (name: string, more = {}, result = {}) => ({
    ...more,
    run({ budget }) {
      ran.push(`${name} ${budget.maxSteps}`);
      return result;
    },
  });
  const failure = gaveUp('It cannot be done.');
  const approaches = [
    approach('first', { budget: () => 7 }),
    approach('for programmes', { forms: ['lp'] }),
    approach('never', { applies: () => false }),
    approach('deciding', { forms: ['lcp'] }, { failure }),
    approach('too late'),
  ];
  expect(withAttempt(lcp([[1]], [-1]), ({ task }) => tryInTurn(task, approaches)).failure).toBe(failure);
  expect(ran).toEqual(['first 7', 'deciding Infinity']);
});

test('polishing guesses the active set in a second way', () => {
  const { given, optimum } = staircase(new Random(19), 15, 10);
  expect(run(withObjectiveBelow(given, optimum - 1e-3 * Math.abs(optimum)), { method }).status).toBe('infeasible');
});
