import { looksLikeNoise } from '../../analysis/exact/readings';
import { toSparse, type SparseMatrix } from '../../linalg/matrix';
import { saddleMatrix, withSlacks } from '../../linalg/saddle';
import type { BoxLcp } from './box-lcp';
import type { Bounds, Program } from './problem';

/**
 * The optimality conditions of a programme: M = [Q −Aᵀ; A 0] and q = (c, −b), with c and Q negated when maximising.
 * The unknowns are the columns x, one slack for each row with two different finite bounds, and one dual for each row.
 */
export function programAsLcp(program: Program): BoxLcp {
  const { c, columnBounds } = program;
  const A = toSparse(program.A);
  const rowBounds = withoutEmptyRanges(A, program.rowBounds);
  const { rows } = A;
  const ranged = rangedRows(program);
  const primalCount = c.length + ranged.length;
  const [q, lower, upper] = [0, 0, 0].map(() => new Float64Array(primalCount + rows));

  for (let j = 0; j < c.length; j++) q[j] = senseSign(program) * c[j];
  lower.set(columnBounds.lower);
  upper.set(columnBounds.upper);
  ranged.forEach((i, k) => {
    lower[c.length + k] = rowBounds.lower[i];
    upper[c.length + k] = rowBounds.upper[i];
  });
  for (let i = 0; i < rows; i++) {
    const low = rowBounds.lower[i];
    const high = rowBounds.upper[i];
    if (!isRange(low, high)) q[primalCount + i] = low > -Infinity ? -low : high < Infinity ? -high : 0;
    lower[primalCount + i] = high < Infinity ? -Infinity : 0;
    upper[primalCount + i] = low > -Infinity ? Infinity : 0;
  }
  const M = saddleMatrix(withSlacks(A, ranged), program.Q, senseSign(program));
  return { M, q, lower, upper, program: { primalCount, isLinear: !program.Q } };
}

/** The rows that get a slack, in the order of the slacks. */
export function rangedRows({ A, rowBounds }: Program): number[] {
  const { lower, upper } = withoutEmptyRanges(toSparse(A), rowBounds);
  const ranged: number[] = [];
  for (let i = 0; i < lower.length; i++) if (isRange(lower[i], upper[i])) ranged.push(i);
  return ranged;
}

/** What turns the objective into one to minimise. */
export function senseSign({ sense }: Program): number {
  return sense === 'maximise' ? -1 : 1;
}

/** An empty row asks only for the end of its range nearest 0. With a slack, a small conflict could pass for rounding. */
function withoutEmptyRanges({ rows, rowStart }: SparseMatrix, bounds: Bounds): Bounds {
  const [lower, upper] = [bounds.lower.slice(), bounds.upper.slice()];
  for (let i = 0; i < rows; i++) {
    if (rowStart[i] < rowStart[i + 1]) continue;
    for (const side of [lower, upper]) if (looksLikeNoise(side[i])) side[i] = 0;
    if (lower[i] > 0) upper[i] = Infinity;
    else if (upper[i] < 0) lower[i] = -Infinity;
  }
  return { lower, upper };
}

function isRange(lower: number, upper: number): boolean {
  return lower > -Infinity && upper < Infinity && lower !== upper;
}
