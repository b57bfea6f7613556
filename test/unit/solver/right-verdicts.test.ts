// Problems on which a tolerance is easily too wide or too narrow.
import { describe, expect, test } from 'vitest';
import { runsOf } from '../papers/support';
import { run } from './oracle';

function solved(text: string, settings = {}) {
  const [{ problem }] = runsOf(text);
  return run(problem, settings);
}

const CONFLICT = '[1 0 0; 0 1 -1; 0 -1 1]';
const chain = (stiffness: string, n = 300) =>
  `n = ${n}; M = ${stiffness} * tridiag(n, -1, [1; 2 * ones(n - 2); 1], -1) + 0.05 * eye(n); q = -linspace(0.5, 1.5, n)`;

describe.each(['auto', 'predictor_corrector', 'lemke', 'block_pivoting', 'semismooth_newton'])('%s', (method) => {
  test.each([
    ['beside a large row', `M = ${CONFLICT}; q = [-1e7; -1.01; 1]`, 'infeasible'],
    ['that shares unknowns with a large row', 'M = [1 -1 0; 0 1 -1; 0 -1 1]; q = [-1e10; -1.0001; 1]', 'infeasible'],
    ['with a row whose q is 0', `M = ${CONFLICT}; q = [-1e12; -1e-4; 0]`, 'infeasible'],
    ['at huge lower bounds', `M = ${CONFLICT}; q = [-1; -1.001; 1]; lower = [0; 1e11; 1e11]`, 'infeasible'],
    ['in decimals', 'M = [1 0 0; 0 0.1 -0.3; 0 -0.3 0.9]; q = [-1e9; -1.001; 3]', 'infeasible'],
    ['between two large rows', 'M = [1 -1; -1 1]; q = [-1e9 - 0.1; 1e9]', 'infeasible'],
    ['between large rows in decimals', 'M = [11.7 -3.9; -3.9 1.3]; q = [59993.999; -19998]', 'infeasible'],
    ['between two large costs', 'problem = linprog([-1e9 - 1; 1e9], [1 -1], 0, lb = 0)', 'unbounded'],
    ['that was typed as 1e-20', 'M = [1 -1 0; -1 1 0; 1 0 1]; q = [-1e-20; 0; -1]', 'infeasible'],
    ['that is tiny and computed, in a block of its own', `M = ${CONFLICT}; q = [-1; -1e-15 / 3; 0]`, 'infeasible'],
    ['in an LP', `problem = linprog([1 0 0], -${CONFLICT}, [-1e6; -1.0001; 1], lb = 0)`, 'infeasible'],
    ['in the costs of a QP', `problem = quadprog(${CONFLICT}, [-1e8; -1.01; 1], lb = 0)`, 'unbounded'],
    [
      'where 1e20 stands for no bound',
      'problem = linprog([1 1], [0.1 -0.3; -0.7 2.1], [1; -7.1], lb = -1e20, ub = 1e20)',
      'infeasible',
    ],
    ['in a horizontal LCP', `problem = hlcp(${CONFLICT}, -eye(3), [1e7; 1.01; -1])`, 'infeasible'],
  ])('sees a small conflict %s', (_, text, status) => expect(solved(text, { method }).status).toBe(status));
});

test.each([
  ['quadprog([1e-16 -1e-16; -1e-16 1e-16], [2e-13; -0.001], [0 0], [-1e-14], lb = [1000; 0], ub = [1000; inf])'],
  [
    'quadprog([30 0.3 -60; 0.3 0.003 -0.6; -60 -0.6 120], [3; 0; -30000], ' +
      '[0 0.11 -22; 0 -0.11 22; 0 -0.01 2; 0 0.01 -2], [-4.4; 4.4; 0.3; -0.1], lb = 0)',
  ],
])('a tiny row is not taken for noise, nor a point that only rounded data allow for feasible: %#', (call) => {
  expect(solved(`problem = ${call}`).status).toBe('infeasible');
});

test.each(['0.3 - 0.1 - 0.2', '-2.77556e-17'])('%s is taken for a rounding error, and the result says so', (noise) => {
  const { status, message } = solved(`problem = linprog([1 1], [1 0; -1 -1], [${noise}; -2], lb = 0)`);
  expect([status, message]).toEqual(['solved', expect.stringMatching(/2\.\d+e-17 were taken for rounding errors/)]);
  expect(solved('problem = linprog([1 1], [1 0; -1 -1], [-3e-17; -2], lb = 0)').status).toBe('infeasible');
});

test.each(['feasible', 'mizuno_todd_ye'])('%s leaves nothing of an x that q gives no size', (method) => {
  const { status, x } = solved('M = [1e-6 0; 0 1]; q = [0; -1]', { method });
  expect([status, x[0], x[1]]).toEqual(['solved', 0, expect.closeTo(1, 6)]);
});

test('a conflict within ε passes if it is small in itself too, or if ε was loosened', () => {
  const status = (q: string, settings = {}) => solved(`M = [1 -1; -1 1]; q = ${q}`, settings).status;
  expect([status('[-1.000000001; 1]'), status('[-1e9 - 1; 1e9]', { epsilon: 1e-6 })]).toEqual(['solved', 'solved']);
});

test.each([
  [1e10, 'as the certificate proves.'],
  [1e20, 'up to rounding'],
])('a conflict in decimals within bounds of %d ends with "%s"', (bound, ending) => {
  const call = `linprog([1 1], [0.1 -0.3; -0.7 2.1], [1; -7.1], lb = -${bound}, ub = ${bound})`;
  expect(solved(`problem = ${call}`).message).toContain(ending);
});

test('a small entry of q in a block of its own does not prolong the printed rule', () => {
  const { status, notes } = solved('M = eye(3); q = [1e-4; -1; 2]', { method: 'feasible' });
  expect([status, notes.filter((note) => note.includes('goes on'))]).toEqual(['solved', []]);
});

test('a point that a certificate overrules is shown with its own Mx + q', () => {
  const { status, x, s } = solved('M = [1 -1; -1 1]; q = [-1e9 - 1; 1e9]');
  expect([status, ...x, ...s]).toEqual(['infeasible', 1e9 + 1, 0, 0, -1]);
});

test('a weighted LCP with no interior is not solved by a huge x', () => {
  expect(solved(`problem = wlcp(${CONFLICT}, [-1e7; -1; 1], [1; 1; 1])`).status).not.toBe('solved');
});

describe('a right answer passes in spite of its rounding', () => {
  test('on a stiff chain', () => {
    const { status, test, inner, x } = solved(chain('1e8'));
    expect([status, test, inner]).toEqual(['solved', 'refined residual', 2]);
    expect(Math.max(...x.map((value) => Math.abs(value - 20)))).toBeLessThan(1e-4);
  });

  test('on a fine grid', () => {
    const { status, inner, x } = solved(`n = 100000; z = linspace(0.1, 1, n)'; h = z(2) - z(1)
      w = (0.1 * z).^2 / (2 * h^2)
      M = tridiag(n, -w(2:n), 0.05 + [0; w(2:n)] + [w(1:n-1); 0], -w(1:n-1))
      q = 0.05 * 14 - sqrt(z)`);
    expect([status, inner, x.at(-1)]).toEqual(['solved', 3, expect.closeTo(3.135498, 5)]);
  });

  test.each(['newton_krylov', 'block_pivoting', 'predictor_corrector'])('on a stiff grid, under %s', (method) => {
    const text = 'M = 1e9 * laplacian(30); q = -M * ones(900) - 1';
    const { status, test } = solved(text, { method });
    expect([status, test]).toEqual(['solved', 'refined residual']);
  });

  test.each([1e10, 1e15])('at a bound of %d', (bound) => {
    const { status, x } = solved(`problem = quadprog([4 -6; -6 9], [-3 -2], lb = [0 -2], ub = [${bound} inf])`);
    expect([status, x[0], x[1] / bound]).toEqual(['solved', bound, expect.closeTo(2 / 3, 9)]);
  });

  test.each([
    ['M = [0.1 -0.3; -0.3 0.9]; q = [-1; 2.9]; upper = [1e15; inf]', [1e15, (3e14 - 2.9) / 0.9], undefined],
    ['problem = quadprog([0.1 -0.3; -0.3 0.9], [-1; 2.9], lb = 0, ub = [1e18; inf])', [1e18, 1e18 / 3], -1e17 / 3],
  ])('when only exact arithmetic shows it: %s', (text, solution, optimum) => {
    const { status, test, x, objective } = solved(text);
    expect([status, test]).toEqual(['solved', 'exact residual']);
    solution.forEach((value, i) => expect(x[i] / value).toBeCloseTo(1, 14));
    if (optimum) expect(objective / optimum).toBeCloseTo(1, 14);
  });

  test('between nearly parallel constraints', () => {
    const { status, x } = solved('problem = quadprog(eye(2), [0 0], [], [], [3 0; 1 1e-10], [0 2])');
    expect([status, x[0], x[1] / 2e10]).toEqual(['solved', expect.closeTo(0, 12), expect.closeTo(1, 14)]);
  });
});

test.each([
  chain('1', 3000),
  "M = laplacian(80); q = -cos((1:6400)')",
  'problem = linprog([1 1], -[3 1; 1 7], [-1; -1], lb = 0)',
])('an ε beyond floating point ends the run at once, with one that passes: %#', (text) => {
  const { status, message, inner } = solved(text, { epsilon: 1e-30 });
  expect([status, inner]).toEqual(['numerical_error', solved(text).inner]);
  expect(solved(text, { epsilon: Number(/epsilon = (\S+) would pass/.exec(message)?.[1]) }).status).toBe('solved');
});

test.each(['auto', 'newton_krylov', 'block_pivoting', 'predictor_corrector', 'semismooth_newton'])(
  'under %s, s is 0 off the bounds and never pulls',
  (method) => {
    const { x, s, test } = solved('M = laplacian(72); q = vector(72^2, i => cos(2 * pi * i / 72^2))', { method });
    expect([test, s.some((value) => value < 0)]).toEqual(['residual', false]);
    expect(s.filter((value, i) => value > 0 !== (x[i] === 0))).toHaveLength(0);
  },
);
