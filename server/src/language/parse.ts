import type { Finding } from './finding';
import { capErrors, LIMITS, overLimit } from './limits';
import type { Statement, SyntaxTree } from './syntax-tree';
import { FileGrammar } from './syntax/file-grammar';
import { layOut } from './syntax/layout';
import { tokenize } from './syntax/lexer';
import type { Comment, Token } from './token';

export interface ParsedFile {
  readonly text: string;
  readonly tree: SyntaxTree;
  readonly tokens: readonly Token[];
  readonly comments: readonly Comment[];
  /** At most one for each statement, in the order of the text. */
  readonly findings: readonly Finding[];
}

let idleGrammar: FileGrammar | undefined;

/** Any text gives a tree. One that is too long gives an empty tree. */
export function parse(text: string): ParsedFile {
  if (text.length > LIMITS.textLength.value) {
    return refused(text, overLimit('textLength', 'This file is too long', { start: 0, end: 1 }));
  }
  const { lexemes, comments, cutAt } = tokenize(text);
  if (cutAt !== undefined) {
    return refused(text, overLimit('tokens', 'This file is too long', { start: cutAt, end: cutAt + 1 }));
  }
  const grammar = idleGrammar ?? new FileGrammar({ validate: false });
  // Should a bug throw, its half-finished state must not meet the next text.
  idleGrammar = undefined;
  const { statements, findings } = grammar.read(text, layOut(lexemes, text.length));
  idleGrammar = grammar;
  return { text, tree: treeOf(text, statements), tokens: lexemes as Token[], comments, findings: capErrors(findings) };
}

function refused(text: string, finding: Finding): ParsedFile {
  return { text, tree: treeOf(text, []), tokens: [], comments: [], findings: [finding] };
}

function treeOf(text: string, statements: readonly Statement[]): SyntaxTree {
  return { kind: 'file', span: { start: 0, end: text.length }, statements };
}
