/**
 * y = Tz / denominator, in integers: a principal pivotal transform of a square matrix. For an index in `pivoted`, z
 * holds (Mx)ᵢ and y holds xᵢ; for the others it is the reverse. So the terms zᵢyᵢ are the terms xᵢ(Mx)ᵢ.
 */
export interface ExactTableau {
  readonly n: number;
  readonly entries: readonly bigint[];
  /** Positive. */
  readonly denominator: bigint;
  readonly pivoted: readonly boolean[];
}

export function exactTableau(n: number, entries: readonly bigint[]): ExactTableau {
  return { n, entries, denominator: 1n, pivoted: new Array<boolean>(n).fill(false) };
}

/** The pivot on a nonzero diagonal entry. */
export function pivotOn(tableau: ExactTableau, k: number): ExactTableau {
  return { ...exchange(tableau, k, k), pivoted: tableau.pivoted.with(k, !tableau.pivoted[k]) };
}

/** The pivot on a block [0 b; c 0] with bc ≠ 0. */
export function pivotOnPair(tableau: ExactTableau, i: number, j: number): ExactTableau {
  const { n, entries, denominator, pivoted } = exchange(exchange(tableau, i, j), j, i);
  const swap = (k: number): number => (k === i ? j : k === j ? i : k);
  return {
    n,
    entries: entries.map((_, k) => entries[swap(Math.floor(k / n)) * n + swap(k % n)]),
    denominator,
    pivoted: pivoted.with(i, !pivoted[i]).with(j, !pivoted[j]),
  };
}

/** A positive multiple of the x that belongs to z, which is given by its nonzero entries. */
export function originalVector(tableau: ExactTableau, z: ReadonlyMap<number, bigint>): bigint[] {
  const { n, entries, denominator, pivoted } = tableau;
  return pivoted.map((isPivoted, i) =>
    isPivoted
      ? [...z].reduce((sum, [j, value]) => sum + entries[i * n + j] * value, 0n)
      : (z.get(i) ?? 0n) * denominator,
  );
}

/** Fraction-free (Bareiss): every entry is a minor of the first matrix, so each division is exact. */
export function exchange(tableau: ExactTableau, row: number, col: number): ExactTableau {
  const { n, entries: old } = tableau;
  const sign = old[row * n + col] < 0n ? -1n : 1n;
  const pivot = old[row * n + col];
  const divisor = sign * tableau.denominator;
  const entries = new Array<bigint>(n * n);
  for (let i = 0; i < n; i++) {
    const factor = old[i * n + col];
    for (let j = 0; j < n; j++) {
      if (i === row) entries[i * n + j] = j === col ? divisor : -sign * old[i * n + j];
      else if (j === col) entries[i * n + j] = sign * factor;
      else entries[i * n + j] = (old[i * n + j] * pivot - factor * old[row * n + j]) / divisor;
    }
  }
  return { ...tableau, entries, denominator: sign * pivot };
}
