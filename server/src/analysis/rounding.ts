/** The largest relative error of one floating-point operation. */
export const UNIT_ROUNDOFF = 2 ** -53;

/** How far an entry of M may be from what the user meant, relative to its own size. Refutations must survive this. */
export const ENTRY_TOLERANCE = 128 * UNIT_ROUNDOFF;

/** What "to within rounding" allows, relative to the diagonal, for a matrix whose entries are sums of about n terms. */
export function matrixTolerance(n: number): number {
  return ENTRY_TOLERANCE + 4 * n * UNIT_ROUNDOFF;
}

/** Scaling by the result is exact. */
export function powerOfTwoNear(value: number): number {
  return 2 ** Math.max(-1022, Math.min(1023, Math.round(Math.log2(value))));
}

/** The exact amount by which `sum`, the computed a + b, falls short (Knuth's two-sum). */
export function additionError(a: number, b: number, sum: number): number {
  const shareOfB = sum - a;
  return a - (sum - shareOfB) + (b - shareOfB);
}
