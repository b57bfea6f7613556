import type { TableFormat } from '../protocol';
import { formatNumber } from '../wording';
import { escapeLatex } from './latex';
import type { Cell, Table } from './tables';

/** Text from a user's file stays text in every format. */
export async function formatTable(table: Table, format: TableFormat): Promise<string> {
  switch (format) {
    case 'csv':
      return csvTable(table);
    case 'markdown':
      return markdownTable(table);
    case 'latex':
      return latexTable(table);
  }
}

/** Aligned columns, for the log. */
export function plainTable(table: Table): string[] {
  return aligned(table, readableCells(table, printable)).map((cells) => cells.join('  ').trimEnd());
}

/** One line, with nothing that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\s*[\r\n]\s*/g, ' ').replace(/[\p{Cc}\p{Bidi_Control}]/gu, ' ');
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

async function csvTable({ columns, rows }: Table): Promise<string> {
  const { default: papa } = await import('papaparse');
  // A spreadsheet runs a cell that starts like a formula, and turns 1/16 into a date.
  const inert = (cell: Cell): Cell =>
    typeof cell === 'string' && /^\s*[=+\-@]|^[\t\r]|^\d+\/\d+$/.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell;
  const lines = [columns.map(({ title }) => title), ...rows].map((row) => row.map(inert));
  return `${papa.unparse(lines, { newline: '\n' })}\n`;
}

function markdownTable(table: Table): string {
  const escape = (text: string): string => printable(text).replace(/[\\`*[\]<>|~&$]|\b_|_\b/g, '\\$&');
  const [heading, ...rows] = aligned(
    table,
    readableCells(table, escape, undefined, (text) => `**${text}**`),
  );
  const rule = heading.map(({ length }, j) => '-'.repeat(Math.max(length - 1, 1)) + (isNumeric(table, j) ? ':' : '-'));
  return [heading, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

function latexTable(table: Table): string {
  const number = (text: string): string =>
    /[e-]/.test(text) ? `$${text.replace(/e\+?(-?\d+)/, ' \\times 10^{$1}')}$` : text;
  const cells = readableCells(
    table,
    (text) => escapeLatex(printable(text)),
    number,
    (text) => `{\\bfseries\\boldmath ${text}}`,
  );
  const [heading, ...rows] = aligned(table, cells).map((row) => `  ${row.join(' & ')} \\\\`);
  const alignment = table.columns.map((_, j) => (isNumeric(table, j) ? 'r' : 'l')).join('');
  const rule = '  \\hline';
  return [`\\begin{tabular}{${alignment}}`, rule, heading, rule, ...rows, rule, '\\end{tabular}', ''].join('\n');
}

type Markup = (text: string) => string;

/** The heading and the rows as strings. */
function readableCells(table: Table, text: Markup, number: Markup = String, best: Markup = String): string[][] {
  const write = (cell: Cell, i: number, j: number): string => {
    if (typeof cell !== 'number') return text(cell ?? '');
    const whole = Number.isInteger(cell) && Math.abs(cell) < 1e12;
    const digits = number(whole ? String(cell) : formatNumber(cell, table.columns[j].digits ?? 6));
    return table.isBest?.(i, j) ? best(digits) : digits;
  };
  return [
    table.columns.map(({ title }) => text(title)),
    ...table.rows.map((row, i) => row.map((cell, j) => write(cell, i, j))),
  ];
}

function aligned(table: Table, cells: string[][]): string[][] {
  const pads = table.columns.map((_, j): Markup => {
    const width = cells.reduce((widest, row) => Math.max(widest, row[j].length), 0);
    return isNumeric(table, j) ? (cell) => cell.padStart(width) : (cell) => cell.padEnd(width);
  });
  return cells.map((row) => row.map((cell, j) => pads[j](cell)));
}

function isNumeric({ rows }: Table, column: number): boolean {
  return rows.some((row) => typeof row[column] === 'number');
}
