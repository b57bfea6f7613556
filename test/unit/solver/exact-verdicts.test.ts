// A share of the problems that `node scripts/run.mjs verdicts` runs by the million.
import { expect, test } from 'vitest';
import { judge } from '../../verdicts/judge';
import { asStored, asTyped, Truth } from '../../verdicts/truth';
import { vector } from './problems';

const RUNS = Number(process.env.LCP_VERDICT_RUNS ?? 1500);

test('no verdict is false, and auto leaves few problems undecided', { timeout: 180_000 + 50 * RUNS }, () => {
  const judged = vector(RUNS, (seed) => judge(seed + 1));
  expect(judged.filter(({ faults }) => faults.length > 0).map(({ faults, file }) => [faults, file()])).toEqual([]);
  expect([...new Set(judged.flatMap(({ verdicts }) => verdicts))]).toEqual(
    expect.arrayContaining(['solved', 'infeasible', 'unbounded', 'unique', 'not unique', 'complete']),
  );
  const byAuto = judged.filter(({ method }) => method === 'auto');
  expect(byAuto.filter(({ verdicts }) => verdicts.includes('undecided')).length).toBeLessThan(0.03 * byAuto.length);
});

test.each([
  10838, 21173, 22198, 26472, 40261, 42412, 118989, 163000, 202148, 224768, 262707, 329724, 419617, 489717, 550373,
  550660, 625914, 637713, 479157, 637900, 674016, 778476, 798557, 826627, 838149, 843369, 1164048, 1428361,
])('seed %i, which is hard, is judged right', (seed) => {
  expect(judge(seed).faults).toEqual([]);
});

test('the oracle tells a continuum from a point, and a conflict from a problem that is only not complementary', () => {
  const truth = (rows: number[][], read = asTyped) =>
    new Truth(
      rows.map((dual, i) => ({ primal: vector(3, (j) => Number(i === j)), dual, lower: 0, upper: Infinity })),
      read,
    );
  const decimals = [
    [0.1, 0.3, -0.7],
    [0.3, 0.9, -2.1],
  ];
  expect([truth(decimals).solutions(2), truth(decimals, asStored).solutions(2).length]).toEqual(['continuum', 1]);
  expect(
    truth([
      [-1, 0, 1],
      [0, 2, -1],
    ]).solutions(2),
  ).toEqual([
    [1, 0.5],
    [0, 0.5],
  ]);
  expect(
    truth([
      [1, -1, -1.01],
      [-1, 1, 1],
    ]).isFeasible(true),
  ).toBe(false);
  const stuck = truth([
    [-1, 2, -3],
    [0, 1, -1],
  ]);
  expect([stuck.isFeasible(true), stuck.isSolvable]).toEqual([true, false]);
});
