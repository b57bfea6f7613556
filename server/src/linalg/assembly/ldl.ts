// LDLᵀ without pivoting of K = diag(signs) · (M + diag(shift)), which is symmetric. Each pivot must have its row's sign,
// as it does in any order when K is definite or quasi-definite. A dense matrix is the case of one supernode.
import { IN_PLACE } from './gemm';
import { Doubles, doubles, record } from './memory';
import { LOST } from './precision';
import { subtractSymmetric } from './products';
import { Supernodes } from './supernodes';
import { divide, dot, substituteForward, subtractColumns } from './vectors';

const NARROW = 8;
const weights = doubles(NARROW);

/** All vectors are in the order of elimination. */
@unmanaged
export class Ldl {
  shape: Supernodes;
  /** Each supernode's columns of L, as a dense panel. The diagonal and what is above it mean nothing. */
  panels: Doubles;
  pivots: Doubles;
  signs: Doubles;
  /** |Kⱼⱼ| */
  diagonalSizes: Doubles;
  /** Multipliers below this are dropped. */
  negligible: f64;
  work: Doubles;
  gathered: Doubles;

  @inline panel(s: i32): Doubles {
    return this.panels.from(this.shape.panelStart[s]);
  }
}

/** `signs` are in the order of elimination. */
export function allocateLdl(shape: Supernodes, signs: Doubles, negligible: f64): Ldl {
  const size = shape.size;
  const ldl = record<Ldl>();
  ldl.shape = shape;
  ldl.negligible = negligible;
  ldl.panels = doubles(shape.entries);
  ldl.pivots = doubles(size);
  ldl.signs = signs;
  ldl.diagonalSizes = doubles(size);
  ldl.work = doubles(size);
  ldl.gathered = doubles(size);
  return ldl;
}

/** Factors a panel whose first column is number `first`, by halves, so that nearly all the work is in products. */
export function factorPanel(ldl: Ldl, first: i32, panel: Doubles, stride: i32, rows: i32, cols: i32): bool {
  if (cols <= NARROW) return factorNarrowPanel(ldl, first, panel, stride, rows, cols);
  const half = ((cols >> 1) + 3) & ~3;
  if (!factorPanel(ldl, first, panel, stride, rows, half)) return false;
  const rest = panel.from(half * stride + half);
  const pivots = ldl.pivots.from(first);
  subtractSymmetric(rest, stride, IN_PLACE, panel.from(half), stride, pivots, rows - half, cols - half, half);
  return factorPanel(ldl, first + half, rest, stride, rows - half, cols - half);
}

function factorNarrowPanel(ldl: Ldl, first: i32, panel: Doubles, stride: i32, rows: i32, cols: i32): bool {
  const pivots = ldl.pivots.from(first);
  for (let j = 0; j < cols; j++) {
    const column = panel.from(j * stride + j);
    for (let k = 0; k < j; k++) weights[k] = panel[k * stride + j] * pivots[k];
    subtractColumns(column, panel.from(j), stride, weights, rows - j, j);
    const pivot = column[0];
    if (!(pivot * ldl.signs[first + j] > 0 && isFinite(pivot))) return false;
    pivots[j] = pivot;
    divide(column.from(1), column.from(1), pivot, ldl.negligible, rows - j - 1);
  }
  return true;
}

/** Then K is definite, and the factors are stable whatever the order. */
export function hasOneSign(ldl: Ldl): bool {
  for (let j = 1; j < ldl.shape.size; j++) if (ldl.signs[j] !== ldl.signs[0]) return false;
  return true;
}

export function ldlLostPivot(ldl: Ldl): bool {
  const size = ldl.shape.size;
  const terms = ldl.work;
  terms.copy(ldl.diagonalSizes, size);
  // In a definite matrix the terms taken from a diagonal entry add up to less than it.
  if (!hasOneSign(ldl)) for (let s = 0; s < ldl.shape.count; s++) addTerms(ldl, s, terms);
  for (let j = 0; j < size; j++) if (abs(ldl.pivots[j]) <= LOST * terms[j]) return true;
  return false;
}

function addTerms(ldl: Ldl, s: i32, terms: Doubles): void {
  const shape = ldl.shape;
  const rows = shape.rowsOf(s);
  const height = shape.height[s];
  for (let j = 0; j < shape.width(s); j++) {
    const column = ldl.panel(s).from(j * height);
    const pivot = abs(ldl.pivots[rows[j]]);
    for (let i = j + 1; i < height; i++) terms[rows[i]] += column[i] * column[i] * pivot;
  }
}

/** x ← (M + diag(shift))⁻¹x, with 0 in the rows that were left out. */
export function solveLdl(ldl: Ldl, x: Doubles, n: i32): void {
  const shape = ldl.shape;
  const order = shape.order;
  const size = shape.size;
  const work = ldl.work;
  for (let j = 0; j < size; j++) work[j] = ldl.signs[j] * x[order[j]];
  forwardThroughShortColumns(ldl);
  for (let s = shape.shortCount; s < shape.count; s++) forwardThroughSupernode(ldl, s);
  for (let s = shape.count - 1; s >= shape.shortCount; s--) backThroughSupernode(ldl, s);
  backThroughShortColumns(ldl);
  if (size < n) x.clear(n);
  for (let j = 0; j < size; j++) x[order[j]] = work[j];
}

/** These lie one after another, in `rows` as in `panels`. */
export function forwardThroughShortColumns(ldl: Ldl): void {
  const rows = ldl.shape.rows;
  const heights = ldl.shape.height;
  const panels = ldl.panels;
  const work = ldl.work;
  for (let j = 0, k = 0, count = ldl.shape.shortCount; j < count; j++) {
    const value = work[j];
    const end = k + heights[j];
    for (k++; k < end; k++) work[rows[k]] -= panels[k] * value;
  }
}

export function backThroughShortColumns(ldl: Ldl): void {
  const rows = ldl.shape.rows;
  const starts = ldl.shape.rowStart;
  const heights = ldl.shape.height;
  const panels = ldl.panels;
  const pivots = ldl.pivots;
  const work = ldl.work;
  for (let j = ldl.shape.shortCount - 1; j >= 0; j--) {
    let value = work[j] / pivots[j];
    for (let k = starts[j] + 1, end = starts[j] + heights[j]; k < end; k++) value -= panels[k] * work[rows[k]];
    work[j] = value;
  }
}

export function forwardThroughSupernode(ldl: Ldl, s: i32): void {
  const rows = ldl.shape.rowsOf(s);
  const height = ldl.shape.height[s];
  const width = ldl.shape.width(s);
  const panel = ldl.panel(s);
  const work = ldl.work;
  if (width === 1) {
    const value = work[rows[0]];
    for (let i = 1; i < height; i++) work[rows[i]] -= panel[i] * value;
    return;
  }
  const gathered = ldl.gathered;
  for (let i = 0; i < height; i++) gathered[i] = work[rows[i]];
  substituteForward(gathered, panel, height, height, width);
  for (let i = 0; i < height; i++) work[rows[i]] = gathered[i];
}

export function backThroughSupernode(ldl: Ldl, s: i32): void {
  const rows = ldl.shape.rowsOf(s);
  const height = ldl.shape.height[s];
  const width = ldl.shape.width(s);
  const panel = ldl.panel(s);
  const work = ldl.work;
  const first = rows[0];
  if (width === 1) {
    let value = work[first] / ldl.pivots[first];
    for (let i = 1; i < height; i++) value -= panel[i] * work[rows[i]];
    work[first] = value;
    return;
  }
  const gathered = ldl.gathered;
  for (let i = width; i < height; i++) gathered[i] = work[rows[i]];
  for (let j = width - 1; j >= 0; j--) {
    const below = inline.always(dot(panel.from(j * height + j + 1), gathered.from(j + 1), height - j - 1));
    const solved = work[first + j] / ldl.pivots[first + j] - below;
    gathered[j] = solved;
    work[first + j] = solved;
  }
}
