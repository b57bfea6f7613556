// The shape of an experiment: what varies among its runs.
import type { RunOutline } from '../../src/page-messages';

type Choices = Record<string, string>;

/** The names of the choices, in the file's order. */
export function choiceNames(runs: RunOutline[]): string[] {
  const names: string[] = [];
  for (const { choices } of runs) {
    let place = 0;
    for (const name of Object.keys(choices)) {
      if (!names.includes(name)) names.splice(place, 0, name);
      place = names.indexOf(name) + 1;
    }
  }
  return names;
}

/** "n = 5, theta = 0.1". A kernel, a step rule or a method names itself. */
export function describeChoices(choices: Choices, names = Object.keys(choices)): string {
  return names
    .filter((name) => name in choices)
    .map((name) => (isApproach(name) ? choices[name] : `${name} = ${choices[name]}`))
    .join(', ');
}

/**
 * Each run's choices, with only the names that every run has. An `each` inside one alternative, such as a kernel's
 * argument, is joined to the choice before it.
 */
export function sharedChoices(runs: RunOutline[]): Choices[] {
  const shared = new Set(choiceNames(runs).filter((name) => runs.every(({ choices }) => name in choices)));
  return runs.map(({ choices }) => {
    const joined: Choices = {};
    let owner: string | undefined;
    for (const [name, value] of Object.entries(choices)) {
      if (shared.has(name)) joined[(owner = name)] = value;
      else if (owner && !joined[owner].includes(`= ${value}`)) joined[owner] += `, ${name} = ${value}`;
    }
    return joined;
  });
}

export interface Grid {
  down: string;
  across: string;
  rows: string[];
  columns: string[];
  /** Indices of runs, by row and column. */
  cells: (number | undefined)[][];
}

/** A grid when two things vary and each run gets a cell of its own. Kernels and the like go across, to be compared. */
export function gridOf(runs: RunOutline[], swapped: boolean): Grid | undefined {
  const choices = sharedChoices(runs);
  const valuesOf = (name: string): string[] => [...new Set(choices.map((chosen) => chosen[name]))];
  const varying = Object.keys(choices[0] ?? {}).filter((name) => valuesOf(name).length > 1);
  if (varying.length !== 2) return undefined;
  if ((isApproach(varying[0]) && !isApproach(varying[1])) !== swapped) varying.reverse();
  const [down, across] = varying;
  const [rows, columns] = varying.map(valuesOf);
  const cells = rows.map(() => columns.map((): number | undefined => undefined));
  for (const [index, chosen] of choices.entries()) {
    const [row, column] = [rows.indexOf(chosen[down]), columns.indexOf(chosen[across])];
    if (cells[row][column] !== undefined) return undefined;
    cells[row][column] = index;
  }
  return { down, across, rows, columns, cells };
}

export type Measure = 'inner' | 'outer' | 'seconds';

export const MEASURES: Record<Measure, string> = {
  inner: 'inner iterations',
  outer: 'outer iterations',
  seconds: 'seconds',
};

/** A run that did not solve its problem has no count worth comparing. */
export function measured(run: RunOutline | undefined, measure: Measure): number | undefined {
  return run?.result?.status === 'solved' ? run.result[measure] : undefined;
}

/** Those of `among` that are solved with the least measure. */
export function bestRuns(runs: RunOutline[], among: (number | undefined)[], measure: Measure): Set<number> {
  const solved = among.filter((index) => index !== undefined).filter((i) => measured(runs[i], measure) !== undefined);
  const least = solved.reduce((low, index) => Math.min(low, measured(runs[index], measure) ?? low), Infinity);
  return new Set(solved.filter((index) => measured(runs[index], measure) === least));
}

/** The runs that differ from run `centre` in the shared choice `name` alone. */
export function runsAlong(runs: RunOutline[], centre: number, name: string): number[] {
  const choices = sharedChoices(runs);
  const others = Object.keys(choices[centre]).filter((other) => other !== name);
  return [...runs.keys()].filter((index) => others.every((other) => choices[index][other] === choices[centre][other]));
}

/** The number that a choice came to: as written when that is plain, or else as the run reports it. */
export function numericChoice({ choices, parameters }: RunOutline, name: string): number | undefined {
  if (!(name in choices)) return undefined;
  const [numerator, denominator = '1', excess] = choices[name].split('/');
  const written = Number(numerator) / Number(denominator);
  if (excess === undefined && Number.isFinite(written)) return written;
  const reported = Object.entries(parameters ?? {}).find(([setting]) => setting === name)?.[1];
  return typeof reported === 'number' ? reported : undefined;
}

export function sweptNames(runs: RunOutline[]): string[] {
  return choiceNames(runs).filter(
    (name) => new Set(runs.map((run) => numericChoice(run, name)).filter((value) => value !== undefined)).size > 1,
  );
}

export interface Sweep {
  label: string;
  x: number[];
  y: number[];
}

/** The measure against a swept number: one curve for each combination of the other choices. */
export function sweepsOf(runs: RunOutline[], name: string, measure: Measure): Sweep[] {
  const curves = new Map<string, [number, number][]>();
  for (const run of runs) {
    if (!(name in run.choices)) continue;
    const others = Object.keys(run.choices).filter((other) => other !== name);
    const label = describeChoices(run.choices, others) || MEASURES[measure];
    const points = curves.get(label) ?? [];
    curves.set(label, points);
    const [x, y] = [numericChoice(run, name), measured(run, measure)];
    if (x !== undefined && y !== undefined) points.push([x, y]);
  }
  return [...curves].map(([label, points]) => {
    points.sort(([a], [b]) => a - b);
    return { label, x: points.map(([x]) => x), y: points.map(([, y]) => y) };
  });
}

/** One run for each different kernel. */
export function kernelRuns(runs: RunOutline[]): number[] {
  const first = new Map<string, number>();
  for (const [index, { parameters }] of runs.entries()) {
    if (parameters?.kernel !== undefined && !first.has(parameters.kernel)) first.set(parameters.kernel, index);
  }
  return [...first.values()];
}

function isApproach(name: string): boolean {
  return name === 'kernel' || name === 'step' || name === 'method';
}
