import type { DenseMatrix } from '../../linalg/matrix';
import type { Work } from '../work';
import { longestBitLength, toIntegers } from './dyadic';
import { exactTableau, pivotOn, type ExactTableau } from './elimination';

export const TRANSFORM_BOUND_SIZE = 10;
/** Longer minors would overflow a double. */
const MOST_BITS = 980;
/** An operation on long integers, in floating-point operations. */
const INTEGER_COST = 500;
/** Far more than the few dozen roundings between the exact transforms and the bound. */
const MARGIN = 1 + 1e-12;

/**
 * An upper bound on 1 + 4κ for a small P-matrix, from all its principal pivotal transforms T. It needs no scaling D.
 *
 * Take y = Mx, and let I hold the positive terms xᵢyᵢ. For i in I let zᵢ be the smaller of xᵢ and yᵢ, so ‖z‖² ≤ Σ₊.
 * Outside I, (1 − dᵢ)xᵢ + dᵢyᵢ = 0 for some dᵢ in [0, 1]. As all principal minors are positive, Cramer's rule makes x
 * a convex combination of the solutions with each dᵢ at 0 or 1, where xᵢ − yᵢ = ±(Tz)ᵢ. So −Σ₋, which is at most
 * ¼Σ(xᵢ − yᵢ)² outside I, is at most ¼‖B‖²Σ₊ for some T's block B of the columns in I and the rows outside it.
 * B holds at most one of Tᵢⱼ and Tⱼᵢ.
 */
export function ratioFromTransforms(M: DenseMatrix, work: Work): number | undefined {
  const n = M.rows;
  const entries = toIntegers(M.values);
  if (n * longestBitLength(entries) > MOST_BITS || !work.spend(INTEGER_COST * n * n * 2 ** n)) return undefined;
  const diagonal = Array.from({ length: n }, (_, i) => Number(entries[i * n + i]));

  let tableau = exactTableau(n, entries);
  let largest = squaredBlockNorm(tableau, diagonal);
  // A Gray code reaches every transform by one pivot each.
  for (let count = 1; count < 2 ** n; count++) {
    const k = Math.log2(count & -count);
    if (tableau.entries[k * n + k] <= 0n) return undefined;
    tableau = pivotOn(tableau, k);
    largest = Math.max(largest, squaredBlockNorm(tableau, diagonal));
  }
  return Math.max(1, largest / 4) * MARGIN;
}

/** Σ max(Tᵢⱼ², Tⱼᵢ²) over i < j, once M's diagonal is scaled to 1. That scaling leaves the handicap as it is. */
function squaredBlockNorm({ n, entries, denominator, pivoted }: ExactTableau, diagonal: readonly number[]): number {
  const weight = diagonal.map((value, i) => (pivoted[i] ? value : 1 / value));
  const divisor = Number(denominator);
  const size = (i: number, j: number): number => Math.abs(Number(entries[i * n + j]) / divisor);
  let sum = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) sum += Math.max(size(i, j), size(j, i)) ** 2 * weight[i] * weight[j];
  }
  return sum;
}
