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

/** A setting as a paper prints it. */
export function symbolOf(name: string): string {
  return Object.hasOwn(SYMBOLS, name) ? SYMBOLS[name] : name;
}

const SYMBOLS: Record<string, string> = {
  theta: 'θ',
  tau: 'τ',
  epsilon: 'ε',
  beta: 'β',
  mu0: 'μ₀',
  xi_p: 'ξp',
  xi_d: 'ξd',
};

/** "n = 5, θ = 0.1". A kernel, a step rule or a method names itself. */
export function describeChoices(choices: Choices, names = Object.keys(choices)): string {
  return names
    .filter((name) => name in choices)
    .map((name) => (isApproach(name) ? choices[name] : `${symbolOf(name)} = ${choices[name]}`))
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
export function ownersOf(runs: RunOutline[], name: string): string[] {
  const names = choiceNames(runs);
  const having = runs.filter(({ choices }) => name in choices);
  return names.slice(0, names.indexOf(name)).filter((owner) => {
    const settled = new Map(runs.map(({ choices }) => [choices[owner], choices[name]]));
    const isSettled = runs.every(({ choices }) => settled.get(choices[owner]) === choices[name]);
    return isSettled && having.every(({ choices }) => choices[owner]?.includes(choices[name]));
  });
}

export type Measure = 'inner' | 'outer' | 'seconds';

export const MEASURES: Record<Measure, string> = {
  inner: 'inner iterations',
  outer: 'outer iterations',
  seconds: 'seconds',
};

/** An LP's or a QP's objective can be plotted too, but is no measure of a method. */
export type Plotted = Measure | 'objective';

export const PLOTTED: Record<Plotted, string> = { ...MEASURES, objective: 'objective' };

/** A run that did not solve its problem has no count worth comparing. */
export function measured(run: RunOutline | undefined, measure: Plotted): number | undefined {
  return run?.result?.status === 'solved' ? run.result[measure] : undefined;
}

/** The runs that differ from run `centre` in the choice `name` alone. */
export function runsAlong(runs: RunOutline[], centre: number, name: string): number[] {
  const choices = outerChoices(runs);
  const others = Object.keys(choices[centre]).filter((other) => other !== name);
  return [...runs.keys()].filter((index) => others.every((other) => choices[index][other] === choices[centre][other]));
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

export function isApproach(name: string): boolean {
  return name === 'kernel' || name === 'step' || name === 'method';
}
