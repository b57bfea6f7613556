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

// Which problem needs which turns on rounding, so each has several seeds, to be taken as they are or as their duals.
test.each([
  ['going on with the predictor-corrector', [1, 3, 10, 11, 12, 16, 21, 22]],
  ['far inside the bounds, in case the solution is large', [10, 24, 91, 116, 160, 179, 224, 289]],
  ['in units that suit the best point', [1, 2, 5, 7, 11, 13, 19, 20]],
  ["with Ruiz's scaling alone", [69, 81, 93, 145, 164, 214, 246, 248]],
  ['in units that suit the best point of all starts', [111, 167, 394, 457, 482]],
])('an LP is solved by the last thing tried: %s', (how, seeds) => {
  const isSolvedByIt = (seed, variant) => {
    const { given, optimum } = staircase(new Random(seed), 10, 12);
    const { status, objective, notes } = run(variant(given), { method });
    if (status === 'solved') expect(objective / optimum).toBeCloseTo(1, 5);
    return status === 'solved' && notes.at(-1)?.endsWith(`${how}.`);
  };
  expect(seeds.some((seed) => isSolvedByIt(seed, dualOf) || isSolvedByIt(seed, asItIs))).toBe(true);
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
