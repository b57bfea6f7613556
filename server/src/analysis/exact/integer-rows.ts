import type { DenseMatrix } from '../../linalg/matrix';
import { toIntegers } from './dyadic';
import { intendedIntegers } from './intended-integers';

/** A matrix with each row multiplied by a positive number, which changes no sign of a minor or of a term xᵢ(Mx)ᵢ. */
export interface IntegerRows {
  readonly entries: bigint[];
  /** The row was in simple proportions, so it holds no rounding. Otherwise it is exactly as stored. */
  readonly intended: readonly boolean[];
}

export function integerRows({ rows: n, values }: DenseMatrix): IntegerRows {
  const stored = Array.from({ length: n }, (_, i) => values.subarray(i * n, (i + 1) * n));
  const intended = stored.map(intendedIntegers);
  return {
    entries: stored.flatMap((row, i) => intended[i] ?? toIntegers(row)),
    intended: intended.map((row) => row !== undefined),
  };
}
