import { FILE_LIMITS } from '../limits';

/** Enough to show that a row is past the limit, without exhausting memory on it. */
const MOST_CELLS = FILE_LIMITS.side + 2;

/** Stands for any run of spaces and tabs. */
export const BLANKS = ' ';
/** No row holds this, so each row is one cell. */
const NONE = '\0';

/** What stands between the cells of these rows. The first is the table's last row. */
export function findSeparator(rows: string[], likely?: string): string {
  // Quoted cells say nothing about it, nor do headings, nor the semicolon that ends a MATLAB row.
  const bare = rows.map((row) => row.slice(0, 10_000).replace(/"[^"]*"/g, '0'));
  const numeric = bare.filter(
    (row) => !/[^-+\d.,;|\s'=]/.test(row.replace(/(?<=[\d.])[ed](?=[-+]?\d)|inf(inity)?|nan/gi, '')),
  );
  const sample = numeric.length > 0 ? numeric : [bare.find((row) => /\d[\s,;]*$/.test(row)) ?? bare[0]];
  const has = (pattern: RegExp): boolean => sample.some((row) => pattern.test(row.trim()));
  const endsRows = has(/[\d.][ \t]+[-+.\d]|, |,[-+]|,\d+,|\.\d+,/) && !has(/;./);
  // In order: a mark that no number holds; a comma beside a blank, which is no decimal comma; tabs; spaces; commas.
  if (has(/;/) && !endsRows) return ';';
  if (has(/\|/)) return '|';
  if (has(/,\s|\s,/)) return ',';
  if (sample.some((row) => row.includes('\t'))) {
    const agree = (rows: string[]): boolean => new Set(rows.map((row) => row.split('\t').length)).size === 1;
    const isRegular = agree(sample) || agree(sample.map((row) => row.trimEnd()));
    const isAligned = likely === '\t' ? has(/[\d.] +(?!\d{3}\b)[-+.\d]/) : has(/[\d.] +[-+.\d]/) || !isRegular;
    return isAligned ? BLANKS : '\t';
  }
  const hasBlanks = has(/[\d.] +[-+.\di]|inf +\S/i) || (numeric.length === 0 && !has(/,/) && has(/\S +[-+.\d]/));
  if (hasBlanks && (numeric.length > 0 || !has(/,/))) return BLANKS;
  const isOneColumn = likely === '\t' && sample.every((row) => /^-?\d+(,\d+)?$/.test(row.trim()));
  return has(/,/) && !isOneColumn ? ',' : NONE;
}

export function splitCells(row: string, separator: string): string[] {
  const text = separator === ';' ? row : withoutRowEnd(row);
  return splitRaw(text, separator).map(cleanCell);
}

function splitRaw(text: string, separator: string): string[] {
  const hasQuotes = separator !== NONE && text.includes('"');
  if (separator === BLANKS)
    return hasQuotes ? (text.match(/"[^"]*"(?!\S)|\S+/g) ?? []) : text.trim().split(/\s+/, MOST_CELLS);
  const parsed = hasQuotes && papaParse().parse<string[]>(text, { delimiter: separator, newline: '\r' });
  return parsed && parsed.errors.length === 0 ? parsed.data[0] : text.split(separator, MOST_CELLS);
}

function withoutRowEnd(row: string): string {
  const trimmed = row.trimEnd();
  return trimmed.endsWith(';') ? trimmed.slice(0, -1) : row;
}

/** Besides plain quotes, spreadsheets write ="1.5" and '1.5 to keep a number as text. */
function cleanCell(cell: string): string {
  const text = cell.trim();
  if (text[0] !== '"' && text[0] !== "'" && text[0] !== '=') return text;
  return (/^=?"([^"]*)"$|^'([^']*)'?$/.exec(text)?.slice(1).join('') ?? text).trim();
}

type PapaParse = typeof import('papaparse');
let library: PapaParse | undefined;

/** Loaded on first use: few tables of numbers have quotes, and start-up time counts. */
function papaParse(): PapaParse {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (library ??= require('papaparse') as PapaParse);
}
