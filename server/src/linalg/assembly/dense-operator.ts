// The kept part of a dense M + diag(shift), scaled to a unit diagonal, for Krylov methods. Reading the matrix is what a product
// costs, so it is copied and multiplied in single precision, and a symmetric one only below its diagonal.
import { BANDS, inBands, WORK_PER_READ } from './bands';
import { keptRows } from './dense';
import { Dense } from './dense-matrix';
import { allocate, Doubles, filledDoubles, Ints, ints, record } from './memory';
import { largestMagnitude } from './vectors';

/** Beside 1 these count for nothing, and their products would be slow subnormal numbers. */
const NEGLIGIBLE_SINGLE: f32 = 1e-15;

@unmanaged
export class ScaledDense {
  M: Dense;
  kept: Ints;
  count: i32;
  /** `count`, filled up with rows of the identity to a multiple of 4. */
  size: i32;
  scales: Doubles;
  /** Strips of four rows, with 0 on the diagonal. Within a strip come four columns of each row in turn. */
  strips: usize;
  /** Singles: the vector to multiply, and for each band its share of the product. */
  x: usize;
  shares: usize;

  /** Of the strip that begins with this row. */
  @inline width(top: i32): i32 {
    return this.M.isSymmetric ? top + 4 : this.size;
  }

  @inline strip(top: i32): usize {
    return this.strips + usize(top) * usize(this.M.isSymmetric ? 2 * (top + 4) : 4 * this.size);
  }

  /** The bands hold about as many entries each. */
  @inline topOf(band: i32): i32 {
    const share = f64(band) / BANDS;
    return i32((this.M.isSymmetric ? sqrt(share) : share) * this.size) & ~3;
  }

  @inline get bytes(): f64 {
    return f64(this.size) * (this.M.isSymmetric ? 2 * f64(this.size + 4) : 4 * f64(this.size));
  }
}

/** One serves at a time. */
const A = record<ScaledDense>();

/** Gives the size of the scaled system. */
export function scaleDense(M: Dense, shift: Doubles): i32 {
  A.M = M;
  A.kept = ints(M.n + 3);
  A.count = keptRows(A.kept, shift, M.n);
  A.size = (A.count + 3) & ~3;
  A.scales = filledDoubles(A.size, 0);
  for (let i = 0; i < A.count; i++) A.scales[i] = 1 / sqrt(M.diagonal[A.kept[i]] + shift[A.kept[i]]);
  for (let i = A.count; i < A.size; i++) A.kept[i] = 0;
  A.x = allocate(4 * f64(A.size));
  A.shares = allocate(4 * f64(A.size) * BANDS);
  A.strips = allocate(A.bytes);
  inBands(gatherStrips, A.size, 64, WORK_PER_READ * A.bytes);
  return A.size;
}

function gatherStrips(first: i32, end: i32): void {
  for (let top = first; top < end; top += 4) gatherStrip(top);
}

export function gatherStrip(top: i32): void {
  const kept = A.kept;
  const scales = A.scales;
  const strip = A.strip(top);
  const width = A.width(top);
  const a = A.M.row(kept[top]);
  const b = A.M.row(kept[top + 1]);
  const c = A.M.row(kept[top + 2]);
  const d = A.M.row(kept[top + 3]);
  for (let j = 0, at = strip; j < width; j += 4, at += 64) {
    const columns = kept.from(j);
    const columnScales = scales.from(j);
    v128.store(at, inline.always(gatherFour(a, scales[top], columns, columnScales)));
    v128.store(at, inline.always(gatherFour(b, scales[top + 1], columns, columnScales)), 16);
    v128.store(at, inline.always(gatherFour(c, scales[top + 2], columns, columnScales)), 32);
    v128.store(at, inline.always(gatherFour(d, scales[top + 3], columns, columnScales)), 48);
  }
  const corner = strip + (usize(top) << 4);
  for (let i = 0; i < 4; i++)
    for (let j = i; j < (A.M.isSymmetric ? 4 : i + 1); j++) store<f32>(corner + 16 * i + 4 * j, 0);
}

function gatherFour(row: Doubles, scale: f64, columns: Ints, columnScales: Doubles): v128 {
  const scales = f64x2.splat(scale);
  const left = v128.load64_lane(row.from(columns[1]).address, v128.load64_zero(row.from(columns[0]).address), 1);
  const right = v128.load64_lane(row.from(columns[3]).address, v128.load64_zero(row.from(columns[2]).address), 1);
  return inline.always(
    toSingles(
      f64x2.mul(left, f64x2.mul(scales, columnScales.pair(0))),
      f64x2.mul(right, f64x2.mul(scales, columnScales.pair(2))),
    ),
  );
}

function toSingles(left: v128, right: v128): v128 {
  const singles = v128.shuffle<f64>(f32x4.demote_f64x2_zero(left), f32x4.demote_f64x2_zero(right), 0, 2);
  return v128.andnot(singles, f32x4.lt(f32x4.abs(singles), f32x4.splat(NEGLIGIBLE_SINGLE)));
}

/** out ← the right-hand side of the scaled system. */
export function enterScaledDense(b: Doubles, out: Doubles): void {
  for (let i = 0; i < A.size; i++) out[i] = A.scales[i] * b[A.kept[i]];
}

/** out ← the solution that y stands for, with 0 in the rows that are left out. */
export function leaveScaledDense(y: Doubles, out: Doubles): void {
  out.clear(A.M.n);
  for (let i = 0; i < A.count; i++) out[A.kept[i]] = A.scales[i] * y[i];
}

export function applyScaledDense(x: Doubles, out: Doubles): void {
  const size = A.size;
  // Singles have too short a range for a residual that has fallen far.
  const peak = max(largestMagnitude(x, size), f64.MIN_NORMAL_VALUE);
  const shrink = f64x2.splat(1 / peak);
  for (let i = 0; i < size; i += 4) {
    v128.store(A.x + 4 * i, toSingles(f64x2.mul(x.pair(i), shrink), f64x2.mul(x.pair(i + 2), shrink)));
  }
  inBands(multiplyBands, BANDS, 1, (WORK_PER_READ * A.bytes) / 8);
  for (let i = 0; i < size; i++) {
    let sum: f64 = 0;
    for (let band = 0; band < BANDS; band++) sum += load<f32>(A.shares + 4 * (band * size + i));
    out[i] = x[i] + peak * sum;
  }
}

function multiplyBands(first: i32, end: i32): void {
  for (let band = first; band < end; band++) {
    const share = A.shares + 4 * band * A.size;
    memory.fill(share, 0, 4 * A.size);
    for (let top = A.topOf(band), bottom = A.topOf(band + 1); top < bottom; top += 4) addStrip(top, share);
  }
}

/** Adds the strip's product with x to `out`, and perhaps that of its mirror image. */
export function addStrip(top: i32, out: usize): void {
  const x = A.x;
  const isMirrored = A.M.isSymmetric;
  const xa = v128.load32_splat(x + 4 * top);
  const xb = v128.load32_splat(x + 4 * top, 4);
  const xc = v128.load32_splat(x + 4 * top, 8);
  const xd = v128.load32_splat(x + 4 * top, 12);
  let sumA = f32x4.splat(0);
  let sumB = sumA;
  let sumC = sumA;
  let sumD = sumA;
  for (let j: usize = 0, end = usize(4 * A.width(top)), at = A.strip(top); j < end; j += 16, at += 64) {
    const xj = v128.load(x + j);
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    sumA = f32x4.add(sumA, f32x4.mul(a, xj));
    sumB = f32x4.add(sumB, f32x4.mul(b, xj));
    sumC = f32x4.add(sumC, f32x4.mul(c, xj));
    sumD = f32x4.add(sumD, f32x4.mul(d, xj));
    if (!isMirrored) continue;
    const left = f32x4.add(f32x4.mul(a, xa), f32x4.mul(b, xb));
    const right = f32x4.add(f32x4.mul(c, xc), f32x4.mul(d, xd));
    v128.store(out + j, f32x4.add(v128.load(out + j), f32x4.add(left, right)));
  }
  v128.store(out + 4 * top, f32x4.add(v128.load(out + 4 * top), pairSums(pairSums(sumA, sumB), pairSums(sumC, sumD))));
}

function pairSums(first: v128, second: v128): v128 {
  return f32x4.add(v128.shuffle<f32>(first, second, 0, 2, 4, 6), v128.shuffle<f32>(first, second, 1, 3, 5, 7));
}
