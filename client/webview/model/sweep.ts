// An experiment's counts against a number that it sweeps.
import type { RunOutline } from '../../src/page-messages';
import { choiceNames, describeChoices, measured, ownersOf, PLOTTED, type Plotted } from './experiment';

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
export function sweepsOf(runs: RunOutline[], name: string, measure: Plotted): Sweep[] {
  const owners = ownersOf(runs, name);
  const inner = choiceNames(runs).filter((other) => ownersOf(runs, other).some((owner) => !owners.includes(owner)));
  const curves = new Map<string, Map<number, number | undefined>>();
  for (const run of runs) {
    const x = numericChoice(run, name);
    if (x === undefined) continue;
    const others = Object.keys(run.choices).filter((other) => other !== name && !inner.includes(other));
    // An owner's text changes along the curve, so only the name that it calls is kept.
    const called = owners.map((owner) => [owner, run.choices[owner].replace(/\(.*/, '')]);
    const stem = describeChoices({ ...run.choices, ...Object.fromEntries(called) }, others) || PLOTTED[measure];
    let label = stem;
    for (let repeat = 2; owners.length > 0 && curves.get(label)?.has(x); repeat++) label = `${stem} (${repeat})`;
    curves.set(label, (curves.get(label) ?? new Map()).set(x, measured(run, measure)));
  }
  return [...curves].map(([label, curve]) => {
    const points = [...curve].flatMap(([x, y]) => (y === undefined ? [] : { x, y })).sort((a, b) => a.x - b.x);
    return { label, x: points.map(({ x }) => x), y: points.map(({ y }) => y) };
  });
}
