import { denseMatrix, forEachNonzero, toDense, type Matrix, type SparseMatrix } from './matrix';
import { SparseBuilder } from './sparse-builder';

/** AB, sparse when both are. */
export function product(A: Matrix, B: Matrix): Matrix {
  if (A.kind === 'sparse' && B.kind === 'sparse') return sparseProduct(A, B);
  const { cols, values } = toDense(B);
  const C = denseMatrix(A.rows, cols);
  forEachNonzero(A, (i, k, a) => {
    for (let j = 0; j < cols; j++) C.values[i * cols + j] += a * values[k * cols + j];
  });
  return C;
}

function sparseProduct(A: SparseMatrix, B: SparseMatrix): SparseMatrix {
  const builder = new SparseBuilder();
  forEachNonzero(A, (i, k, a) => {
    for (let p = B.rowStart[k]; p < B.rowStart[k + 1]; p++) builder.add(i, B.columnIndex[p], a * B.values[p]);
  });
  return builder.build(A.rows, B.cols);
}
