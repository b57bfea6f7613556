// Matrix products, where the time of every large factorisation goes. Both operands are packed into strips four wide that
// stay in the caches, and a 4×4 tile of the result is summed in eight registers.
import { allocate, Doubles, Ints } from './memory';

const BLOCK_ROWS = 128;
const BLOCK_COLS = 512;
const BLOCK_DEPTH = 256;

/** Each thread needs a room of its own for what follows. */
export const ROOM_BYTES = (8 * BLOCK_DEPTH + 4) * (BLOCK_ROWS + BLOCK_COLS);
let packedLeft = changetype<Doubles>(0);
let packedRight = packedLeft;
// Where in the result each packed row and column goes, in bytes.
let rowOffsets = changetype<Ints>(0);
let columnOffsets = rowOffsets;
packIn(allocate(ROOM_BYTES));

export const IN_PLACE = changetype<Ints>(0);
export const UNSCALED = changetype<Doubles>(0);

/** C ← C − AB. With pivots, B is diag(pivots) · Aᵀ, and only the lower triangle is meant. */
@unmanaged
export class Product {
  C: Doubles;
  strideC: i32;
  places: Ints;
  A: Doubles;
  strideA: i32;
  B: Doubles;
  strideB: i32;
  pivots: Doubles;
  rows: i32;
  cols: i32;
  depth: i32;
}

export function packIn(room: usize): void {
  packedLeft = changetype<Doubles>(room);
  packedRight = packedLeft.from(BLOCK_ROWS * BLOCK_DEPTH);
  rowOffsets = changetype<Ints>(packedRight.from(BLOCK_COLS * BLOCK_DEPTH));
  columnOffsets = rowOffsets.from(BLOCK_ROWS);
}

/** Rows `first` to `end` of the product. `first` is a multiple of 4. */
export function multiplyRows(p: Product, first: i32, end: i32): void {
  const isSymmetric = p.pivots !== UNSCALED;
  const cols = isSymmetric ? min(p.cols, end) : p.cols;
  for (let j = 0; j < cols; j += BLOCK_COLS) {
    const width = min(BLOCK_COLS, cols - j);
    locate(columnOffsets, p.places, j, width, p.strideC);
    for (let k = 0; k < p.depth; k += BLOCK_DEPTH) {
      const length = min(BLOCK_DEPTH, p.depth - k);
      const A = p.A.from(k * p.strideA);
      if (isSymmetric) packRows(packedRight, A.from(j), p.strideA, p.pivots.from(k), width, length);
      else packColumns(packedRight, p.B.from(j * p.strideB + k), p.strideB, width, length);
      const diagonal = isSymmetric ? j : -width;
      subtractFromRows(p.C, p.places, A, p.strideA, max(first, diagonal), end, width, length, diagonal);
    }
  }
}

/** Multiplies rows `first` to `end` of A by the packed right operand. Its column j is wanted from row `diagonal` + j on. */
function subtractFromRows(
  C: Doubles,
  places: Ints,
  A: Doubles,
  stride: i32,
  first: i32,
  end: i32,
  width: i32,
  depth: i32,
  diagonal: i32,
): void {
  for (let top = first; top < end; top += BLOCK_ROWS) {
    const height = min(BLOCK_ROWS, end - top);
    locate(rowOffsets, places, top, height, 1);
    packRows(packedLeft, A.from(top), stride, UNSCALED, height, depth);
    for (let j = 0; j < width; j += 4) {
      const i = max(0, diagonal + j - top);
      if (i < height) subtractStrip(C.address, i, height, j, depth);
    }
  }
}

/** A ragged last strip is filled with zeros and sent to its last real place, so tiles need no edge cases. */
function locate(offsets: Ints, places: Ints, first: i32, count: i32, stride: i32): void {
  for (let i = 0; i < count; i++) offsets[i] = ((places === IN_PLACE ? first + i : places[first + i]) * stride) << 3;
  for (let i = count; i & 3; i++) offsets[i] = offsets[count - 1];
}

export function packRows(packed: Doubles, A: Doubles, stride: i32, scales: Doubles, rows: i32, depth: i32): void {
  const whole = rows & ~3;
  for (let k = 0; k < depth; k++) {
    const column = A.from(k * stride);
    const scale = scales === UNSCALED ? 1.0 : scales[k];
    const both = f64x2.splat(scale);
    let to = packed.from(4 * k);
    for (let i = 0; i < whole; i += 4, to = to.from(4 * depth)) {
      to.setPair(0, f64x2.mul(column.pair(i), both));
      to.setPair(2, f64x2.mul(column.pair(i + 2), both));
    }
    if (whole === rows) continue;
    to[0] = column[whole] * scale;
    to[1] = whole + 1 < rows ? column[whole + 1] * scale : 0;
    to[2] = whole + 2 < rows ? column[whole + 2] * scale : 0;
    to[3] = 0;
  }
}

export function packColumns(packed: Doubles, B: Doubles, stride: i32, cols: i32, depth: i32): void {
  for (let j = 0; j < cols || j & 3; j++) {
    const to = packed.from((j & ~3) * depth + (j & 3));
    const column = B.from(j * stride);
    if (j < cols) for (let k = 0; k < depth; k++) to[4 * k] = column[k];
    else for (let k = 0; k < depth; k++) to[4 * k] = 0;
  }
}

/** The tiles of packed columns j to j + 3, from packed row `first` on. */
export function subtractStrip(C: usize, first: i32, end: i32, j: i32, depth: i32): void {
  const right = packedRight.from(j * depth).address;
  const rightEnd = right + (usize(depth) << 5);
  const columns = columnOffsets.from(j);
  let a = packedLeft.from(first * depth).address;
  for (let i = first; i < end; i += 4) {
    let top0 = f64x2.splat(0);
    let top1 = top0;
    let top2 = top0;
    let top3 = top0;
    let low0 = top0;
    let low1 = top0;
    let low2 = top0;
    let low3 = top0;
    let b = right;
    do {
      const top = v128.load(a);
      const low = v128.load(a, 16);
      let weight = v128.load64_splat(b);
      top0 = f64x2.add(top0, f64x2.mul(top, weight));
      low0 = f64x2.add(low0, f64x2.mul(low, weight));
      weight = v128.load64_splat(b, 8);
      top1 = f64x2.add(top1, f64x2.mul(top, weight));
      low1 = f64x2.add(low1, f64x2.mul(low, weight));
      weight = v128.load64_splat(b, 16);
      top2 = f64x2.add(top2, f64x2.mul(top, weight));
      low2 = f64x2.add(low2, f64x2.mul(low, weight));
      weight = v128.load64_splat(b, 24);
      top3 = f64x2.add(top3, f64x2.mul(top, weight));
      low3 = f64x2.add(low3, f64x2.mul(low, weight));
      a += 32;
      b += 32;
    } while (b !== rightEnd);
    const rows = rowOffsets.from(i);
    if (rows[3] - rows[0] === 24 && rows[3] !== rows[2]) {
      const corner = C + rows[0];
      inline.always(subtractAdjacent(corner + columns[0], top0, low0));
      inline.always(subtractAdjacent(corner + columns[1], top1, low1));
      inline.always(subtractAdjacent(corner + columns[2], top2, low2));
      inline.always(subtractAdjacent(corner + columns[3], top3, low3));
    } else {
      inline.always(subtractScattered(C + columns[0], rows, top0, low0));
      inline.always(subtractScattered(C + columns[1], rows, top1, low1));
      inline.always(subtractScattered(C + columns[2], rows, top2, low2));
      inline.always(subtractScattered(C + columns[3], rows, top3, low3));
    }
  }
}

function subtractAdjacent(at: usize, top: v128, low: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), top));
  v128.store(at, f64x2.sub(v128.load(at, 16), low), 16);
}

function subtractScattered(column: usize, rows: Ints, top: v128, low: v128): void {
  changetype<Doubles>(column + rows[0])[0] -= f64x2.extract_lane(top, 0);
  changetype<Doubles>(column + rows[1])[0] -= f64x2.extract_lane(top, 1);
  changetype<Doubles>(column + rows[2])[0] -= f64x2.extract_lane(low, 0);
  changetype<Doubles>(column + rows[3])[0] -= f64x2.extract_lane(low, 1);
}
