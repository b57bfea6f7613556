import { describe, expect, it } from 'vitest';
import { choiceNames, kernelRuns, runsAlong } from '../../../client/webview/model/experiment';
import { bestRuns, comparedName, gridOf } from '../../../client/webview/model/grid';
import { numericChoice, sweepsOf, sweptNames } from '../../../client/webview/model/sweep';

const run = (choices, inner = 1, status = 'solved', parameters = {}) => ({
  choices,
  parameters,
  result: { status, inner },
});

const twoWays = [
  run({ kernel: 'a', n: '10' }, 7),
  run({ kernel: 'a', n: '5' }, 4),
  run({ kernel: 'b', n: '10' }, 2, 'iteration_limit'),
  run({ kernel: 'b', n: '5' }, 4),
];

const nested = ['0.3', '0.9'].flatMap((theta) => [
  run({ theta, kernel: 'logarithmic' }),
  run({ theta, kernel: 'beta_log(0.2)', beta: '0.2' }),
  run({ theta, kernel: 'beta_log(0.1)', beta: '0.1' }),
]);

describe('the grid', () => {
  it('sets kernels across, unless it is transposed', () => {
    expect(gridOf(twoWays, false)).toEqual({
      down: 'n',
      across: 'kernel',
      rows: ['10', '5'],
      columns: ['a', 'b'],
      cells: [
        [0, 2],
        [1, 3],
      ],
    });
    expect(gridOf(twoWays, true)?.cells).toEqual([
      [0, 1],
      [2, 3],
    ]);
  });

  it("counts a kernel's own each as part of the kernel", () => {
    expect(choiceNames(nested)).toEqual(['theta', 'kernel', 'beta']);
    expect(gridOf(nested, false)?.columns).toEqual(['logarithmic', 'beta_log(0.2)', 'beta_log(0.1)']);
  });

  it('is not offered when one or three things vary, or when two runs would share a cell', () => {
    expect(gridOf(twoWays.slice(0, 2), false)).toBeUndefined();
    expect(
      gridOf(
        twoWays.map(({ choices }, i) => run({ ...choices, tau: `${i}` })),
        false,
      ),
    ).toBeUndefined();
    expect(gridOf([...twoWays, twoWays[0]], false)).toBeUndefined();
  });

  it('marks every tie as best, and never a run that failed', () => {
    expect([...bestRuns(twoWays, 'inner')]).toEqual([0, 1, 3]);
    expect([...bestRuns([twoWays[2]], 'inner')]).toEqual([]);
  });

  it('compares settings within a size, whichever comes first in the file', () => {
    const runs = ['0.1', '0.9'].flatMap((theta) => ['5', '9'].map((n) => run({ theta, n }, n / theta)));
    expect([comparedName(runs), [...bestRuns(runs, 'inner')]]).toEqual(['theta', [2, 3]]);
  });

  it('compares kernels under each step rule, not step rules under each kernel', () => {
    const runs = ['a', 'b'].flatMap((kernel) => ['x', 'y'].map((step) => run({ kernel, step })));
    expect(comparedName(runs)).toBe('kernel');
  });

  it('marks no best among different problems', () => {
    const runs = ['0.05', '0.07'].map((target, inner) => run({ target }, inner));
    expect([comparedName(runs), bestRuns(runs, 'inner').size]).toEqual([undefined, 0]);
  });

  it("compares a number that changes the kernel, unless it is the problem's size", () => {
    const typed = ['2', '3'].map((p) => run({ p }, 1, 'solved', { kernel: 'custom(t => t^p - 1 - p*log(t))' }));
    const sized = [5, 9].map((n) => ({ ...run({ n: `${n}` }, 1, 'solved', { kernel: `f(${n})` }), summary: { n } }));
    expect([typed, sized].map(comparedName)).toEqual(['p', undefined]);
  });

  it('sets kernels down when their names would not fit across', () => {
    const runs = twoWays.map(({ choices }) => run({ ...choices, kernel: choices.kernel.repeat(40) }));
    expect([gridOf(runs, false)?.down, gridOf(runs, true)?.down]).toEqual(['kernel', 'n']);
  });
});

describe('sweeps', () => {
  it('reads a choice as written, or as the run reports it', () => {
    const theta = (text) => numericChoice(run({ theta: text }, 1, 'solved', { theta: 0.01 }), 'theta');
    expect(['0.5', '1/4', '1/(22*n)', '1/2/5'].map(theta)).toEqual([0.5, 0.25, 0.01, 0.01]);
    expect(numericChoice(run({ k: 'log(n)' }), 'k')).toBeUndefined();
  });

  it('gives one rising curve for each of the other choices, without failed runs', () => {
    expect(sweptNames(twoWays)).toEqual(['n']);
    expect(sweepsOf(twoWays, 'n', 'inner')).toEqual([
      { label: 'a', x: [5, 10], y: [4, 7] },
      { label: 'b', x: [5], y: [4] },
    ]);
  });

  it('follows the objective of the solved runs', () => {
    const runs = ['solved', 'infeasible', 'solved'].map((status, i) => ({
      choices: { target: `${i}` },
      result: { status, objective: -i - 0.5 },
    }));
    expect(sweepsOf(runs, 'target', 'objective')).toEqual([{ label: 'objective', x: [0, 2], y: [-0.5, -2.5] }]);
  });

  it("follows a kernel's argument through the kernel's changing text", () => {
    expect(sweepsOf(nested, 'beta', 'inner').map(({ x }) => x)).toEqual([
      [0.1, 0.2],
      [0.1, 0.2],
    ]);
  });
});

it('finds the runs that differ in one choice only', () => {
  expect(runsAlong(nested, 4, 'kernel')).toEqual([3, 4, 5]);
  expect(runsAlong(nested, 4, 'theta')).toEqual([1, 4]);
});

it('picks one run for each kernel', () => {
  expect(kernelRuns(['a', undefined, 'a', 'b'].map((kernel) => run({}, 1, 'solved', { kernel })))).toEqual([0, 3]);
});

it('tells typed kernels apart by the choices that they mention', () => {
  const typed = (p, n) => run({ p, n }, 1, 'solved', { kernel: 'custom(t => t^p - 1 - p*log(t))' });
  expect(kernelRuns([typed('2', '5'), typed('2', '9'), typed('3', '5')])).toEqual([0, 2]);
});

it('sweeps an argument that every kernel has, and makes no grid of it', () => {
  const runs = ['f', 'g'].flatMap((name) => ['1', '2'].map((p) => run({ kernel: `${name}(p = ${p})`, p })));
  expect(sweepsOf(runs, 'p', 'inner').map(({ label, x }) => `${label} ${x}`)).toEqual(['f 1,2', 'g 1,2']);
  expect(gridOf(runs, false)).toBeUndefined();
});
