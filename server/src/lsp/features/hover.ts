import type { Hover } from 'vscode-languageserver';
import type { ValueSummary } from '../../language/fact';
import type { Span } from '../../language/finding';
import { resolveNames, type Meaning } from '../../language/names';
import { isProblemName, PROBLEM_NAMES } from '../../language/problem-names';
import { touches } from '../../language/span-search';
import { pathTo, type Definition, type Name, type SyntaxNode } from '../../language/syntax-tree';
import {
  describeBuiltin,
  describeChoice,
  describeParameter,
  describeSetting,
  SIZE_HELP,
  STATEMENT_HELP,
} from '../descriptions';
import type { Editor } from '../editor';
import { briefly, valuesAt } from '../facts';
import { markup, type Block } from '../markup';
import { classEvidence, classInShort, matrixDefinition } from '../matrix-class';
import { rangeOf, type View } from '../view';
import { describeKernel, describeTypedKernel, titleWithArguments } from './kernel-hover';

export function hover(view: View, offset: number, editor: Editor): Hover | null {
  const path = pathTo(view.parsed.tree, offset);
  const found = hoverOnName(view, path) ?? hoverOnKeyword(path, offset);
  if (!found) return null;
  const blocks = found.blocks.filter((block) => editor.images || typeof block === 'string' || !('svg' in block));
  return { contents: markup(blocks, editor.markdownInHovers), range: rangeOf(view, found.span) };
}

interface Found {
  span: Span;
  blocks: Block[];
}

function hoverOnName(view: View, path: readonly SyntaxNode[]): Found | undefined {
  const name = path.find((node) => node.kind === 'name');
  const meaning = name && resolveNames(view.parsed).meaningOf(name);
  return meaning && { span: name.span, blocks: describe(view, name, meaning, path) };
}

function hoverOnKeyword([, statement]: readonly SyntaxNode[], offset: number): Found | undefined {
  if (statement?.kind !== 'assume' && statement?.kind !== 'solve') return undefined;
  const span = { start: statement.span.start, end: statement.span.start + statement.kind.length };
  return touches(span, offset) ? { span, blocks: [STATEMENT_HELP[statement.kind]] } : undefined;
}

function describe(view: View, name: Name, meaning: Meaning, path: readonly SyntaxNode[]): Block[] {
  switch (meaning.kind) {
    case 'definition':
      return describeDefinition(view, meaning.definition);
    case 'parameter':
      return [{ code: name.name, language: 'lcp' }, 'A parameter of this function.'];
    case 'size': {
      const block = path.find((node) => node.kind === 'solve');
      return [...describeValue('n', block ? valuesAt(view, block.keyword) : []), SIZE_HELP];
    }
    case 'builtin':
      return (meaning.builtin.name === 'custom' && describeTypedKernel(view, name)) || describeBuiltin(meaning.builtin);
    case 'setting':
      return [...describeSetting(meaning.setting), ...settingValue(view, path)];
    case 'kernel':
      return describeKernel(view, name, meaning.declaration);
    case 'step':
      return describeChoice(meaning.declaration, titleWithArguments(view, name));
    case 'method':
    case 'hint':
      return describeChoice(meaning.declaration);
    case 'argument':
      return [`${meaning.parameter.name} of ${meaning.owner.name}: ${describeParameter(meaning.parameter)}`];
  }
}

function describeDefinition(view: View, definition: Definition): Block[] {
  const { name, span } = definition.name;
  const [title, ...preview] = describeValue(name, valuesAt(view, span));
  const matrixClass = definition === matrixDefinition(view) ? classInShort(view, definition) : undefined;
  if (matrixClass) return [title, { heading: matrixClass }, ...preview, ...classEvidence(view)];
  return [title, ...preview, ...(isProblemName(name) ? [PROBLEM_NAMES[name]] : [])];
}

function describeValue(name: string, values: readonly ValueSummary[]): Block[] {
  if (values.length === 0) return [{ code: name, language: 'lcp' }];
  if (values.every(({ type }) => type === 'number')) return [{ code: `${name} = ${briefly(values)}`, language: 'lcp' }];
  return [
    `${name}: ${briefly(values)}`,
    ...(values.length > 1 ? ['In the first run:'] : []),
    { code: values[0].preview, language: 'text' },
  ];
}

function settingValue(view: View, path: readonly SyntaxNode[]): Block[] {
  const setting = path.find((node) => node.kind === 'setting');
  const values = view.evaluation.facts.flatMap((fact) =>
    fact.kind === 'setting' && setting && touches(setting.span, fact.span.start) ? fact.value : [],
  );
  return values.length > 0 ? [`Here: ${briefly(values)}`] : [];
}
