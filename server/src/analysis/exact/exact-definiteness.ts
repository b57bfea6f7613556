import { toDense, type Matrix } from '../../linalg/matrix';
import { longestBitLength, toProportions } from './dyadic';
import { exactTableau, originalVector, pivotOn } from './elimination';
import { intendedIntegers } from './intended-integers';

const EXACT_DEFINITENESS_SIZE = 64;
/** The longest minor, in bits, that is still quick. */
const LONGEST_MINOR = 4000;

export type ExactDefiniteness =
  { readonly kind: 'definite' | 'indefinite' } | { readonly kind: 'singular'; readonly nullVector: Float64Array };

/** Eliminates M + Mᵀ in integers. Undefined when M is too large or its entries are not in simple proportions. */
export function exactDefiniteness(M: Matrix): ExactDefiniteness | undefined {
  const n = M.rows;
  const integers = n <= EXACT_DEFINITENESS_SIZE ? intendedIntegers(toDense(M).values) : undefined;
  if (!integers || n * longestBitLength(integers) > LONGEST_MINOR) return undefined;

  const symmetricPart = integers.map((value, k) => value + integers[(k % n) * n + Math.floor(k / n)]);
  let tableau = exactTableau(n, symmetricPart);
  let nullVector: Float64Array | undefined;
  for (let k = 0; k < n; k++) {
    const restOfRow = tableau.entries.slice(k * n + k, (k + 1) * n);
    if (restOfRow[0] > 0n) tableau = pivotOn(tableau, k);
    else if (restOfRow.some((value) => value !== 0n)) return { kind: 'indefinite' };
    else nullVector ??= toProportions(originalVector(tableau, new Map([[k, 1n]])));
  }
  return nullVector ? { kind: 'singular', nullVector } : { kind: 'definite' };
}
