import { Position, Range, Uri, window } from 'vscode';
import type { ReportedDiagnostic } from '../../server/src/protocol';
import { nameOf, visibleColumnOf } from './documents';
import { messageOf, withoutLinks } from './plain-text';

export function reportFailure(error: unknown): void {
  void window.showErrorMessage(withoutLinks(messageOf(error)));
}

/** Says why a file was not solved, and offers to go to the first of its errors. */
export async function reportErrors(
  errors: ReportedDiagnostic[],
  uri: Uri | undefined,
  hasLines: boolean,
): Promise<void> {
  const [{ message, line, column }] = errors;
  const count = errors.length === 1 ? 'an error' : `${errors.length} errors`;
  const subject = `${uri ? nameOf(uri) : 'The problem'} was not solved`;
  if (!uri || !hasLines) return reportFailure(`${subject}: ${message}`);
  const text = withoutLinks(`${subject}: it has ${count}. Line ${line}: ${message}`);
  if (!(await window.showErrorMessage(text, 'Go to Error'))) return;
  const place = new Position(line - 1, column - 1);
  await window.showTextDocument(uri, { selection: new Range(place, place), viewColumn: visibleColumnOf(uri) });
}
