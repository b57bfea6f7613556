import type { Matrix } from '../../linalg/matrix';
import { SparseBuilder } from '../../linalg/sparse-builder';
import { fromColumns, refuseNaN, textOf, viewOf } from '../binary';
import { inflate, inflateStart } from '../compression';
import type { Format } from '../format';
import { checkSize, FILE_LIMITS } from '../limits';
import { Refusal } from '../refusal';
import { chooseVariable } from '../variables';
import { quote } from '../wording';
import { grouped } from '../../wording';
import { COMPRESSED_ELEMENT, damaged, Elements, MATRIX_ELEMENT, TAG_LENGTH, type Element } from './elements';

export const MAT: Format = {
  name: 'MATLAB',
  extensions: ['.mat'],
  holds: 'matrix',
  hasVariables: true,
  help: 'One variable of a level-5 MAT-file (`-v6` or `-v7`): numeric or logical, full or sparse.',
  read({ bytes, variable }) {
    const littleEndian = readByteOrder(bytes);
    const variables = listVariables(new Elements(bytes.subarray(HEADER_LENGTH), littleEndian));
    const names = [...variables.keys()];
    const matrices = names.filter((name) => variables.get(name)?.isMatrix);
    const chosen = variables.get(chooseVariable(names, variable, matrices));
    if (!chosen) throw damaged();
    return { kind: 'matrix', matrix: refuseNaN(readMatrix(open(chosen.element, littleEndian, 'whole'))) };
  },
};

const HEADER_LENGTH = 128;
const SAVE_AS_LEVEL_5 = "Save it again with save('data.mat', '-v7').";

const SPARSE_CLASS = 5;
const LAST_NUMERIC_CLASS = 15;
/** Strings, tables and other modern objects, which have no dimensions in their header. */
const OPAQUE_CLASS = 17;
const OTHER_CLASSES: Partial<Record<number, string>> = {
  1: 'a cell array. Save the matrix as a variable of its own',
  2: "a struct. Save its fields as variables, with save('data.mat', '-struct', 'name')",
  4: 'text. Save numbers',
};
const COMPLEX_FLAG = 0x800;
const LOGICAL_FLAG = 0x200;

function readByteOrder(bytes: Uint8Array): boolean {
  const start = textOf(bytes.subarray(0, HEADER_LENGTH));
  const mark = textOf(bytes.subarray(HEADER_LENGTH - 2, HEADER_LENGTH));
  const littleEndian = mark === 'IM';
  const version = littleEndian || mark === 'MI' ? viewOf(bytes).getUint16(HEADER_LENGTH - 4, littleEndian) : 0;
  if (version === 0x100) return littleEndian;
  if (version === 0x200 || start.includes('HDF'))
    throw new Refusal(`This is a version 7.3 MAT-file (HDF5). ${SAVE_AS_LEVEL_5}`);
  if (start.startsWith('MATLAB')) throw damaged();
  if (/^(# (Created by Octave|name:)|Octave-1-)/.test(start))
    throw new Refusal(`This is Octave's own format. ${SAVE_AS_LEVEL_5}`);
  if (bytes.subarray(0, 4).includes(0)) throw new Refusal(`This looks like a version 4 MAT-file. ${SAVE_AS_LEVEL_5}`);
  throw new Refusal(`This is not a MAT-file. If it is a table of numbers, name it .txt. Otherwise: ${SAVE_AS_LEVEL_5}`);
}

/** Only headers are unpacked, so a large workspace costs little. */
function listVariables(file: Elements): Map<string, { element: Element; isMatrix: boolean }> {
  const variables = new Map<string, { element: Element; isMatrix: boolean }>();
  for (let count = 0; file.hasNext(); count++) {
    if (count === FILE_LIMITS.variables)
      throw new Refusal(`The file has more variables than the limit of ${grouped(count)}.`);
    const element = file.next();
    const { name, isMatrix } = readHeader(open(element, file.littleEndian, 'start'));
    // The nameless one holds MATLAB's own data about objects.
    if (name !== '') variables.set(name, { element, isMatrix });
  }
  return variables;
}

function open(element: Element, littleEndian: boolean, extent: 'start' | 'whole'): Elements {
  let inner = element;
  if (element.type === COMPRESSED_ELEMENT) {
    inner = new Elements(inflateStart(element.data), littleEndian).nextOrItsStart();
    // Some writers declare the length without its padding.
    const room = inner.length + 2 * TAG_LENGTH;
    if (extent === 'whole') inner = new Elements(inflate(element.data, room), littleEndian).nextOrItsStart();
  }
  if (inner.type !== MATRIX_ELEMENT) throw damaged();
  return new Elements(inner.data, littleEndian);
}

function readHeader(parts: Elements): {
  name: string;
  flags: number;
  kind: number;
  isMatrix: boolean;
  shape: number[];
} {
  const flags = parts.numbers()[0];
  const kind = flags & 0xff;
  const shape = kind === OPAQUE_CLASS ? [] : Array.from(parts.numbers().subarray(0, 64));
  const name = textOf(parts.next().data);
  return { name, flags, kind, isMatrix: kind >= SPARSE_CLASS && kind <= LAST_NUMERIC_CLASS, shape };
}

function readMatrix(parts: Elements): Matrix {
  const { name, flags, kind, isMatrix, shape } = readHeader(parts);
  if (!isMatrix) throw new Refusal(`${quote(name)} is ${OTHER_CLASSES[kind] ?? 'an object. Save a numeric matrix'}.`);
  if (flags & COMPLEX_FLAG) throw new Refusal(`${quote(name)} is complex, and an LCP is real. Save its real part.`);
  if (shape.length < 2 || !shape.every((size) => Number.isInteger(size) && size >= 0)) throw damaged();
  const [rows, cols, ...more] = shape;
  if (more.some((size) => size !== 1))
    throw new Refusal(`${quote(name)} is ${shape.join('×')}. Save a matrix or a vector.`);
  checkSize(rows, cols, kind === SPARSE_CLASS ? 0 : rows * cols);
  if (kind === SPARSE_CLASS) return readSparse(parts, rows, cols, (flags & LOGICAL_FLAG) !== 0);
  const values = parts.numbers();
  if (values.length !== rows * cols) throw damaged();
  return fromColumns(rows, cols, values);
}

function readSparse(parts: Elements, rows: number, cols: number, isLogical: boolean): Matrix {
  const rowIndex = parts.numbers();
  const columnStart = parts.numbers();
  const count = columnStart[cols];
  const values = isLogical ? readLogical(parts, count) : parts.numbers();
  if (columnStart[0] !== 0 || !(count <= Math.min(rowIndex.length, values.length))) throw damaged();
  const builder = new SparseBuilder(count);
  for (let j = 0; j < cols; j++) {
    const end = columnStart[j + 1];
    if (!Number.isInteger(end) || end < columnStart[j] || end > count) throw damaged();
    for (let k = columnStart[j]; k < end; k++) {
      if (!Number.isInteger(rowIndex[k]) || rowIndex[k] < 0 || rowIndex[k] >= rows) throw damaged();
      builder.add(rowIndex[k], j, values[k]);
    }
  }
  return builder.build(rows, cols);
}

/** MATLAB tags a sparse logical's values as doubles, yet writes one byte for each; Octave writes true doubles. */
function readLogical(parts: Elements, count: number): Uint8Array | Float64Array {
  const element = parts.next();
  return element.length < 8 * count ? element.data : parts.numbers(element);
}
