import type { FormattingOptions, TextEdit } from 'vscode-languageserver';
import { format } from '../../language/format/format';
import { editOf, type View } from '../view';

export function formatting(view: View, { insertSpaces, tabSize }: FormattingOptions): TextEdit[] {
  const { text } = view.parsed;
  const formatted = format(view.parsed, insertSpaces ? ' '.repeat(tabSize) : '\t');
  return formatted === text ? [] : [editOf(view, { start: 0, end: text.length }, formatted)];
}
