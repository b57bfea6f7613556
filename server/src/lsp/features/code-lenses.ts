import type { CodeLens } from 'vscode-languageserver';
import type { Span } from '../../language/finding';
import { planRuns } from '../../language/plan';
import { grouped } from '../../formats/wording';
import { SHOW_MATRIX_COMMAND, SOLVE_COMMAND } from '../../protocol';
import { matrixDefinition } from '../facts';
import { rangeOf, type View } from '../view';

export function codeLenses(view: View): CodeLens[] {
  const lens = (span: Span, title: string, command: string): CodeLens => ({
    range: rangeOf(view, span),
    command: { title, command, arguments: [view.document.uri] },
  });
  const matrix = matrixDefinition(view)?.name.span;
  const start = view.parsed.tree.statements.find((statement) => statement.kind === 'solve')?.keyword ?? matrix;
  const runs = planRuns(view.parsed).plans.length;
  const matrixClass = describeClass(view);
  return [
    ...(start ? [lens(start, runs > 1 ? `Run ${grouped(runs)} experiments` : 'Solve LCP', SOLVE_COMMAND)] : []),
    ...(matrix && matrixClass ? [lens(matrix, matrixClass, SHOW_MATRIX_COMMAND)] : []),
  ];
}

function describeClass({ analysis: { matrices }, analysing }: View): string | undefined {
  if (analysing) return 'Analysing M…';
  const classes = new Set(matrices.map(({ report }) => report.summary));
  const [first] = classes;
  if (matrices.length <= 1) return first;
  return classes.size === 1
    ? `All ${grouped(matrices.length)} matrices: ${first}`
    : `First of ${grouped(matrices.length)} matrices: ${first}`;
}
