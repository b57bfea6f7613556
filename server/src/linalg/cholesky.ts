import { toDense, type Matrix } from './matrix';

/** Whether plain floating-point Cholesky of the symmetric S + diag(shift) runs to the end with all pivots positive. */
export function choleskySucceeds(S: Matrix, shift: Float64Array): boolean {
  const n = S.rows;
  const L = toDense(S).values.slice();
  for (let i = 0; i < n; i++) {
    L[i * n + i] += shift[i];
    for (let j = 0; j <= i; j++) {
      let sum = L[i * n + j];
      for (let k = 0; k < j; k++) sum -= L[i * n + k] * L[j * n + k];
      if (j === i && !(sum > 0 && sum < Infinity)) return false;
      L[i * n + j] = j === i ? Math.sqrt(sum) : sum / L[j * n + j];
    }
  }
  return true;
}
