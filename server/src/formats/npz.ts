import type { Matrix, SparseMatrix } from '../linalg/matrix';
import { SparseBuilder } from '../linalg/sparse-builder';
import { refuseNaN, textOf } from './binary';
import type { Format } from './format';
import { checkSize } from './limits';
import { NPY, readArray, splitHeader, type NumpyArray } from './npy';
import { Refusal } from './refusal';
import { chooseVariable } from './variables';
import { quote } from './wording';
import { Archive, isZip } from './zip';

export const NPZ: Format = {
  name: 'NumPy archive',
  extensions: ['.npz'],
  holds: 'matrix',
  help: 'One array from `numpy.savez` or `savez_compressed`, or the matrix from `scipy.sparse.save_npz`.',
  variables({ bytes }) {
    const archive = open(bytes);
    return isSparse(archive) ? [] : arrayNames(archive).map((name) => ({ name }));
  },
  read({ bytes, variable, notes }) {
    const archive = open(bytes);
    if (!isSparse(archive)) {
      return NPY.read({ bytes: archive.read(`${chooseVariable(arrayNames(archive), variable)}.npy`), notes });
    }
    if (variable === undefined) return { kind: 'matrix', matrix: refuseNaN(readSparse(archive)) };
    throw new Refusal(`The file holds one sparse matrix, with no name. Leave out ${quote(variable)}.`);
  },
};

function open(bytes: Uint8Array): Archive {
  if (isZip(bytes)) return new Archive(bytes);
  throw new Refusal('This is not an .npz archive. Write it with numpy.savez; if numpy.save wrote it, name it .npy.');
}

function arrayNames(archive: Archive): string[] {
  return archive.names.filter((name) => name.endsWith('.npy')).map((name) => name.slice(0, -4));
}

function isSparse(archive: Archive): boolean {
  return ['format', 'shape', 'data'].every((name) => archive.has(`${name}.npy`));
}

interface SparseParts {
  readonly rows: number;
  readonly cols: number;
  readonly data: NumpyArray;
  array(name: string): Float64Array;
  has(name: string): boolean;
  add(row: number, col: number, value: number): void;
}

/** By SciPy's names for them. Repeated entries add up, as they do there. */
const LAYOUTS = new Map<string, (parts: SparseParts) => void>([
  ['csr', (parts) => forEachStored(parts, parts.rows, (i, j, k) => parts.add(i, j, parts.data.values[k]))],
  ['csc', (parts) => forEachStored(parts, parts.cols, (j, i, k) => parts.add(i, j, parts.data.values[k]))],
  ['coo', readCoordinates],
  ['dia', readDiagonals],
  ['bsr', readBlocks],
]);

function readSparse(archive: Archive): Matrix {
  const member = (name: string): NumpyArray =>
    readArray(archive.read(`${name}.npy`), [], (shape) => {
      checkSize(
        1,
        1,
        shape.reduce((product, size) => product * size, 1),
      );
    });
  // The name is in bytes or in UTF-32.
  const layout = textOf(splitHeader(archive.read('format.npy')).data).replaceAll('\0', '');
  const read = LAYOUTS.get(layout);
  if (!read) throw new Refusal(`The sparse format ${quote(layout)} is not read. Save matrix.tocsr().`);
  const shape = member('shape').values;
  if (shape.length !== 2) throw new Refusal('The sparse array is not a matrix. Save it with two dimensions.');
  if (!shape.every(Number.isInteger)) throw damaged();
  const [rows, cols] = shape;
  checkSize(rows, cols, 0);
  const data = member('data');
  const asStored = layout === 'csr' && tidyRows(cols, member('indptr').values, member('indices').values, data);
  if (asStored && asStored.rows === rows) return asStored;
  const builder = new SparseBuilder(data.values.length);
  read({
    rows,
    cols,
    data,
    array: (name) => member(name).values,
    has: (name) => archive.has(`${name}.npy`),
    add(row, col, value) {
      if (!isIndex(row, rows) || !isIndex(col, cols)) throw damaged();
      builder.add(row, col, value);
    },
  });
  return builder.build(rows, cols);
}

/** Compressed rows that need no building, as SciPy's nearly always are: columns ascend, and no zero is stored. */
function tidyRows(
  cols: number,
  starts: Float64Array,
  indices: Float64Array,
  data: NumpyArray,
): SparseMatrix | undefined {
  const { values } = data;
  const [rows, rowStart, columnIndex] = [starts.length - 1, new Int32Array(starts), new Int32Array(indices)];
  const isWhole = data.shape.length === 1 && indices.length === values.length && starts[rows] === values.length;
  if (!isWhole || starts[0] !== 0 || values.includes(0)) return undefined;
  for (let i = 0; i < rows; i++) {
    const end = rowStart[i + 1];
    if (end !== starts[i + 1] || end < rowStart[i]) return undefined;
    for (let k = rowStart[i], last = -1; k < end; last = columnIndex[k++]) {
      if (columnIndex[k] !== indices[k] || !(columnIndex[k] > last && columnIndex[k] < cols)) return undefined;
    }
  }
  return { kind: 'sparse', rows, cols, rowStart, columnIndex, values };
}

/** Walks compressed rows or columns. `k` counts the stored entries, or blocks. */
function forEachStored(
  parts: SparseParts,
  lines: number,
  visit: (line: number, index: number, k: number) => void,
): void {
  const [starts, indices] = [parts.array('indptr'), parts.array('indices')];
  const count = Math.min(indices.length, parts.data.shape[0]);
  if (starts.length !== lines + 1 || starts[0] !== 0) throw damaged();
  for (let line = 0; line < lines; line++) {
    if (!isIndex(starts[line + 1], count + 1) || starts[line + 1] < starts[line]) throw damaged();
    for (let k = starts[line]; k < starts[line + 1]; k++) visit(line, indices[k], k);
  }
}

function readCoordinates(parts: SparseParts): void {
  const { values } = parts.data;
  const both = parts.has('coords') ? parts.array('coords') : undefined;
  const row = both?.subarray(0, values.length) ?? parts.array('row');
  const col = both?.subarray(values.length) ?? parts.array('col');
  if (row.length !== values.length || col.length !== values.length) throw damaged();
  values.forEach((value, k) => parts.add(row[k], col[k], value));
}

/** Each row of the data is a diagonal, lined up by column. What falls outside the matrix is padding. */
function readDiagonals(parts: SparseParts): void {
  const { rows, cols, data } = parts;
  const offsets = parts.array('offsets');
  if (data.shape.length !== 2 || data.shape[0] !== offsets.length) throw damaged();
  offsets.forEach((offset, d) => {
    const end = Math.min(cols, rows + offset, data.shape[1]);
    for (let j = Math.max(0, offset); j < end; j++) parts.add(j - offset, j, at(data, [d, j]));
  });
}

function readBlocks(parts: SparseParts): void {
  const { data } = parts;
  if (data.shape.length !== 3) throw damaged();
  const [, height, width] = data.shape;
  forEachStored(parts, parts.rows / height, (blockRow, blockCol, k) => {
    for (let i = 0; i < height; i++) {
      for (let j = 0; j < width; j++) parts.add(blockRow * height + i, blockCol * width + j, at(data, [k, i, j]));
    }
  });
}

function at({ shape, byColumns, values }: NumpyArray, indices: number[]): number {
  const step = (position: number, index: number, axis: number): number => position * shape[axis] + index;
  return values[byColumns ? indices.reduceRight(step, 0) : indices.reduce(step, 0)];
}

function isIndex(value: number, size: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < size;
}

function damaged(): Refusal {
  return new Refusal('The parts of the sparse matrix do not fit together. Save it again with scipy.sparse.save_npz.');
}
