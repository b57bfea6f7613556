// Which runs compete with each other, and their grid.
import type { RunOutline } from '../../src/page-messages';
import { isApproach, kernelRuns, measured, outerChoices, runsAlong, symbolOf, type Measure } from './experiment';

export interface Grid {
  down: string;
  across: string;
  rows: string[];
  columns: string[];
  /** Indices of runs, by row and column. */
  cells: (number | undefined)[][];
}

/**
 * What the runs compete in: a kernel, a step rule or a method, else a setting or a number in the kernel.
 * Any other choice makes another problem, and no problem is better than another.
 */
export function comparedName(runs: RunOutline[]): string | undefined {
  const names = varyingNames(runs);
  const isTuning = (name: string): boolean =>
    symbolOf(name) !== name || PLAIN_SETTINGS.includes(name) || variesKernel(runs, name);
  return names.find((name) => name === 'kernel') ?? names.findLast(isApproach) ?? names.findLast(isTuning);
}

/** A grid when two things vary and each run gets a cell of its own. What is compared goes across, if it fits. */
export function gridOf(runs: RunOutline[], swapped: boolean): Grid | undefined {
  const choices = outerChoices(runs);
  const compared = comparedName(runs);
  const varying = varyingNames(runs).sort((a, b) => Number(a === compared) - Number(b === compared));
  if (varying.length !== 2) return undefined;
  const [upright, lying] = varying.map((name) =>
    valuesOf(runs, name).reduce((sum, { length }) => sum + Math.max(length, 7), 0),
  );
  if (lying > Math.max(upright, WIDEST_HEADINGS) !== swapped) varying.reverse();
  const [down, across] = varying;
  const [rows, columns] = varying.map((name) => valuesOf(runs, name));
  const cells = rows.map(() => columns.map((): number | undefined => undefined));
  for (const [index, chosen] of choices.entries()) {
    const [row, column] = [rows.indexOf(chosen[down]), columns.indexOf(chosen[across])];
    if (cells[row][column] !== undefined) return undefined;
    cells[row][column] = index;
  }
  return { down, across, rows, columns, cells };
}

/** The solved runs with the least measure among those that differ only in what is compared. */
export function bestRuns(runs: RunOutline[], measure: Measure): Set<number> {
  const compared = comparedName(runs);
  if (compared === undefined) return new Set();
  const contests = outerChoices(runs).map((choices) => JSON.stringify({ ...choices, [compared]: '' }));
  const least = new Map<string, number>();
  for (const [index, contest] of contests.entries()) {
    least.set(contest, Math.min(least.get(contest) ?? Infinity, measured(runs[index], measure) ?? Infinity));
  }
  return new Set([...runs.keys()].filter((index) => measured(runs[index], measure) === least.get(contests[index])));
}

/** The settings that are worth comparing and have no symbol. */
const PLAIN_SETTINGS = ['x0', 'y0'];

/** In letters: what fits a column beside the editor, or a page. */
const WIDEST_HEADINGS = 60;

/** By a typed formula, or as a built-in kernel's argument, as in `tan_power(p = power)`. */
function variesKernel(runs: RunOutline[], name: string): boolean {
  const along = runsAlong(runs, 0, name).map((index) => runs[index]);
  // A kernel whose default argument follows n is still one kernel.
  return kernelRuns(along).length > 1 && new Set(along.flatMap(({ summary }) => summary?.n ?? [])).size <= 1;
}

function varyingNames(runs: RunOutline[]): string[] {
  return Object.keys(outerChoices(runs)[0] ?? {}).filter((name) => valuesOf(runs, name).length > 1);
}

function valuesOf(runs: RunOutline[], name: string): string[] {
  return [...new Set(runs.map(({ choices }) => choices[name]))];
}
