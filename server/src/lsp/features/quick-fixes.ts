import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import type { Span } from '../../language/finding';
import type { Editor } from '../editor';
import { editOf, type View } from '../view';
import { diagnosticOf } from './diagnostics';

export function quickFixes(view: View, selection: Span, editor: Editor): CodeAction[] {
  return view.findings
    .filter(({ span }) => span.start <= selection.end && selection.start <= span.end)
    .flatMap((finding) =>
      (finding.fixes ?? []).map(({ title, edits }, rank) => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnosticOf(view, finding, editor)],
        isPreferred: rank === 0,
        edit: { changes: { [view.document.uri]: edits.map(({ span, text }) => editOf(view, span, text)) } },
      })),
    );
}
