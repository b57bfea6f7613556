// A triangular matrix is its own factor.
import { Doubles } from './memory';
import { offDiagonalProduct, Sparse } from './sparse';

export function hasFullDiagonal(M: Sparse, shift: Doubles): bool {
  for (let i = 0; i < M.n; i++) if (!(abs(M.diagonal[i] + shift[i]) > 0)) return false;
  return true;
}

/** x ← (M + diag(shift))⁻¹x, with 0 in the rows that are left out. */
export function solveTriangular(M: Sparse, shift: Doubles, isLower: bool, x: Doubles): void {
  for (let step = 0, n = M.n; step < n; step++) {
    const i = isLower ? step : n - 1 - step;
    x[i] = shift[i] === Infinity ? 0 : (x[i] - offDiagonalProduct(M, i, x)) / (M.diagonal[i] + shift[i]);
  }
}
