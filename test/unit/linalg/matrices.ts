import { denseMatrix, toSparse, type DenseMatrix, type SparseMatrix } from '../../../server/src/linalg/matrix';
import type { Random } from '../../../server/src/linalg/random';
import { SparseBuilder } from '../../../server/src/linalg/sparse-builder';
import { principalSubmatrix } from '../../../server/src/linalg/structure';

export function vectorOf(n: number, value: (i: number) => number): Float64Array {
  return Float64Array.from({ length: n }, (_, i) => value(i));
}

export function denseOf(rows: number, cols: number, value: (i: number, j: number) => number): DenseMatrix {
  const matrix = denseMatrix(rows, cols);
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) matrix.values[i * cols + j] = value(i, j);
  return matrix;
}

export function sparseOf(n: number, addRow: (i: number, builder: SparseBuilder) => void): SparseMatrix {
  const builder = new SparseBuilder();
  for (let i = 0; i < n; i++) addRow(i, builder);
  return builder.build(n, n);
}

/** The difference Laplacian on a grid with these sides. A drift makes it unsymmetric. */
export function laplacian(sides: number[], drift = 0): SparseMatrix {
  return sparseOf(
    sides.reduce((a, b) => a * b),
    (i, builder) => {
      let step = 1;
      for (const side of sides) {
        const coordinate = Math.floor(i / step) % side;
        builder.add(i, i, 2);
        if (coordinate > 0) builder.add(i, i - step, -1 - drift);
        if (coordinate < side - 1) builder.add(i, i + step, -1 + drift);
        step *= side;
      }
    },
  );
}

/** The Laplacian of a random graph with about this many edges a node: semidefinite, and singular. */
export function graphLaplacian(n: number, degree: number, random: Random): SparseMatrix {
  return sparseOf(n, (i, builder) => {
    for (let k = 0; k < degree; k++) {
      const j = random.below(n);
      const weight = (1 + random.below(8)) / 8;
      for (const [a, b] of [
        [i, j],
        [j, i],
      ]) {
        builder.add(a, a, weight);
        builder.add(a, b, -weight);
      }
    }
  });
}

/** [0 −Aᵀ; A 0], where A = [B I] has full row rank and the last third of the rows. */
export function linearProgramme(n: number, degree: number, random: Random): SparseMatrix {
  const constraints = Math.floor(n / 3);
  const variables = n - constraints;
  return sparseOf(n, (i, builder) => {
    if (i < variables) return;
    for (let k = 0; k <= degree; k++) {
      const j = k === 0 ? i - constraints : random.below(variables - constraints);
      const value = k === 0 ? 1 : (random.below(33) - 16) / 4;
      builder.add(i, j, value);
      builder.add(j, i, -value);
    }
  });
}

export function shuffledOrder(n: number, random: Random): number[] {
  const keys = vectorOf(n, () => random.below(2 ** 30));
  return [...keys.keys()].sort((i, j) => keys[i] - keys[j]);
}

/** The same matrix with its unknowns in a random order. */
export function shuffled(M: SparseMatrix, random: Random): SparseMatrix {
  return toSparse(principalSubmatrix(M, shuffledOrder(M.rows, random)));
}
