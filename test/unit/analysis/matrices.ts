import { denseMatrix, entry, multiply, type Matrix } from '../../../server/src/linalg/matrix';
import { Random } from '../../../server/src/linalg/random';
import { SparseBuilder } from '../../../server/src/linalg/sparse-builder';

export function build(n: number, at: (i: number, j: number) => number) {
  return denseMatrix(
    n,
    n,
    Float64Array.from({ length: n * n }, (_, k) => at(Math.floor(k / n), k % n)),
  );
}

export const murty = (n: number) => build(n, (i, j) => (i === j ? 1 : i < j ? 2 : 0));
export const csizmadia = (n: number) => build(n, (i, j) => (i === j ? 1 : i > j ? -1 : 0));
export const hilbert = (n: number) => build(n, (i, j) => 1 / (i + j + 1));
export const withHandicap = (k: number) =>
  build(
    3,
    (i, j) =>
      [
        [0, 1 + 4 * k, 0],
        [-1, 0, 0],
        [0, 0, 1],
      ][i][j],
  );

export function normals(n: number, seed: number) {
  const random = new Random(seed);
  return build(n, () => random.normal());
}

/** AᵀA in floating point, for A with `rank` rows. */
export function gram(n: number, rank: number, seed: number, round = (value: number) => value) {
  const random = new Random(seed);
  const columns = Array.from({ length: n }, () => Float64Array.from({ length: rank }, () => round(random.normal())));
  return build(n, (i, j) => {
    let sum = 0;
    for (let k = 0; k < rank; k++) sum += columns[i][k] * columns[j][k];
    return sum;
  });
}

export function plusSkew(M: Matrix, size: number, seed: number) {
  const B = normals(M.rows, seed);
  return build(M.rows, (i, j) => entry(M, i, j) + size * (entry(B, i, j) - entry(B, j, i)));
}

export function tridiagonal(n: number, below: number, on: number | ((i: number) => number), above: number) {
  const builder = new SparseBuilder();
  for (let i = 0; i < n; i++) {
    builder.add(i, i, typeof on === 'number' ? on : on(i));
    if (i === 0) continue;
    builder.add(i, i - 1, below);
    builder.add(i - 1, i, above);
  }
  return builder.build(n, n);
}

export function blockDiagonal(...blocks: Matrix[]) {
  const builder = new SparseBuilder();
  let offset = 0;
  for (const block of blocks) {
    for (let i = 0; i < block.rows; i++) {
      for (let j = 0; j < block.rows; j++) builder.add(offset + i, offset + j, entry(block, i, j));
    }
    offset += block.rows;
  }
  return builder.build(offset, offset);
}

export const times = (M: Matrix, factor: number): Matrix => ({ ...M, values: M.values.map((value) => value * factor) });

export function permuted(M: Matrix, seed: number) {
  const random = new Random(seed);
  const keys = Array.from({ length: M.rows }, () => random.uniform());
  const order = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  return build(M.rows, (i, j) => entry(M, order[i], order[j]));
}

/** Factors between 10^−decades and 10^decades, on the rows alone or on rows and columns alike. */
export function badlyScaled(M: Matrix, side: 'rows' | 'both', decades: number, seed: number) {
  const random = new Random(seed);
  const d = Array.from({ length: M.rows }, () => 10 ** (decades * (2 * random.uniform() - 1)));
  return build(M.rows, (i, j) => d[i] * entry(M, i, j) * (side === 'both' ? d[j] : 1));
}

/** −xᵀMx/(4Σ₊), with no care for rounding. */
export function plainKappa(M: Matrix, x: ArrayLike<number>) {
  const terms = multiply(M, Float64Array.from(x)).map((value, i) => value * x[i]);
  const total = terms.reduce((sum, term) => sum + term, 0);
  return total >= 0 ? 0 : -total / (4 * terms.reduce((sum, term) => sum + Math.max(term, 0), 0));
}
