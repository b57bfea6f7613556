import { denseMatrix } from '../../linalg/matrix';
import type { FileContent, Format } from '../format';
import { checkSize } from '../limits';
import { plainText } from '../text';
import { quote } from '../wording';
import { counted } from '../../wording';
import { CellNumbers } from './cell-numbers';
import { findBody, type Body } from './body';
import { refusePrintout } from './printout';
import { filledTo, Sheet } from './sheet';

export const CSV = tableFormat('CSV', ['.csv'], 'A table with commas or semicolons between its cells.');
export const TSV = tableFormat('TSV', ['.tsv', '.tab'], 'A table with tabs between its cells.', '\t');
export const PLAIN_TEXT = tableFormat(
  'Plain text',
  ['.txt', '.prn'],
  'A table with spaces between its cells, as from `numpy.savetxt` or `save -ascii`.',
);

/** Extensions often lie about the separator, so they only settle a doubt. */
function tableFormat(name: string, extensions: string[], help: string, likelySeparator?: string): Format {
  return {
    name,
    extensions,
    holds: 'matrix',
    help,
    read: (source) => readTable(plainText(source), source.notes, likelySeparator),
  };
}

export function readTable(text: string, notes: string[], likelySeparator?: string): FileContent {
  refusePrintout(text);
  const sheet = new Sheet(text, notes, likelySeparator);
  const body = findBody(sheet, notes);
  const rows = sheet.rowCount - body.top;
  const cols = body.right - body.left;
  // A ragged file may promise more cells than it has characters; its short row is found before the room runs out.
  const room = Math.min(rows * cols, text.length);
  checkSize(rows, cols, room);
  const values = new Float64Array(room);
  const numbers = new CellNumbers(sheet);
  for (let i = 0; i < rows; i++) {
    const row = body.top + i;
    const cells = sheet.cells(row);
    checkWidth(sheet, body, row, cells);
    for (let j = 0; j < cols; j++) values[i * cols + j] = numbers.read(cells[body.left + j], row, body.left + j);
  }
  numbers.finish(notes);
  const matrix = denseMatrix(rows, cols, values);
  // One column with decimal commas looks just like two columns.
  const mayBeOneColumn = sheet.separator === ',' && cols === 2 && sheet.everyRow(body.top, /^[-+]?\d+,\d+(e.*)?$/i);
  if (!mayBeOneColumn) return { kind: 'matrix', matrix };
  const shapeDoubt = 'Read as two columns. If these are decimal commas, put "sep=;" on the first line.';
  // A 2×2 M seldom starts with a negative entry.
  if (rows > 2 || values[0] < 0) notes.push(shapeDoubt);
  return { kind: 'matrix', matrix, shapeDoubt };
}

function checkWidth(sheet: Sheet, { top, left, right }: Body, row: number, cells: string[]): void {
  const filled = filledTo(cells);
  if (cells.length >= right && filled <= right) return;
  const has = counted(Math.max(0, filled - left), 'entry', 'entries');
  const first = `line ${sheet.place(top, 0).line} has ${right - left}`;
  const text =
    filled > right && /\p{L}/u.test(cells[right]) ? ` Remove ${quote(cells[right])}, or put # before it.` : '';
  const mayBeDecimal = sheet.separator === ',' && sheet.everyRow(top, /^[-\d,]+$/);
  const commas = mayBeDecimal
    ? ' If some commas are decimal commas, put semicolons between cells and "sep=;" on the first line.'
    : '';
  const remark = /^\p{L}/u.test(cells[0]) && filled < right ? ' If it is a remark, put # before it.' : '';
  throw sheet.refusal(`This row has ${has}, but ${first}.${text}${commas}${remark}`, row, Math.min(filled, right));
}
