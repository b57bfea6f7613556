import { multiply, type DenseMatrix } from '../../linalg/matrix';
import { productSizes } from '../witness';
import { toProportions } from './dyadic';
import { exactTableau, originalVector, pivotOn, pivotOnPair, type ExactTableau } from './elimination';
import { integerRows } from './integer-rows';

export const EXACT_SUFFICIENCY_SIZE = 12;
/** Rounding in a sufficient matrix could fake a negative term of this relative size only if its handicap were huge. */
const CLEARLY_NEGATIVE = 1e-7;

export type ColumnSufficiency =
  /** "unclear": it fails as stored, but perhaps only by rounding. */
  | { readonly kind: 'sufficient' | 'unclear' }
  /** No term xᵢ(Mx)ᵢ is positive and one is negative, before x is rounded. */
  | { readonly kind: 'refuted'; readonly x: Float64Array };

/**
 * M is column sufficient exactly when each 2×2 principal submatrix of each of its principal pivotal transforms is
 * (Cottle and Guu, 1992). Single pivots, and double ones on [0 b; c 0], reach every transform of a matrix that passes.
 */
export function exactColumnSufficiency(M: DenseMatrix): ColumnSufficiency {
  const n = M.rows;
  const { entries, intended } = integerRows(M);
  const seen = new Uint8Array(2 ** n).fill(1, 0, 1);
  const pending = [{ set: 0, build: (): ExactTableau => exactTableau(n, entries) }];
  const reach = (set: number, build: () => ExactTableau): void => {
    if (!seen[set]) pending.push({ set, build });
    seen[set] = 1;
  };
  let unclear = false;

  // Breadth first, so that a witness has few nonzero entries.
  for (let next = pending.shift(); next; next = pending.shift()) {
    const tableau = next.build();
    for (const z of signReversals(tableau)) {
      const x = toProportions(originalVector(tableau, z));
      if (x.every((value, i) => value === 0 || intended[i]) || hasClearlyNegativeTerm(M, x))
        return { kind: 'refuted', x };
      unclear = true;
    }
    const at = (i: number, j: number): bigint => tableau.entries[i * n + j];
    for (let i = 0; i < n; i++) {
      if (at(i, i) !== 0n) reach(next.set ^ (1 << i), () => pivotOn(tableau, i));
      for (let j = 0; j < i && at(i, i) === 0n; j++) {
        if (at(j, j) !== 0n || at(i, j) === 0n || at(j, i) === 0n) continue;
        reach(next.set ^ (1 << i) ^ (1 << j), () => pivotOnPair(tableau, i, j));
      }
    }
  }
  return { kind: unclear ? 'unclear' : 'sufficient' };
}

/** For each 2×2 principal submatrix [a b; c d] that is not column sufficient, a z that shows it. */
function signReversals({ n, entries }: ExactTableau): Map<number, bigint>[] {
  const found: Map<number, bigint>[] = [];
  for (let i = 0; i < n; i++) if (entries[i * n + i] < 0n) found.push(new Map([[i, 1n]]));
  if (found.length > 0) return found;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const [a, b, c, d] = [entries[i * n + i], entries[i * n + j], entries[j * n + i], entries[j * n + j]];
      if (i === j || c === 0n || (b !== 0n && b < 0n !== c < 0n)) continue;
      if (a === 0n) found.push(new Map().set(i, -(d > 0n ? 2n * d : c < 0n ? -c : c)).set(j, c));
      else if (i < j && a * d < b * c) found.push(new Map().set(i, b).set(j, -a));
    }
  }
  return found;
}

function hasClearlyNegativeTerm(M: DenseMatrix, integers: Float64Array): boolean {
  const largest = Math.max(...integers.map(Math.abs));
  const x = integers.map((value) => value / largest);
  const sizes = productSizes(M, x);
  return multiply(M, x).some((value, i) => Math.sign(x[i]) * value < -CLEARLY_NEGATIVE * sizes[i]);
}
