import { transpose, type DenseMatrix } from '../../linalg/matrix';
import { toIntegers, toProportions } from './dyadic';
import { intendedIntegers } from './intended-integers';

/** M with its rows, or its columns, multiplied by positive numbers. That changes neither the P property nor sufficiency. */
export interface IntegerForm {
  readonly entries: bigint[];
  /** For each row: it was in simple proportions, so it holds no rounding. Otherwise it is exactly as stored. */
  readonly intended: readonly boolean[];
  /** The x whose terms xᵢ(Mx)ᵢ have the signs that z's have for the integers. */
  readonly vectorFor: (z: readonly bigint[]) => Float64Array;
}

export function integerForm(M: DenseMatrix): IntegerForm {
  const rows = rowsOf(M);
  const intended = rows.map(intendedIntegers);
  return (
    (intended.includes(undefined) ? byColumns(M) : undefined) ?? {
      entries: rows.flatMap((row, i) => intended[i] ?? toIntegers(row)),
      intended: intended.map((row) => row !== undefined),
      vectorFor: toProportions,
    }
  );
}

function byColumns(M: DenseMatrix): IntegerForm | undefined {
  const stored = rowsOf(transpose(M));
  const columns = stored.map(intendedIntegers).filter((column) => column !== undefined);
  if (columns.length < M.rows) return undefined;
  const scale = stored.map((column, j) => {
    const i = column.findIndex((value) => value !== 0);
    return i < 0 ? 1 : Number(columns[j][i]) / column[i];
  });
  const largest = Math.max(...scale);
  if (!(largest / Math.min(...scale) < 1e250)) return undefined;
  return {
    entries: columns.flatMap((_, i) => columns.map((column) => column[i])),
    intended: columns.map(() => true),
    vectorFor: (z) => toProportions(z).map((value, j) => value * (scale[j] / largest)),
  };
}

function rowsOf({ rows: n, values }: DenseMatrix): Float64Array[] {
  return Array.from({ length: n }, (_, i) => values.subarray(i * n, (i + 1) * n));
}
