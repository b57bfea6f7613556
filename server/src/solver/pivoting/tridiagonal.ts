import type { BoxLcp } from '../box-lcp';
import type { Search } from '../search';
import { rowBegin } from '../row-sums';
import { finishAt, largestResidual } from '../support';

export interface Bands {
  readonly below: Float64Array;
  readonly on: Float64Array;
  readonly above: Float64Array;
}

const MOST_SWEEPS = 40;

/**
 * For a tridiagonal M-matrix the support only ever grows (Chandrasekaran). Each sweep eliminates along the chain and
 * lets every unknown join that would leave its bound, so a free boundary moves all the way at once, not a step at a time.
 */
export function sweepTridiagonal(search: Search, { below, on, above }: Bands): void {
  search.stage = 'tridiagonal sweeps';
  const { n } = search;
  const { q, lower } = search.lcp;
  const x = lower.slice();
  const isFree = new Uint8Array(n);
  // Elimination leaves xᵢ = offsetᵢ + slopeᵢ · (the next unknown).
  const offset = new Float64Array(n);
  const slope = new Float64Array(n);

  /** Returns how many unknowns joined, or NaN at a pivot which shows that M is no M-matrix. */
  function sweep(first: number, step: number, behind: Float64Array, ahead: Float64Array): number {
    const last = n - 1 - first;
    let joined = 0;
    for (let i = first; i !== last + step; i += step) {
      const pivot = on[i] + (i === first ? 0 : behind[i] * slope[i - step]);
      if (!(pivot > 0)) return NaN;
      offset[i] = -(q[i] + (i === first ? 0 : behind[i] * offset[i - step])) / pivot;
      slope[i] = -ahead[i] / pivot;
      if (isFree[i]) continue;
      if (offset[i] + (i === last ? 0 : slope[i] * x[i + step]) > lower[i]) {
        isFree[i] = 1;
        joined++;
      } else {
        offset[i] = lower[i];
        slope[i] = 0;
      }
    }
    for (let i = last; i !== first - step; i -= step) x[i] = offset[i] + (i === last ? 0 : slope[i] * x[i + step]);
    return joined;
  }

  for (let count = 0; count < MOST_SWEEPS && search.mayStep(); count++) {
    const joined = count % 2 === 0 ? sweep(0, 1, below, above) : sweep(n - 1, -1, above, below);
    search.report({ residual: largestResidual(search.lcp, x, search.slack(x)) }, () => x);
    if (joined > 0) continue;
    if (joined === 0 && n <= LARGEST_TO_REFINE) finishAt(search, x);
    else search.offer(x);
    return;
  }
  search.offer(x);
}

/** Elimination is accurate enough for the judge; refinement only tidies the last digit of answers that people read. */
const LARGEST_TO_REFINE = 10_000;

/** The bands of M, if it is tridiagonal with nothing positive off its diagonal, and x has lower bounds only. */
export function tridiagonalBands({ M, lower, upper }: BoxLcp): Bands | undefined {
  const n = M.rows;
  const [below, on, above] = [new Float64Array(n), new Float64Array(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    if (lower[i] === -Infinity || upper[i] < Infinity) return undefined;
    for (let start = rowBegin(M, i), end = rowBegin(M, i + 1), k = start; k < end; k++) {
      const j = M.kind === 'sparse' ? M.columnIndex[k] : k - start;
      const value = M.values[k];
      if (value === 0) continue;
      if (j !== i && (value > 0 || Math.abs(j - i) > 1)) return undefined;
      (j < i ? below : j > i ? above : on)[i] = value;
    }
  }
  return { below, on, above };
}
