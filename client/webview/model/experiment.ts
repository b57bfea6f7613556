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
 * Each run's choices without those of an `each` inside an alternative, such as a kernel's argument: the text of the
 * alternative already holds them.
 */
export function outerChoices(runs: RunOutline[]): Choices[] {
  const known = outerChoicesByRuns.get(runs);
  if (known) return known;
  const names = choiceNames(runs).filter(
    (name) => runs.every(({ choices }) => name in choices) && ownersOf(runs, name).length === 0,
  );
  const outer = runs.map(({ choices }) => Object.fromEntries(names.map((name) => [name, choices[name]])));
  outerChoicesByRuns.set(runs, outer);
  return outer;
}

/** A run's choices never change, and every update of the page asks for them. */
const outerChoicesByRuns = new WeakMap<RunOutline[], Choices[]>();

/** The choices that this one lies inside: they come before it, spell it out, and so settle it. */
function ownersOf(runs: RunOutline[], name: string): string[] {
  const names = choiceNames(runs);
  const having = runs.filter(({ choices }) => name in choices);
  return names.slice(0, names.indexOf(name)).filter((owner) => {
    const settled = new Map(runs.map(({ choices }) => [choices[owner], choices[name]]));
    const isSettled = runs.every(({ choices }) => settled.get(choices[owner]) === choices[name]);
    return isSettled && having.every(({ choices }) => choices[owner]?.includes(choices[name]));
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
  const choices = outerChoices(runs);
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

/** The runs that differ from run `centre` in the choice `name` alone. */
export function runsAlong(runs: RunOutline[], centre: number, name: string): number[] {
  const choices = outerChoices(runs);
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
  const owners = ownersOf(runs, name);
  const inner = choiceNames(runs).filter((other) => ownersOf(runs, other).some((owner) => !owners.includes(owner)));
  const curves = new Map<string, Map<number, number | undefined>>();
  for (const run of runs) {
    const x = numericChoice(run, name);
    if (x === undefined) continue;
    const others = Object.keys(run.choices).filter((other) => other !== name && !inner.includes(other));
    // An owner's text changes along the curve, so only the name that it calls is kept.
    const called = owners.map((owner) => [owner, run.choices[owner].replace(/\(.*/, '')]);
    const stem = describeChoices({ ...run.choices, ...Object.fromEntries(called) }, others) || MEASURES[measure];
    let label = stem;
    for (let repeat = 2; owners.length > 0 && curves.get(label)?.has(x); repeat++) label = `${stem} (${repeat})`;
    curves.set(label, (curves.get(label) ?? new Map()).set(x, measured(run, measure)));
  }
  return [...curves].map(([label, curve]) => {
    const points = [...curve].flatMap(([x, y]) => (y === undefined ? [] : { x, y })).sort((a, b) => a.x - b.x);
    return { label, x: points.map(({ x }) => x), y: points.map(({ y }) => y) };
  });
}

/** The kernel of a run, with the choices that a typed formula mentions. */
export function describeKernel({ parameters, choices }: RunOutline): string | undefined {
  const kernel = parameters?.kernel;
  const words = kernel?.includes('=>') ? kernel.slice(kernel.indexOf('=>')).split(/[^\p{L}\p{N}_]+/u) : [];
  const mentioned = describeChoices(
    choices,
    Object.keys(choices).filter((name) => words.includes(name)),
  );
  return mentioned ? `${mentioned}: ${kernel}` : kernel;
}

/** One run for each different kernel. */
export function kernelRuns(runs: RunOutline[]): number[] {
  const first = new Map<string, number>();
  for (const [index, kernel] of runs.map(describeKernel).entries()) {
    if (kernel !== undefined && !first.has(kernel)) first.set(kernel, index);
  }
  return [...first.values()];
}

function isApproach(name: string): boolean {
  return name === 'kernel' || name === 'step' || name === 'method';
}
