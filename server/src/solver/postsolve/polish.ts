import { addScaled, normInf } from '../../linalg/vector';
import { largestResidual, type BoxLcp } from '../problem/box-lcp';
import { rowSums } from '../../linalg/row-sums';
import type { Attempt } from '../core/attempt';
import { DEFAULT_EPSILON } from '../core/settings';
import { nearMiss } from './failure';
import { isStable, offerRefined } from './refinement';

/** For each unknown, the bound that is taken to hold. A free one has sᵢ = 0. */
export type ActiveSet = Int8Array;
export const AT_LOWER = -1;
export const FREE = 0;
export const AT_UPPER = 1;

/**
 * Where the free part of M is singular there are many solutions. This much on the diagonal picks one near the point
 * that we come from.
 */
const PROXIMAL_WEIGHT = { positiveDiagonal: 1e-11, other: 1e-8 };
/** A relative residual that no refinement will remove. */
const CLEARLY_WRONG = 1e-6;
const ROUNDS = 3;
/** In a large problem, more misplaced unknowns than this are put right sooner by the method's own steps. */
const MOST_TO_MEND = 20;
const MOST_REFINEMENTS = 12;
/** Up to this many entries, refinement in twice the precision costs nothing that shows, and gets the last digit right. */
const MOST_COMPENSATED_ENTRIES = 100_000;
/** Relative to the largest unknown, what is below this is rounding. */
export const NOISE = 2 ** -46;

/**
 * Turns a point near a solution into the solution itself, so that users see 1, 2, 0: puts the unknowns on their
 * bounds and solves sᵢ = 0 for the others. A slightly wrong active set is mended.
 */
export function polish(
  attempt: Attempt,
  near: Float64Array,
  activeSet: ActiveSet,
  weight = attempt.lcp.hasPositiveDiagonal ? PROXIMAL_WEIGHT.positiveDiagonal : PROXIMAL_WEIGHT.other,
): boolean {
  for (let round = 0; round < ROUNDS; round++) {
    const x = near.slice();
    if (!factorFree(attempt, activeSet, x, weight)) return false;
    const isPlausible = isCompensated(attempt) || mayBeRight(attempt, activeSet, x);
    if (isPlausible) {
      refineFree(attempt, activeSet, x);
      if (offerSettled(attempt, activeSet, x, normInf(near))) return true;
    }
    // An active set with no solution sends x far off, where its signs tell nothing.
    if (!(normInf(x) <= 1e3 * normInf(near))) return false;
    const s = accurateSlack(attempt, x);
    // What is noise beside the largest unknown may matter to a small row.
    const changes =
      exchange(attempt.lcp, activeSet, x, s, NOISE * normInf(x)) || exchange(attempt.lcp, activeSet, x, s, 0);
    if (changes === 0 || (!isPlausible && changes > MOST_TO_MEND)) return false;
  }
  return false;
}

/** For a large problem, where a round takes long enough to log: one solve, which spares a wrong active set its refinement. */
function mayBeRight(attempt: Attempt, activeSet: ActiveSet, x: Float64Array): boolean {
  const { lcp } = attempt;
  addScaled(x, -1, newtonStep(attempt, activeSet, x));
  const residual = largestResidual(lcp, x, accurateSlack(attempt, x));
  attempt.report({ stage: 'polishing', residual }, () => x);
  return residual <= Math.max(CLEARLY_WRONG, lcp.test.epsilon) * Math.max(normInf(x), normInf(lcp.q));
}

/** For algorithms whose last point is a solution but for rounding. */
export function polishAt(attempt: Attempt, x: Float64Array, weight?: number): boolean {
  const passed = attempt.offer(x);
  return polish(attempt, x, activeSetAt(attempt.lcp, x, attempt.lcp.slack(x)), weight) || passed;
}

export function activeSetAt({ lower, upper, weights }: BoxLcp, x: Float64Array, s: Float64Array): ActiveSet {
  const activeSet = new Int8Array(x.length);
  for (let i = 0; i < x.length; i++) {
    if (weights?.[i]) continue;
    if (x[i] - lower[i] <= s[i] || lower[i] === upper[i]) activeSet[i] = AT_LOWER;
    else if (x[i] - upper[i] >= s[i]) activeSet[i] = AT_UPPER;
  }
  return activeSet;
}

/** Puts x on the bounds that the active set names, and factors the rest of M + weight · I. */
export function factorFree(attempt: Attempt, activeSet: ActiveSet, x: Float64Array, weight: number): boolean {
  return attempt.lcp.system.factor(restOnBounds(attempt.lcp, activeSet, x, weight));
}

/**
 * Puts x on the bounds that the active set names. Gives the shift that leaves those rows out, and adds `weight` to the
 * rest.
 */
export function restOnBounds(
  { lower, upper, weights }: BoxLcp,
  activeSet: ActiveSet,
  x: Float64Array,
  weight: number,
): Float64Array {
  const d = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    d[i] = activeSet[i] === FREE ? weight + (weights?.[i] ? weights[i] / x[i] ** 2 : 0) : Infinity;
    if (activeSet[i] !== FREE) x[i] = activeSet[i] === AT_LOWER ? lower[i] : upper[i];
  }
  return d;
}

/** Drives sᵢ to 0 in the free rows, which are factored, for as long as that makes progress. */
export function refineFree(attempt: Attempt, activeSet: ActiveSet, x: Float64Array): void {
  const settled = isCompensated(attempt) ? 1e-15 : 1e-12;
  for (let count = 0, lastSize = Infinity; count < MOST_REFINEMENTS; count++) {
    const step = newtonStep(attempt, activeSet, x);
    const size = normInf(step);
    if (count > 1 && !(size < 0.9 * lastSize)) return;
    addScaled(x, -1, step);
    if (size <= settled * normInf(x)) return;
    lastSize = size;
  }
}

function newtonStep(attempt: Attempt, activeSet: ActiveSet, x: Float64Array): Float64Array {
  const step = accurateSlack(attempt, x);
  for (let i = 0; i < x.length; i++) if (activeSet[i] !== FREE) step[i] = 0;
  attempt.lcp.system.solve(step, step);
  return step;
}

/** Mx + q, less w/x for a weighted LCP, in twice the precision where that is cheap. */
export function accurateSlack(attempt: Attempt, x: Float64Array): Float64Array {
  const { M, q, weights } = attempt.lcp;
  const s = isCompensated(attempt) ? rowSums(M, x, q).values : attempt.lcp.slack(x);
  return weights ? s.map((value, i) => value - (weights[i] && weights[i] / x[i])) : s;
}

function isCompensated({ lcp }: Attempt): boolean {
  return lcp.M.values.length <= MOST_COMPENSATED_ENTRIES;
}

/**
 * For an x that solves the free rows. Tries it with what is only rounding away from a bound or from 0 removed, then as it
 * is, and then, if the active set looks right, in twice the precision.
 */
export function offerSettled(
  attempt: Attempt,
  activeSet: ActiveSet,
  x: Float64Array,
  earlierSize = 0,
  solve: (b: Float64Array, out: Float64Array) => void = (b, out) => attempt.lcp.system.solve(b, out),
): boolean {
  const { lcp } = attempt;
  const { lower, upper } = lcp;
  const noise = NOISE * Math.max(normInf(x), earlierSize);
  const clean = x.slice();
  let isChanged = false;
  for (let i = 0; i < x.length; i++) {
    if (x[i] - lower[i] <= noise) clean[i] = lower[i];
    else if (upper[i] - x[i] <= noise) clean[i] = upper[i];
    else if (Math.abs(x[i]) <= noise) clean[i] = 0;
    isChanged ||= clean[i] !== x[i];
  }
  if (attempt.offer(clean) || (isChanged && attempt.offer(x))) return true;
  if (exchange(lcp, activeSet.slice(), x, lcp.slack(x), CLEARLY_WRONG * normInf(x)) > 0) return false;
  const solveFree = (b: Float64Array): Float64Array => {
    const free = b.map((value, i) => (activeSet[i] === FREE ? value : 0));
    solve(free, free);
    return free;
  };
  if (isStable(lcp, x, solveFree) && offerRefined(attempt, x, solveFree)) return true;
  // Above the usual ε, what looks like rounding may be a conflict, or may be avoided by another method.
  const { best } = attempt;
  if (best?.isRoundingOnly && best.leastEpsilon <= DEFAULT_EPSILON) attempt.precisionLimit = nearMiss(best);
  return false;
}

/** Moves every unknown that breaks a bound or a sign by more than `tolerance` to the other side. Counts them. */
export function exchange(
  lcp: BoxLcp,
  activeSet: ActiveSet,
  x: Float64Array,
  s: Float64Array,
  tolerance: number,
): number {
  const { lower, upper } = lcp;
  let changes = 0;
  for (let i = 0; i < x.length; i++) {
    const before = activeSet[i];
    if (before !== FREE) {
      if (before * s[i] > tolerance && lower[i] < upper[i]) activeSet[i] = FREE;
    } else if (x[i] < lower[i] - tolerance) activeSet[i] = AT_LOWER;
    else if (x[i] > upper[i] + tolerance) activeSet[i] = AT_UPPER;
    if (activeSet[i] !== before) changes++;
  }
  return changes;
}
