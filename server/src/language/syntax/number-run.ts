import { parseNumber } from '../../formats/number';
import type { NumberLiteral, Row } from '../syntax-tree';
import type { PlainText } from './plain-text';

/** Plain numbers read in one go. The first and the last row may be parts of rows. */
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
const SEPARATOR = /[ \t]*(?:,[ \t]*)?(?:[;\r\n][;\s]*)?/y;
const END_OF_ENTRY = /[ \t]*[,;\]\r\n#%]/y;

/** Reads at most `most` entries of a matrix literal. Taking them as separate tokens is ten times as slow. */
export function scanNumberRun(plain: PlainText, offset: number, most: number): NumberRun | undefined {
  const { text } = plain;
  const rows: NumberRun['rows'] = [];
  let count = 0;
  let end = offset;
  let start = offset;
  let numberEnd = endOfMatch(SIGNED_NUMBER, text, start);
  while (numberEnd >= 0 && count < most) {
    const next = endOfMatch(SEPARATOR, text, numberEnd);
    const nextEnd = next > numberEnd ? endOfMatch(SIGNED_NUMBER, text, next) : -1;
    // Anything else after the number, as in `2 * n`, makes it the start of a formula.
    if (nextEnd < 0 && endOfMatch(END_OF_ENTRY, text, numberEnd) < 0) break;

    const gap = text.slice(end, start);
    if (count === 0) rows.push({ entries: [] });
    else if (gap !== ' ' && /[;\r\n]/.test(gap)) {
      rows[rows.length - 1].endMark = gap.includes(';') ? ';' : gap.includes(',') ? ',' : undefined;
      rows.push({ entries: [] });
    }
    const value = parseNumber(text, start, numberEnd);
    rows[rows.length - 1].entries.push({ kind: 'number', span: plain.span(start, numberEnd), value });
    count++;
    end = numberEnd;
    start = next;
    numberEnd = nextEnd;
  }
  return count >= SHORTEST_RUN ? { rows, count, end } : undefined;
}

function endOfMatch(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
