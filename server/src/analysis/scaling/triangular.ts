import type { DenseMatrix } from '../../linalg/matrix';

// The barrier needs a small Cholesky factor itself, for its determinant and for half solves, which linalg keeps hidden.

/** Overwrites the lower triangle of S with L, where LLᵀ = S. Undefined when S is not definite. */
export function choleskyFactor(S: DenseMatrix): DenseMatrix | undefined {
  const { rows: n, values } = S;
  for (let i = 0; i < n; i++) {
    const row = solveLower(S, values.subarray(i * n, i * n + i));
    let pivot = values[i * n + i];
    for (let k = 0; k < i; k++) pivot -= row[k] * row[k];
    if (!(pivot > 0 && pivot < Infinity)) return undefined;
    values[i * n + i] = Math.sqrt(pivot);
  }
  return S;
}

/** b ← L⁻¹b, with as many leading rows of L as b has entries. */
export function solveLower({ rows: n, values }: DenseMatrix, b: Float64Array): Float64Array {
  for (let i = 0; i < b.length; i++) {
    let rest = b[i];
    for (let k = 0; k < i; k++) rest -= values[i * n + k] * b[k];
    b[i] = rest / values[i * n + i];
  }
  return b;
}

/** b ← L⁻ᵀb */
export function solveUpper({ rows: n, values }: DenseMatrix, b: Float64Array): Float64Array {
  for (let i = n - 1; i >= 0; i--) {
    b[i] /= values[i * n + i];
    for (let k = 0; k < i; k++) b[k] -= values[i * n + k] * b[i];
  }
  return b;
}
