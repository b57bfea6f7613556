import { quotient } from '../../analysis/exact/dyadic';
import { AS_TYPED, isRounded, isShortDecimal } from '../../analysis/exact/readings';
import { toDense } from '../../linalg/matrix';
import { project } from '../problem/box-lcp';
import type { TerminationTest } from './termination';
import type { Verdict } from './verdict';

/** A point in fractions with one positive denominator. `x` is its rounding. */
export interface ExactPoint {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
  readonly x: Float64Array;
}

/**
 * The termination test with no rounding at all: the point must solve the data as typed. A computed M has no such reading,
 * and its rounding alone can give a singular problem a huge solution, so it never passes.
 */
export function verifyExactly(test: TerminationTest, { numerators, denominator, x: rounded }: ExactPoint): Verdict {
  const { M, q, lower, upper, program } = test.lcp;
  const n = q.length;
  const asRounded = test.verify(project(test.lcp, rounded));
  if (asRounded.passed || M.values.some((value) => isRounded(value) && !isShortDecimal(value))) return asRounded;

  const data = AS_TYPED([...q, ...lower, ...upper, 1, ...toDense(M).values].map((v) => (Number.isFinite(v) ? v : 0)));
  const unit = data[3 * n];
  const [x, s] = [rounded.slice(), new Float64Array(n)];
  let twiceObjective = 0n;
  for (let i = 0; i < n; i++) {
    const offset = data[i] * denominator;
    const slack = numerators.reduce((sum, value, j) => sum + data[3 * n + 1 + i * n + j] * value, offset);
    const above = lower[i] > -Infinity ? numerators[i] * unit - data[n + i] * denominator : 1n;
    const below = upper[i] < Infinity ? data[2 * n + i] * denominator - numerators[i] * unit : 1n;
    if (above < 0n || below < 0n || (slack > 0n && above > 0n) || (slack < 0n && below > 0n)) return asRounded;
    if (above === 0n || below === 0n) x[i] = above === 0n ? lower[i] : upper[i];
    s[i] = quotient(slack, unit * denominator);
    twiceObjective += numerators[i] * (i < (program?.primalCount ?? 0) ? slack + offset : slack - offset);
  }
  const objective = quotient(twiceObjective, 2n * unit * denominator ** 2n);
  // The x that is shown has 16 digits.
  const passed = test.epsilon >= Number.EPSILON && Number.isFinite(asRounded.residual);
  return { ...asRounded, passed, test: 'exact residual', x, s, gap: 0, objective, leastEpsilon: Number.EPSILON };
}
