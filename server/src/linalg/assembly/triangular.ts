// A matrix that is triangular in some order is its own factor.
import { Doubles, filledInts, Ints, ints, mark, rewind } from './memory';
import { offDiagonalProduct, Sparse } from './sparse';

/** An order in which each row refers only to the rows after it, or null when rows refer to each other in a cycle. */
export function triangularOrder(M: Sparse): Ints | null {
  const n = M.n;
  const start = mark();
  const order = ints(n);
  const afterOrder = mark();
  const referrers = filledInts(n, 0);
  for (let k = 0, end = M.start[n]; k < end; k++) referrers[M.index[k]] += 1;
  let count = 0;
  for (let i = 0; i < n; i++) if (referrers[i] === 0) order[count++] = i;
  for (let done = 0; done < count; done++) {
    for (let k = M.start[order[done]], end = M.start[order[done] + 1]; k < end; k++) {
      const j = M.index[k];
      referrers[j] -= 1;
      if (referrers[j] === 0) order[count++] = j;
    }
  }
  rewind(count === n ? afterOrder : start);
  return count === n ? order : null;
}

export function hasFullDiagonal(M: Sparse, shift: Doubles): bool {
  for (let i = 0; i < M.n; i++) if (!(abs(M.diagonal[i] + shift[i]) > 0)) return false;
  return true;
}

/** x ← (M + diag(shift))⁻¹x, with 0 in the rows that are left out. */
export function solveTriangular(M: Sparse, order: Ints, shift: Doubles, x: Doubles): void {
  for (let step = M.n - 1; step >= 0; step--) {
    const i = order[step];
    x[i] = shift[i] === Infinity ? 0 : (x[i] - offDiagonalProduct(M, i, x)) / (M.diagonal[i] + shift[i]);
  }
}
