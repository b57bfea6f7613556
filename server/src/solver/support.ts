import { addScaled, normInf } from '../linalg/vector';
import { naturalResidual, type BoxLcp } from './box-lcp';
import { rowSums } from './row-sums';
import type { Search } from './search';

/** For each unknown, where it is taken to be. Those that are BETWEEN their bounds have sᵢ = 0. */
export type Support = Int8Array;
export const AT_LOWER = -1;
export const BETWEEN = 0;
export const AT_UPPER = 1;

/** A singular support has many solutions. This much on the diagonal picks one near the point that we come from. */
const PROXIMAL_WEIGHT = { positiveDiagonal: 1e-11, other: 1e-8 };
const ROUNDS = 3;
const MOST_REFINEMENTS = 12;
/** Up to this many entries, refinement in twice the precision costs nothing that shows, and gets the last digit right. */
const MOST_COMPENSATED_ENTRIES = 100_000;
/** Relative to the largest unknown, what is below this is rounding. */
export const NOISE = 2 ** -46;

/**
 * Turns a point near a solution into the solution itself, so that users see 1, 2, 0: puts the unknowns on their
 * bounds and solves sᵢ = 0 for the others. A slightly wrong support is mended.
 */
export function finishOnSupport(
  search: Search,
  near: Float64Array,
  support: Support,
  weight = search.hasPositiveDiagonal ? PROXIMAL_WEIGHT.positiveDiagonal : PROXIMAL_WEIGHT.other,
): boolean {
  for (let round = 0, lastChanges = Infinity; round < ROUNDS; round++) {
    const x = near.slice();
    if (!factorSupport(search, support, x, weight) && !factorSupport(search, support, x, 1e3 * weight)) return false;
    refineOnSupport(search, support, x);
    if (offerWithoutNoise(search, x, normInf(near))) return true;
    // A support with no solution sends x far off, where its signs tell nothing.
    if (!(normInf(x) <= 1e3 * normInf(near))) return false;
    const changes = exchange(search.lcp, support, x, accurateSlack(search, x), NOISE * normInf(x));
    if (changes === 0 || changes > 2 * lastChanges) return false;
    lastChanges = changes;
  }
  return false;
}

/** For algorithms whose last point is a solution but for rounding. */
export function finishAt(search: Search, x: Float64Array): boolean {
  const passed = search.offer(x);
  return finishOnSupport(search, x, supportAt(search.lcp, x, search.slack(x))) || passed;
}

export function supportAt({ lower, upper }: BoxLcp, x: Float64Array, s: Float64Array): Support {
  const support = new Int8Array(x.length);
  for (let i = 0; i < x.length; i++) {
    if (x[i] - lower[i] <= s[i] || lower[i] === upper[i]) support[i] = AT_LOWER;
    else if (x[i] - upper[i] >= s[i]) support[i] = AT_UPPER;
  }
  return support;
}

/** Puts x on the bounds that the support names, and factors the rest of M + weight · I. */
export function factorSupport(search: Search, support: Support, x: Float64Array, weight: number): boolean {
  const { lower, upper } = search.lcp;
  const d = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    d[i] = support[i] === BETWEEN ? weight : Infinity;
    if (support[i] !== BETWEEN) x[i] = support[i] === AT_LOWER ? lower[i] : upper[i];
  }
  return search.system.factor(d);
}

/** Drives sᵢ to 0 on the factored support for as long as that makes progress. */
export function refineOnSupport(search: Search, support: Support, x: Float64Array): void {
  const settled = isCompensated(search) ? 1e-15 : 1e-12;
  for (let count = 0, lastSize = Infinity; count < MOST_REFINEMENTS; count++) {
    const step = accurateSlack(search, x);
    for (let i = 0; i < x.length; i++) if (support[i] !== BETWEEN) step[i] = 0;
    search.system.solve(step, step);
    const size = normInf(step);
    if (count > 1 && !(size < 0.9 * lastSize)) return;
    addScaled(x, -1, step);
    if (size <= settled * normInf(x)) return;
    lastSize = size;
  }
}

/** Mx + q, in twice the precision where that is cheap. */
export function accurateSlack(search: Search, x: Float64Array): Float64Array {
  return isCompensated(search) ? rowSums(search.lcp.M, x, search.lcp.q).values : search.slack(x);
}

function isCompensated({ lcp }: Search): boolean {
  return lcp.M.values.length <= MOST_COMPENSATED_ENTRIES;
}

/** Tries x with what is only rounding away from a bound or from 0 removed, then x as it is. */
export function offerWithoutNoise(search: Search, x: Float64Array, earlierSize = 0): boolean {
  const { lower, upper } = search.lcp;
  const noise = NOISE * Math.max(normInf(x), earlierSize);
  const clean = x.slice();
  let isChanged = false;
  for (let i = 0; i < x.length; i++) {
    if (x[i] - lower[i] <= noise) clean[i] = lower[i];
    else if (upper[i] - x[i] <= noise) clean[i] = upper[i];
    else if (Math.abs(x[i]) <= noise) clean[i] = 0;
    isChanged ||= clean[i] !== x[i];
  }
  return search.offer(clean) || (isChanged && search.offer(x));
}

/** Moves every unknown that breaks a bound or a sign by more than `tolerance` to the other side. Counts them. */
export function exchange(lcp: BoxLcp, support: Support, x: Float64Array, s: Float64Array, tolerance: number): number {
  const { lower, upper } = lcp;
  let changes = 0;
  for (let i = 0; i < x.length; i++) {
    const before = support[i];
    if (before !== BETWEEN) {
      if (before * s[i] > tolerance && lower[i] < upper[i]) support[i] = BETWEEN;
    } else if (x[i] < lower[i] - tolerance) support[i] = AT_LOWER;
    else if (x[i] > upper[i] + tolerance) support[i] = AT_UPPER;
    if (support[i] !== before) changes++;
  }
  return changes;
}

/** ‖min(x, s)‖∞, or its like for a box. */
export function largestResidual({ lower, upper }: BoxLcp, x: Float64Array, s: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) {
    largest = Math.max(largest, Math.abs(naturalResidual(x[i], s[i], lower[i], upper[i])));
  }
  return largest;
}
