import { BUILDERS } from './builders';
import type { Builtin } from './builtin';
import { FUNCTIONS } from './functions';
import { PROBLEM_BUILTINS } from './problems';

export type { Builtin };

/** It is settled when the runs are planned, and takes any number of arguments. */
export const EACH: Builtin = {
  name: 'each',
  help: 'Stands for each of its alternatives in turn. The file means one run for each combination.',
  signatures: [['a', 'b', '…']],
};

/** It is no value: it stands only where a kernel does. */
export const CUSTOM: Builtin = {
  name: 'custom',
  help: 'A kernel typed as a formula for ψ(t). Its derivatives are found automatically.',
  signatures: [['t => …']],
};

export const BUILTINS: readonly Builtin[] = [...BUILDERS, ...FUNCTIONS, ...PROBLEM_BUILTINS, EACH, CUSTOM];

/** In any letter case. */
export function findBuiltin(name: string): Builtin | undefined {
  return findNamed(BUILTINS, name);
}

/** Declared names are in lower case, and match in any. */
export function findNamed<Named extends { readonly name: string }>(
  declared: readonly Named[],
  name: string,
): Named | undefined {
  const wanted = name.toLowerCase();
  return declared.find((candidate) => candidate.name === wanted);
}
