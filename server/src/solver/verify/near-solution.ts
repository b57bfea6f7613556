import { rowSums } from '../../linalg/row-sums';
import { largestResidual } from '../problem/box-lcp';
import type { MixedForm } from '../problem/mixed-form';
import { typicalData } from './data-sizes';
import { weightedResidual, type TerminationTest } from './termination';
import type { Verdict } from './verdict';

/** With the usual τ, nμ < ε leaves a gap of a few ε. Beyond this many, the rule has been met far from a solution. */
export const GAP_ALLOWANCE = 100;
/** In a row with small data, s may differ from Mx + q by this many ε of their size. */
const MISMATCH_ALLOWANCE = 1000;
/** An entry counts as at most this many typical ones, so that it gains nothing from being huge. */
const LARGEST_ENTRY = 100;
/** s is carried along through many steps, so it drifts from Mx + q by a few roundings of the row's terms. */
const DRIFT = 2 ** -44;

/** A point of a mixed form. An embedding may have added a pair at its end. */
export interface Pairs {
  readonly z: Float64Array;
  readonly s: Float64Array;
}

/**
 * The test for the papers' methods, which stop inside the bounds, by a rule with an absolute ε. Their iterate passes when
 * its gap is below `allowance` · ε, s = Mx + q to within ε, and x is near a `solution` that has passed the termination
 * test. Near means the root of that gap, as a share of each entry and of a typical one, since a degenerate pair gets no nearer.
 * Where q gives a block no size, nothing is near, so that block is shown as the solution has it.
 */
export function verifyNearSolution(
  test: TerminationTest,
  form: MixedForm,
  iterate: Pairs,
  solution: Verdict,
  allowance: number,
): Verdict {
  const { lcp, epsilon, scaling, rowSizes } = test;
  const { x, s } = form.pairsInBox(iterate.z, iterate.s);
  const [typical, near] = [typicalData(lcp, scaling, test.smallestDatum), Math.sqrt(allowance * epsilon)];
  for (let i = 0; i < x.length; i++) {
    if (typical[i] === 0) s[i] = solution.s[i];
    if (typical[x.length + i] === 0) x[i] = solution.x[i];
  }
  const { values, sizes: terms } = rowSums(lcp.M, x, lcp.q);
  let passed = meetsEpsilon(solution, epsilon) && hasSmallGap(form, iterate, epsilon, allowance);
  for (let i = 0; i < x.length; i++) {
    const typicalX = typical[x.length + i] * scaling.column[i];
    const sizeOfX = typicalX + Math.min(Math.abs(solution.x[i]), LARGEST_ENTRY * typicalX);
    const mismatch = typical[i] && Math.abs(s[i] - values[i]);
    passed &&= mismatch <= epsilon * Math.min(1, MISMATCH_ALLOWANCE * rowSizes[i]) + DRIFT * terms[i];
    passed &&= Math.abs(x[i] - solution.x[i]) <= near * sizeOfX + DRIFT * Math.abs(x[i]);
    passed &&= !lcp.weights?.[i] || Math.abs((x[i] * s[i]) / lcp.weights[i] - 1) <= near;
  }
  const residual = lcp.weights ? weightedResidual(lcp.weights, x, values) : largestResidual(lcp, x, values);
  const gap = form.gapWithoutRescaling(iterate.z, iterate.s);
  return { passed, test: 'stopping rule', x, s, gap, residual, leastEpsilon: passed ? epsilon : Infinity };
}

/** A gap can fall below any ε, but no x in floating point meets the termination test at one below its own rounding. */
export function meetsEpsilon({ leastEpsilon }: Verdict, epsilon: number): boolean {
  return leastEpsilon <= Math.max(epsilon, DRIFT);
}

/** ε is absolute, so the gap is also measured beside the data. */
export function hasSmallGap(form: MixedForm, iterate: Pairs, epsilon: number, allowance: number): boolean {
  return excess(form, iterate) < allowance * epsilon && relativeGap(form, iterate) < allowance ** 2 * epsilon;
}

/** xᵀs, or Σ|xᵢsᵢ − wᵢ| for a weighted LCP. */
export function excess({ firstPair, weights }: MixedForm, { z, s }: Pairs): number {
  let sum = 0;
  for (let i = firstPair; i < z.length; i++) sum += Math.abs(z[i] * s[i] - (weights?.[i] ?? 0));
  return sum;
}

/** The excess after equilibration, as a share of the data's size squared. */
export function relativeGap(form: MixedForm, { z, s }: Pairs): number {
  const { q, scaling, firstPair, weights } = form;
  const size = form.dataSize();
  let sum = 0;
  for (let i = firstPair; i < q.length; i++) {
    sum += (Math.abs(z[i] * s[i] - (weights?.[i] ?? 0)) / size / scaling.column[i] / size) * scaling.row[i];
  }
  return sum;
}
