import { resolveNames, type Meaning } from '../language/names';
import type { ParsedFile } from '../language/parse';
import { pathTo, type Name } from '../language/syntax-tree';

export function nameAt({ tree }: ParsedFile, offset: number): Name | undefined {
  return pathTo(tree, offset).find((node) => node.kind === 'name');
}

/** Where the user introduced the name; undefined for the language's own names. */
export function declarationOf(meaning: Meaning | undefined): Name | undefined {
  if (meaning?.kind === 'definition') return meaning.definition.name;
  return meaning?.kind === 'parameter' ? meaning.parameter : undefined;
}

/** The user's name at an offset: its declaration, and all its occurrences with the declaration among them. */
export function occurrencesAt(parsed: ParsedFile, offset: number): { declaration: Name; all: Name[] } | undefined {
  const names = resolveNames(parsed);
  const name = nameAt(parsed, offset);
  const declaration = name && declarationOf(names.meaningOf(name));
  if (!declaration) return undefined;
  const all = names.references.filter(({ meaning }) => declarationOf(meaning) === declaration).map(({ name }) => name);
  return { declaration, all };
}
