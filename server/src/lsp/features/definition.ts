import type { Location } from 'vscode-languageserver';
import { touches } from '../../language/span-search';
import { occurrencesAt } from '../occurrences';
import { rangeOf, type View } from '../view';
import { loadedFiles } from './links';

export function definition(view: View, offset: number): Location | null {
  const declaration = occurrencesAt(view.parsed, offset)?.declaration;
  if (declaration) return { uri: view.document.uri, range: rangeOf(view, declaration.span) };
  const file = loadedFiles(view).find(({ span }) => touches(span, offset));
  const top = { line: 0, character: 0 };
  return file ? { uri: file.uri, range: { start: top, end: top } } : null;
}
