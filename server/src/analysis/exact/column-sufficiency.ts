import type { DenseMatrix } from '../../linalg/matrix';
import { Random } from '../../linalg/random';
import { exactTableau, originalVector, pivotOn, pivotOnPair, type ExactTableau } from './elimination';
import { integerForm, type IntegerForm } from './integer-form';

export const EXACT_SUFFICIENCY_SIZE = 12;
/** After this many failures that rounding may have caused, the answer is "unclear". */
const MOST_DOUBTS = 30;

export type ColumnSufficiency =
  /** "unclear": rounding may be all that makes it pass or fail. */
  | { readonly kind: 'sufficient' | 'unclear' }
  /** No term xᵢ(Mx)ᵢ is positive and one is negative, before x is rounded. */
  | { readonly kind: 'refuted'; readonly x: Float64Array };

/** The index of a single pivot, or the two of a double one. */
type Pivot = readonly [number] | readonly [number, number];

/**
 * M is column sufficient exactly when each 2×2 principal submatrix of each of its principal pivotal transforms is
 * (Cottle and Guu, 1992). Single pivots, and double ones on [0 b; c 0], reach every transform of a matrix that passes.
 */
export function exactColumnSufficiency(M: DenseMatrix): ColumnSufficiency {
  const form = integerForm(M);
  const seen = new Uint8Array(2 ** M.rows).fill(1, 0, 1);
  const pending = [{ set: 0, parent: exactTableau(M.rows, form.entries), path: [] as Pivot[] }];
  let doubts = 0;
  let passesByRounding = false;

  // Breadth first, so that a witness has few nonzero entries.
  for (let next = pending.shift(); next; next = pending.shift()) {
    const { set, parent, path } = next;
    const tableau = path.slice(-1).reduce(applied, parent);
    for (const z of signReversals(tableau)) {
      if (survivesRounding(form, path, [...z.keys()])) {
        return { kind: 'refuted', x: form.vectorFor(originalVector(tableau, z)) };
      }
      if (++doubts === MOST_DOUBTS) return { kind: 'unclear' };
    }
    passesByRounding ||= form.intended.includes(false) && hasNearlySingularPair(tableau);
    for (const pivot of pivotsOf(tableau)) {
      const reached = pivot.reduce((bits, k) => bits ^ (1 << k), set);
      if (!seen[reached]) pending.push({ set: reached, parent: tableau, path: [...path, pivot] });
      seen[reached] = 1;
    }
  }
  return { kind: doubts > 0 || passesByRounding ? 'unclear' : 'sufficient' };
}

function applied(tableau: ExactTableau, pivot: Pivot): ExactTableau {
  return pivot.length === 1 ? pivotOn(tableau, pivot[0]) : pivotOnPair(tableau, ...pivot);
}

function pivotsOf({ n, entries }: ExactTableau): Pivot[] {
  const isZero = (i: number, j: number): boolean => entries[i * n + j] === 0n;
  const pivots: Pivot[] = [];
  for (let i = 0; i < n; i++) {
    if (!isZero(i, i)) pivots.push([i]);
    else for (let j = 0; j < i; j++) if (isZero(j, j) && !isZero(i, j) && !isZero(j, i)) pivots.push([i, j]);
  }
  return pivots;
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

/** Some ad − bc is not 0, but under 2⁻⁴⁰ of ad. */
function hasNearlySingularPair({ n, entries }: ExactTableau): boolean {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const diagonal = entries[i * n + i] * entries[j * n + j];
      const determinant = diagonal - entries[i * n + j] * entries[j * n + i];
      if (determinant > 0n && determinant < diagonal >> 40n) return true;
    }
  }
  return false;
}

/**
 * A failure rests on a few minors of M. One that is exactly 0 is taken as meant. One that is not must keep its leading
 * digits when the rounded entries move by some thousand roundings, or it may be a zero that rounding has spoilt.
 */
function survivesRounding({ entries, intended }: IntegerForm, path: readonly Pivot[], indices: number[]): boolean {
  if (!intended.includes(false)) return true;
  const n = intended.length;
  const minorsOf = (start: bigint[]): bigint[] => {
    const tableau = path.reduce(applied, exactTableau(n, start));
    const block = indices.flatMap((i) => indices.map((j) => tableau.entries[i * n + j]));
    return [tableau.denominator, ...block, block.length === 4 ? block[0] * block[3] - block[1] * block[2] : 0n];
  };
  const random = new Random(n);
  const nudge = (k: number): bigint => (intended[Math.floor(k / n)] ? 0n : BigInt(random.below(2 ** 21) - 2 ** 20));
  const stored = minorsOf(entries.map((value) => value << 62n));
  const moved = minorsOf(entries.map((value, k) => (value << 62n) + value * nudge(k)));
  return stored.every((value, k) => value === 0n || (16n * (moved[k] - value)) / value === 0n);
}
