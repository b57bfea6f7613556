import type { DenseMatrix } from '../../linalg/matrix';
import { exactTableau, originalVector, pivotOn } from './elimination';
import { integerForm } from './integer-form';

export const EXACT_MINORS_SIZE = 16;

export type MinorSigns =
  | { readonly kind: 'positive' }
  /** All are positive as stored, but some only by rounding. */
  | { readonly kind: 'unclear' }
  | {
      readonly kind: 'zero' | 'negative';
      /** All smaller minors within these rows are positive. */
      readonly rows: readonly number[];
      /** Zero outside `rows`. One term xᵢ(Mx)ᵢ has the sign of the minor, and the others are 0. */
      readonly x: Float64Array;
      /** None of the rows holds rounding, so the sign needs no margin. */
      readonly intended: boolean;
    };

/** The signs of all principal minors, in integers. */
export function exactMinorSigns(M: DenseMatrix): MinorSigns {
  const n = M.rows;
  const { entries, intended, vectorFor } = integerForm(M);
  const rows = firstNonpositiveMinor(entries, n, 0, 1n);
  if (rows) {
    const last = rows[rows.length - 1];
    const tableau = rows.slice(0, -1).reduce(pivotOn, exactTableau(n, entries));
    return {
      kind: tableau.entries[last * n + last] === 0n ? 'zero' : 'negative',
      rows,
      x: vectorFor(originalVector(tableau, new Map([[last, 1n]]))),
      intended: rows.every((i) => intended[i]),
    };
  }
  if (!intended.includes(false)) return { kind: 'positive' };
  // Rounded rows must also pass with 2⁻⁴⁴ of their diagonal entry taken away.
  const shrunk = entries.map((value, k) => (value << 44n) - (k % (n + 1) === 0 && !intended[k % n] ? value : 0n));
  return { kind: firstNonpositiveMinor(shrunk, n, 0, 1n) ? 'unclear' : 'positive' };
}

/**
 * The minors without the first row belong to the rest of the matrix, and those with it to its Schur complement
 * (Tsatsomeros and Li), so all 2ⁿ cost a few operations each. `A` is the fraction-free complement, from row `first` on.
 */
function firstNonpositiveMinor(A: bigint[], size: number, first: number, divisor: bigint): number[] | undefined {
  if (size === 1) return A[0] > 0n ? undefined : [first];
  const rest = size - 1;
  const next = new Array<bigint>(rest * rest);
  for (let i = 0; i < rest; i++) for (let j = 0; j < rest; j++) next[i * rest + j] = A[(i + 1) * size + j + 1];
  const without = firstNonpositiveMinor(next, rest, first + 1, divisor);
  if (without) return without;
  if (A[0] <= 0n) return [first];
  for (let i = 0; i < rest; i++) {
    for (let j = 0; j < rest; j++) {
      next[i * rest + j] = (next[i * rest + j] * A[0] - A[(i + 1) * size] * A[j + 1]) / divisor;
    }
  }
  const within = firstNonpositiveMinor(next, rest, first + 1, A[0]);
  return within && [first, ...within];
}
