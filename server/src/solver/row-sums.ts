import { rowBegin, type Matrix } from '../linalg/matrix';
import { Workspace } from '../linalg/workspace';
import { BLOCK_ENTRIES, copyRows, loopsOf } from './loops';

/** Half the distance from 1 to the next number: the most that one operation rounds, relatively. */
export const UNIT_ROUNDOFF = 2 ** -53;

/** The entries of Ax + b, with what is known of their rounding. */
export interface RowSums {
  readonly values: Float64Array;
  /** |bᵢ| + Σ|Aᵢⱼxⱼ|, the size of what was added. */
  readonly sizes: Float64Array;
  /** The exact sum is within this of the value. 0 when nothing was rounded. */
  readonly errors: Float64Array;
}

/** Each as if computed in twice the precision. */
export function rowSums(A: Matrix, x: Float64Array, b: Float64Array = new Float64Array(A.rows)): RowSums {
  const { rows } = A;
  const rowsPerBlock = Math.ceil((rows * BLOCK_ENTRIES) / (A.values.length + 1));
  return Workspace.borrow((workspace) => {
    const loops = loopsOf(workspace);
    const values = workspace.copyOf(b);
    const sizes = workspace.allocate(b.byteLength);
    const errors = workspace.allocate(b.byteLength);
    const xAddress = workspace.copyOf(x);
    const beforeBlock = loops.mark();
    for (let first = 0; first < rows; first += rowsPerBlock) {
      const block = copyRows(workspace, A, first, Math.min(first + rowsPerBlock, rows));
      const skip = first * Float64Array.BYTES_PER_ELEMENT;
      loops.sumRows(block, xAddress, values + skip, sizes + skip, errors + skip);
      loops.rewind(beforeBlock);
    }
    return {
      values: workspace.read(values, rows),
      sizes: workspace.read(sizes, rows),
      errors: workspace.read(errors, rows),
    };
  });
}

/** Whether any product Aᵢⱼxⱼ of row i is nonzero before it is rounded. */
export function hasTerms(A: Matrix, i: number, x: Float64Array): boolean {
  for (let start = rowBegin(A, i), end = rowBegin(A, i + 1), k = start; k < end; k++) {
    if (A.values[k] !== 0 && x[A.kind === 'sparse' ? A.columnIndex[k] : k - start] !== 0) return true;
  }
  return false;
}
