import { parseNumber } from '../../formats/number';
import type { Span } from '../finding';
import type { NumberLiteral, Row } from '../syntax-tree';
import type { PlainText } from './plain-text';

/** Plain numbers and fractions such as `1/3`, read in one go. The first and the last row may be parts of rows. */
export interface NumberRun {
  readonly rows: { readonly entries: NumberLiteral[]; endMark?: Row['endMark'] }[];
  readonly count: number;
  /** In the plain text. */
  readonly end: number;
}

/** The dot of `1./x` belongs to the operator, and those of `1...` to the continuation. */
export const NUMBER = /(?:\d+(?:\.(?![*/^]|\.\.)\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?/;

/** Shorter runs stay single tokens, which is what editor features want of ordinary files. */
const SHORTEST_RUN = 32;

const SIGNED_NUMBER = new RegExp(`[+-]?${NUMBER.source}`, 'y');
const DENOMINATOR = new RegExp(`/${NUMBER.source}`, 'y');
const WITHIN_ROW = /[ \t]*(?:,[ \t]*)?/y;
const BETWEEN_ROWS = /[;\s]*/y;
const END_OF_ENTRY = /[ \t]*[,;\]\r\n#%]/y;

/** Reads at most `most` entries of a matrix literal. Taking them as separate tokens is ten times as slow. */
export function scanNumberRun(plain: PlainText, offset: number, most: number): NumberRun | undefined {
  const { text } = plain;
  const rows: NumberRun['rows'] = [];
  let row: NumberRun['rows'][number] | undefined;
  let count = 0;
  let end = offset;
  let start = offset;
  let numeratorEnd = endOfMatch(SIGNED_NUMBER, text, start);
  while (numeratorEnd >= 0 && count < most) {
    const isFraction = text[numeratorEnd] === '/';
    const numberEnd = isFraction ? endOfMatch(DENOMINATOR, text, numeratorEnd) : numeratorEnd;
    if (numberEnd < 0) break;
    const denominator = isFraction ? parseNumber(text, numeratorEnd + 1, numberEnd) : 1;
    // The evaluator has the words for a division by 0.
    if (denominator === 0 || denominator === Infinity) break;
    const lineEnd = endOfMatch(WITHIN_ROW, text, numberEnd);
    const endsRow = ';\r\n'.includes(text[lineEnd]);
    const next = endsRow ? endOfMatch(BETWEEN_ROWS, text, lineEnd) : lineEnd;
    const nextEnd = next > numberEnd ? endOfMatch(SIGNED_NUMBER, text, next) : -1;
    // Anything else after the number, as in `2 * n`, makes it the start of a formula.
    if (nextEnd < 0 && endOfMatch(END_OF_ENTRY, text, numberEnd) < 0) break;

    if (!row) rows.push((row = { entries: [] }));
    const span = plain.span(start, numberEnd);
    row.entries.push(new RunEntry(span.start, span.end, parseNumber(text, start, numeratorEnd) / denominator));
    if (endsRow) {
      const gap = text.slice(numberEnd, next);
      row.endMark = gap.includes(';') ? ';' : gap.includes(',') ? ',' : undefined;
      row = undefined;
    }
    count++;
    end = numberEnd;
    start = next;
    numeratorEnd = nextEnd;
  }
  return count >= SHORTEST_RUN ? { rows, count, end } : undefined;
}

/** One object for each number instead of two: collecting garbage is the largest cost of a pasted matrix. */
class RunEntry implements NumberLiteral {
  constructor(
    private readonly start: number,
    private readonly end: number,
    readonly value: number,
  ) {}

  get kind(): 'number' {
    return 'number';
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }
}

function endOfMatch(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
