import { spanning, type Expression, type MatrixLiteral, type Row } from '../syntax-tree';
import type { LexemeKind } from './lexeme';
import type { NumberRun } from './number-run';

/** Gathers the entries of a matrix literal into rows. */
export class RowCollector {
  private readonly rows: { entries: Expression[]; endMark?: Row['endMark'] }[] = [];
  private rowIsOpen = false;

  add(entry: Expression): void {
    if (!this.rowIsOpen) this.rows.push({ entries: [] });
    this.rowIsOpen = true;
    const row = this.rows[this.rows.length - 1];
    row.entries.push(withSign(entry));
    row.endMark = undefined;
  }

  addRun(run: NumberRun): void {
    const [first, ...others] = run.rows;
    for (const entry of first.entries) this.add(entry);
    this.rows[this.rows.length - 1].endMark = first.endMark;
    for (const row of others) this.rows.push(row);
  }

  separate(kind: LexemeKind): void {
    const row = this.rows.at(-1);
    if (row && (kind === ',' || kind === ';')) row.endMark = kind;
    if (kind === ';' || kind === 'newline') this.rowIsOpen = false;
  }

  finish(): Row[] {
    const rows = this.rows.map(({ entries, endMark }) => createRow(entries, endMark));
    const isPrintedList = rows.every(
      ({ entries, endMark }) =>
        endMark !== ';' &&
        entries.every(
          (inner) =>
            inner.kind === 'matrix' &&
            (inner.rows.length === 1 ||
              (isWrappedRow(inner) && (entries.length === 1 || inner.rows[0].endMark === ','))),
        ),
    );
    if (!isPrintedList) return rows;
    return rows.map((row) => ({ ...row, entries: row.entries.map((inner) => unwrapped(inner as MatrixLiteral)) }));
  }
}

/** NumPy fits at least four numbers on a line before it wraps. */
const SHORTEST_WRAPPED_LINE = 4;

/** Whether the lines of a literal look like one list of numbers that NumPy or a JSON printer wrapped. */
export function isWrappedRow({ rows }: MatrixLiteral): boolean {
  if (rows.length < 2 || !rows.every((row) => row.endMark !== ';' && row.entries.every(isPrintedNumber))) return false;
  return rows[0].entries.length >= SHORTEST_WRAPPED_LINE || rows.slice(0, -1).every((row) => row.endMark === ',');
}

export function unwrapped(literal: MatrixLiteral): MatrixLiteral {
  if (literal.rows.length === 1) return literal;
  return { ...literal, rows: [createRow(literal.rows.flatMap((row) => row.entries))] };
}

function isPrintedNumber(entry: Expression): boolean {
  const size = entry.kind === 'unary' ? entry.operand : entry;
  return size.kind === 'number' || (size.kind === 'name' && size.name.toLowerCase() === 'inf');
}

function createRow(entries: readonly Expression[], endMark?: Row['endMark']): Row {
  return { kind: 'row', span: spanning(entries[0].span, entries[entries.length - 1].span), entries, endMark };
}

function withSign(entry: Expression): Expression {
  if (entry.kind !== 'unary' || entry.operator === 'not') return entry;
  const { span, operator, operand } = entry;
  if (operand.kind !== 'number' || operand.span.start !== span.start + 1) return entry;
  return { kind: 'number', span, value: operator === '-' ? -operand.value : operand.value };
}
