import { EmbeddedActionsParser } from 'chevrotain';
import type { Finding } from '../finding';
import { LIMITS } from '../limits';
import type { Missing, Name } from '../syntax-tree';
import { spanOf, vocabulary, type Lexeme, type LexemeKind } from './lexeme';
import { spellOut } from './plain-text';
import { missingValue, unexpected } from './syntax-errors';

/**
 * The means of recovery. Every choice in the grammar has an alternative for broken text, which reports and goes on.
 * Chevrotain's own recovery is off: it reads `[1,,2]` as three entries, and overflows the stack on many errors.
 */
export abstract class TolerantParser extends EmbeddedActionsParser {
  protected text = '';
  protected findings: Finding[] = [];
  /** The first error of the statement being read. Later ones are mostly its echo. */
  private statementError: Finding | undefined;

  private afterLastGap: Lexeme | undefined;

  constructor(validate: boolean) {
    super(vocabulary(), { maxLookahead: 1, skipValidations: !validate });
  }

  /** 0 is the lexeme just read. */
  protected peek(distance = 1): Lexeme {
    return this.LA(distance) as Lexeme;
  }

  protected report(finding: Finding): void {
    // These two are the cause of an unclosed bracket before them.
    const isCause = finding.code === 'limit-exceeded' || finding.code === 'unclosed-string';
    if (!this.statementError || (isCause && this.statementError.code === 'unclosed-bracket'))
      this.statementError = finding;
  }

  /** Tells whether the statement had an error. An echo of the error before it is not reported. */
  protected endStatement(isEcho = false): boolean {
    const error = this.statementError;
    if (error && !isEcho && this.findings.length <= LIMITS.errors.value) this.findings.push(error);
    this.statementError = undefined;
    return error !== undefined;
  }

  /** Reports and skips all that comes before one of `stops`, or before the end of the enclosing bracket. */
  protected skipTo(stops: readonly LexemeKind[]): void {
    for (let depth = 0; ; this.SKIP_TOKEN()) {
      const { kind } = this.peek();
      const closes = kind === ')' || kind === ']' || kind === '}';
      if (kind === 'end' || (depth === 0 && (closes || stops.includes(kind)))) return;
      if (!this.statementError) this.report(unexpected(this.peek(), this.peek(0), this.peek(2)));
      if (kind === '(' || kind === '[' || kind === '{') depth++;
      else if (closes) depth--;
    }
  }

  protected missing(): Missing {
    const [previous, next] = [this.peek(0), this.peek()];
    if (!this.statementError) this.report(missingValue(previous, next, this.peek(2)));
    // Of two values missing in one gap, the first takes all of it.
    const start = next === this.afterLastGap ? next.start : previous.end;
    this.afterLastGap = next;
    return { kind: 'missing', span: { start, end: next.start } };
  }

  protected nameOf(lexeme: Lexeme): Name {
    return { kind: 'name', span: spanOf(lexeme), name: spellOut(lexeme.text) };
  }
}
