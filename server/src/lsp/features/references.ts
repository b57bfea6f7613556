import { DocumentHighlightKind, type DocumentHighlight, type Location } from 'vscode-languageserver';
import { occurrencesAt } from '../occurrences';
import { rangeOf, type View } from '../view';

export function references(view: View, offset: number, includeDeclaration: boolean): Location[] {
  return highlights(view, offset)
    .filter(({ kind }) => includeDeclaration || kind === DocumentHighlightKind.Read)
    .map(({ range }) => ({ uri: view.document.uri, range }));
}

export function highlights(view: View, offset: number): DocumentHighlight[] {
  const found = occurrencesAt(view.parsed, offset);
  return (found?.all ?? []).map((name) => ({
    range: rangeOf(view, name.span),
    kind: name === found?.declaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}
