import { error } from '../codes';
import type { Finding, Span } from '../finding';
import { spanning, type Expression, type Row } from '../syntax-tree';

/**
 * `[1,5]` and `[1,2, 3,4]` are lists. A comma between digits is taken for a decimal comma when the same row separates
 * other entries by spaces alone, as in `[1,5 0,5]`, or when a zero leads the digits after it, as in `[1,05]`.
 */
export function findDecimalComma(rows: readonly Row[], text: string): Finding | undefined {
  const telling = rows.map((row) => tellingPair(row, text)).find((pair) => pair !== undefined);
  return telling && blame(telling, rows, text);
}

/** Where only a vector can stand, `[1,5; 0,5]` is a column with decimal commas. */
export function findDecimalColumn(rows: readonly Row[], text: string): Finding | undefined {
  if (rows.length < 2 || rows.some(({ entries, endMark }) => entries.length > 2 || endMark === ',')) return undefined;
  const pairs = rows.filter(({ entries }) => entries.length === 2).map((row) => pairsIn(row, text).at(0));
  return pairs[0] && !pairs.includes(undefined) ? blame(pairs[0], rows, text) : undefined;
}

function blame([whole, fraction]: Pair, rows: readonly Row[], text: string): Finding {
  const span = spanning(whole.span, fraction.span);
  const commas = rows.flatMap((row) => pairsIn(row, text)).map(([left]) => left.span.end);
  return decimalComma(span, text.slice(span.start, span.end), commas);
}

/** `commas` are the offsets of all that the fix turns into points. */
export function decimalComma(span: Span, written: string, commas: readonly number[]): Finding {
  const edits = commas.map((start) => ({ span: { start, end: start + 1 }, text: '.' }));
  const thousands = /^\D?[1-9]\d{0,2},\d{3}$/.test(written) ? `, or ${written.replace(',', '')} for thousands` : '';
  return error(
    'decimal-comma',
    `${written} looks like a number with a decimal comma. Write ${written.replace(',', '.')}${thousands}: a comma separates entries.`,
    span,
    [{ title: 'Use decimal points', edits }],
  );
}

type Pair = readonly [whole: Expression, fraction: Expression];

function tellingPair(row: Row, text: string): Pair | undefined {
  const { entries, span } = row;
  if (!/\d,\d/.test(text.slice(span.start, span.end))) return undefined;
  let spacesSeparate = false;
  let paddedWithZero = false;
  for (let k = 1; k < entries.length; k++) {
    const [end, start] = [entries[k - 1].span.end, entries[k].span.start];
    if (start === end + 1 && text[end] === ',') paddedWithZero ||= text[start] === '0' && isDigit(text[start + 1]);
    else spacesSeparate ||= !/\S/.test(text.slice(end, start));
  }
  if (!spacesSeparate && !paddedWithZero) return undefined;
  const pairs = pairsIn(row, text);
  // In `[1,2,3 4]` the commas cannot all be decimal ones.
  const overlapping = pairs.some(([whole], k) => whole === pairs[k - 1]?.[1]);
  if (spacesSeparate && !overlapping) return pairs[0];
  return pairs.find(([, fraction]) => /^0\d/.test(text.slice(fraction.span.start, fraction.span.end)));
}

function pairsIn({ entries }: Row, text: string): Pair[] {
  const pairs: Pair[] = [];
  for (let k = 1; k < entries.length; k++) {
    const [whole, fraction] = [entries[k - 1], entries[k]];
    if (whole.kind !== 'number' || fraction.kind !== 'number' || text[whole.span.end] !== ',') continue;
    if (/^[^\d.]?\d+,\d+(?:[ed]\D?\d+)?$/i.test(text.slice(whole.span.start, fraction.span.end))) {
      pairs.push([whole, fraction]);
    }
  }
  return pairs;
}

function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}
