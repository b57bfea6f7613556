// The products that factorisations ask for.
import { BANDS, inBands } from './bands';
import { IN_PLACE, multiplyRows, Product, UNSCALED } from './gemm';
import { Doubles, Ints, record } from './memory';

/** Each band packs the right operand anew, so it must not be thin. */
const LEAST_BAND = 48;
const MOST_BAND = 256;

const product = record<Product>();

/** C ← C − AB, where A is rows × depth and B is depth × cols. */
export function subtractProduct(
  C: Doubles,
  strideC: i32,
  A: Doubles,
  strideA: i32,
  B: Doubles,
  strideB: i32,
  rows: i32,
  cols: i32,
  depth: i32,
): void {
  product.B = B;
  product.strideB = strideB;
  subtract(C, strideC, IN_PLACE, A, strideA, UNSCALED, rows, cols, depth);
}

/**
 * Subtracts the first `cols` columns of L · diag(pivots) · Lᵀ from C, entry (i, j) from (places[i], places[j]). Only the
 * lower triangle is meant: some entries just above the diagonal change too.
 */
export function subtractSymmetric(
  C: Doubles,
  strideC: i32,
  places: Ints,
  L: Doubles,
  strideL: i32,
  pivots: Doubles,
  rows: i32,
  cols: i32,
  depth: i32,
): void {
  subtract(C, strideC, places, L, strideL, pivots, rows, cols, depth);
}

function subtract(
  C: Doubles,
  strideC: i32,
  places: Ints,
  A: Doubles,
  strideA: i32,
  pivots: Doubles,
  rows: i32,
  cols: i32,
  depth: i32,
): void {
  product.C = C;
  product.strideC = strideC;
  product.places = places;
  product.A = A;
  product.strideA = strideA;
  product.pivots = pivots;
  product.rows = rows;
  product.cols = cols;
  product.depth = depth;
  const height = min(max((rows / BANDS) & ~3, LEAST_BAND), MOST_BAND);
  inBands(multiplyBand, rows, height, f64(rows) * f64(cols) * f64(depth));
}

function multiplyBand(first: i32, end: i32): void {
  multiplyRows(product, first, end);
}
