import { denseMatrix, forEachNonzero, transposeInto, type DenseMatrix, type Matrix } from '../linalg/matrix';
import { denseEntries, isResident } from '../linalg/resident';
import { firstNotFinite } from '../linalg/vector';
import { Refusal } from './refusal';

type ElementReader = (view: DataView, offset: number, littleEndian: boolean) => number;

/** By NumPy's names: a kind, then a width in bytes. */
const ELEMENT_READERS = {
  b1: (view, at) => (view.getUint8(at) === 0 ? 0 : 1),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => fromHalfPrecision(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
} satisfies Record<string, ElementReader>;

export type ElementType = keyof typeof ELEMENT_READERS;

/** All the numbers that `bytes` holds. They may share its memory, so they are not to be written to. */
export function readElements(bytes: Uint8Array, type: ElementType, littleEndian: boolean): Float64Array {
  const width = widthOf(type);
  const count = Math.floor(bytes.length / width);
  const isNative = type === 'f8' && littleEndian === IS_LITTLE_ENDIAN;
  // A view of a small part would keep the whole file in memory.
  const isMostOfFile = isResident(bytes) || 2 * bytes.length > bytes.buffer.byteLength;
  if (isNative && bytes.byteOffset % 8 === 0 && isMostOfFile) {
    return new Float64Array(bytes.buffer, bytes.byteOffset, count);
  }
  const values = new Float64Array(count);
  if (isNative) {
    new Uint8Array(values.buffer).set(bytes.subarray(0, values.byteLength));
    return values;
  }
  // The indices of a sparse matrix. The engine converts them many times faster than a cold loop.
  if (type === 'i4' && littleEndian === IS_LITTLE_ENDIAN) {
    values.set(new Int32Array(new Uint8Array(bytes.subarray(0, 4 * count)).buffer));
    return values;
  }
  const view = viewOf(bytes);
  const read: ElementReader = ELEMENT_READERS[type];
  for (let k = 0; k < values.length; k++) values[k] = read(view, k * width, littleEndian);
  return values;
}

export function isElementType(name: string): name is ElementType {
  return Object.hasOwn(ELEMENT_READERS, name);
}

export function widthOf(type: ElementType): number {
  return Number(type[1]);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function textOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

export function fromColumns(rows: number, cols: number, values: Float64Array): DenseMatrix {
  return transposeInto(denseMatrix(cols, rows, values), denseEntries(rows * cols));
}

/** A binary file has no lines, so the message gives the entry. */
export function refuseNaN(matrix: Matrix): Matrix {
  if (firstNotFinite(matrix.values) < 0) return matrix;
  forEachNonzero(matrix, (i, j, value) => {
    if (!Number.isNaN(value)) return;
    const entry = matrix.rows === 1 || matrix.cols === 1 ? `${i + j + 1}` : `(${i + 1}, ${j + 1})`;
    throw new Refusal(`Entry ${entry}, counting from 1, is NaN. Put a number in its place.`);
  });
  return matrix;
}

const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

function fromHalfPrecision(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (0x400 + fraction) * 2 ** (exponent - 25));
}
