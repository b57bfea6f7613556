// What the host would otherwise do entry by entry on a large dense matrix, stored row by row. The results are the same to the bit.
import { BANDS, inBands, WORK_PER_READ } from './bands';
import { Doubles, filledDoubles, Ints, record } from './memory';

/** Dekker's constant, as in ../row-sums.ts. */
const SPLITTER: f64 = 134217729;
/** The additions of one term of a sum in twice the precision take as long as so many reads. */
const READS_PER_TERM: f64 = 2;

@unmanaged
class Pass {
  values: Doubles;
  rows: i32;
  cols: i32;
  /** One number for each row, and one for each column. */
  ofRows: Doubles;
  ofColumns: Doubles;
  support: Ints;
  count: i32;
  out: Doubles;
}

const pass = record<Pass>();

function begin(values: Doubles, rows: i32, cols: i32, ofRows: Doubles, ofColumns: Doubles): void {
  pass.values = values;
  pass.rows = rows;
  pass.cols = cols;
  pass.ofRows = ofRows;
  pass.ofColumns = ofColumns;
}

/** Of the scaled matrix, by size: the largest entry of each row, and then of each column. */
export function largestDenseEntries(
  values: Doubles,
  rows: i32,
  cols: i32,
  rowScales: Doubles,
  columnScales: Doubles,
): Doubles {
  begin(values, rows, cols, rowScales, columnScales);
  const out = (pass.out = filledDoubles(rows + BANDS * cols, 0));
  inBands(largestInBands, BANDS, 1, WORK_PER_READ * f64(rows) * f64(cols));
  const inColumn = out.from(rows);
  for (let band = 1; band < BANDS; band++) {
    for (let j = 0; j < cols; j++) inColumn[j] = max(inColumn[j], inColumn[band * cols + j]);
  }
  return out;
}

/** Each band has maxima of the columns of its own. */
function largestInBands(first: i32, end: i32): void {
  const height = (pass.rows + BANDS - 1) / BANDS;
  for (let i = first * height; i < min(end * height, pass.rows); i++) {
    const inColumn = pass.out.from(pass.rows + (i / height) * pass.cols);
    pass.out[i] = largestInRow(pass.values.from(i * pass.cols), pass.ofRows[i], pass.ofColumns, inColumn, pass.cols);
  }
}

export function largestInRow(row: Doubles, scale: f64, columnScales: Doubles, inColumn: Doubles, cols: i32): f64 {
  const scales = f64x2.splat(scale);
  let peaks = f64x2.splat(0);
  let j = 0;
  for (; j + 2 <= cols; j += 2) {
    const sizes = f64x2.mul(f64x2.mul(f64x2.abs(row.pair(j)), scales), columnScales.pair(j));
    peaks = f64x2.pmax(peaks, sizes);
    inColumn.setPair(j, f64x2.pmax(inColumn.pair(j), sizes));
  }
  if (j < cols) {
    const size = abs(row[j]) * scale * columnScales[j];
    peaks = f64x2.pmax(peaks, f64x2.splat(size));
    if (size > inColumn[j]) inColumn[j] = size;
  }
  return max(f64x2.extract_lane(peaks, 0), f64x2.extract_lane(peaks, 1));
}

/**
 * The loop of `addRow` in ../row-sums.ts for every row, begun at b, over the `count` columns in `support`. Gives four vectors: the
 * sums, the sizes of their terms, what rounding lost of them, and the sizes of those losses. There are at least two rows.
 */
export function sumDenseRows(
  values: Doubles,
  rows: i32,
  cols: i32,
  b: Doubles,
  x: Doubles,
  support: Ints,
  count: i32,
): Doubles {
  begin(values, rows, cols, b, x);
  pass.support = support;
  pass.count = count;
  pass.out = filledDoubles(4 * rows, 0);
  inBands(sumRows, rows, 64, READS_PER_TERM * WORK_PER_READ * f64(rows) * f64(count));
  return pass.out;
}

/** A last odd row is summed with the one before it, which gives that one the same numbers again. */
function sumRows(first: i32, end: i32): void {
  for (let i = first; i < end; i += 2) sumTwoRows(min(i, pass.rows - 2));
}

export function sumTwoRows(i: i32): void {
  const one = pass.values.from(i * pass.cols);
  const other = one.from(pass.cols);
  const support = pass.support;
  const x = pass.ofColumns;
  const splitter = f64x2.splat(SPLITTER);
  let sum = pass.ofRows.pair(i);
  let size = f64x2.abs(sum);
  let lost = f64x2.splat(0);
  let lostSize = lost;
  for (let t = 0, count = pass.count; t < count; t++) {
    const j = support[t];
    const a = v128.load64_lane(other.from(j).address, v128.load64_zero(one.from(j).address), 1);
    const b = v128.load64_splat(x.from(j).address);
    const term = f64x2.mul(a, b);
    const aHigh = highHalf(a, splitter);
    const bHigh = highHalf(b, splitter);
    const aLow = f64x2.sub(a, aHigh);
    const bLow = f64x2.sub(b, bHigh);
    const lessHighs = f64x2.sub(term, f64x2.mul(aHigh, bHigh));
    const lessMixed = f64x2.sub(f64x2.sub(lessHighs, f64x2.mul(aLow, bHigh)), f64x2.mul(aHigh, bLow));
    const lostInProduct = f64x2.sub(f64x2.mul(aLow, bLow), lessMixed);
    const next = f64x2.add(sum, term);
    const added = f64x2.sub(next, sum);
    const lostInSum = f64x2.add(f64x2.sub(sum, f64x2.sub(next, added)), f64x2.sub(term, added));
    sum = next;
    size = f64x2.add(size, f64x2.abs(term));
    lost = f64x2.add(lost, f64x2.add(lostInProduct, lostInSum));
    lostSize = f64x2.add(lostSize, f64x2.add(f64x2.abs(lostInProduct), f64x2.abs(lostInSum)));
  }
  pass.out.setPair(i, sum);
  pass.out.setPair(pass.rows + i, size);
  pass.out.setPair(2 * pass.rows + i, lost);
  pass.out.setPair(3 * pass.rows + i, lostSize);
}

function highHalf(value: v128, splitter: v128): v128 {
  const raised = f64x2.mul(splitter, value);
  return f64x2.sub(raised, f64x2.sub(raised, value));
}
