// Whether a dense M is symmetric, or is so up to the signs of its rows. It is compared with its mirror image tile by tile.
import { inBands, WORK_PER_READ } from './bands';
import { Dense } from './dense-matrix';
import { Doubles, record } from './memory';
import { differByRounding } from './precision';
import { NO_SIGNS, positiveSigns, Signs } from './signs';

const TILE = 32;

/** The verdicts only ever turn false, so it does not matter which thread turns them. */
@unmanaged
class Comparison {
  M: Dense;
  signs: Doubles;
  isExact: bool;
  /** Exact, or off by rounding where that is allowed. */
  isNear: bool;
  allowsRounding: bool;
}

const comparison = record<Comparison>();

export function findSymmetry(M: Dense): void {
  compare(M, positiveSigns(M.n), true);
  M.isSymmetric = comparison.isNear;
  M.isExactlySymmetric = comparison.isExact;
}

/** The row signs that make M symmetric, or NO_SIGNS. */
export function denseSigns(M: Dense): Doubles {
  if (M.isSymmetric) return positiveSigns(M.n);
  const signs = Signs.create(M.n);
  // A few rows mostly settle all signs, and reading their columns is slow.
  while (signs.reached < M.n) if (!linkDenseRow(M, signs, signs.nextRow())) return NO_SIGNS;
  compare(M, signs.values, false);
  return comparison.isExact ? signs.values : NO_SIGNS;
}

export function linkDenseRow(M: Dense, signs: Signs, j: i32): bool {
  const n = M.n;
  const values = M.values;
  for (let i = 0; i < n; i++) {
    if (!signs.isDone(i) && !signs.link(j, i, values[j * n + i], values[i * n + j])) return false;
  }
  return true;
}

function compare(M: Dense, signs: Doubles, allowsRounding: bool): void {
  comparison.M = M;
  comparison.signs = signs;
  comparison.allowsRounding = allowsRounding;
  comparison.isExact = comparison.isNear = true;
  inBands(compareRows, M.n, 2 * TILE, WORK_PER_READ * f64(M.n) * f64(M.n));
}

function compareRows(first: i32, end: i32): void {
  const M = comparison.M;
  for (let top = first; top < end; top += TILE) {
    for (let left = 0; left <= top && comparison.isNear; left += TILE) {
      if (comparison.isExact && isTileMirrored(M, comparison.signs, top, left)) continue;
      comparison.isExact = false;
      if (!comparison.allowsRounding || !isTileNearMirror(M, top, left)) comparison.isNear = false;
    }
  }
}

/** Two rows and columns at a time. Where n is odd, the last pair overlaps the one before. */
export function isTileMirrored(M: Dense, signs: Doubles, top: i32, left: i32): bool {
  const n = M.n;
  if (n < 2) return true;
  let differences = i64x2.splat(0);
  for (let column = left; column < min(left + TILE, n); column += 2) {
    const j = min(column, n - 2);
    const above = M.row(j);
    const signsAbove = signs.pair(j);
    for (let row = top, bottom = min(top + TILE, n); row < bottom; row += 2) {
      const i = min(row, n - 2);
      const below = M.row(i).from(j);
      const one = above.pair(i);
      const other = above.pair(n + i);
      const firstMirror = f64x2.mul(signsAbove, v128.shuffle<f64>(one, other, 0, 2));
      const secondMirror = f64x2.mul(signsAbove, v128.shuffle<f64>(one, other, 1, 3));
      const firstDiffers = f64x2.ne(f64x2.mul(f64x2.splat(signs[i]), below.pair(0)), firstMirror);
      const secondDiffers = f64x2.ne(f64x2.mul(f64x2.splat(signs[i + 1]), below.pair(n)), secondMirror);
      differences = v128.or(differences, v128.or(firstDiffers, secondDiffers));
    }
  }
  return !v128.any_true(differences);
}

export function isTileNearMirror(M: Dense, top: i32, left: i32): bool {
  const n = M.n;
  const bottom = min(top + TILE, n);
  for (let j = left; j < min(left + TILE, n); j++) {
    const row = M.row(j);
    const column = M.values.from(j);
    for (let i = max(top, j + 1); i < bottom; i++) {
      if (!differByRounding(row[i], column[i * n], M.diagonal[i], M.diagonal[j])) return false;
    }
  }
  return true;
}
