// The sizes of q and the bounds, after equilibration. That leaves a factor open for each independent block of M, such as
// the rows and the costs of an LP, so only data of one block can be compared.
import { looksLikeNoise, NEGLIGIBLE } from '../../analysis/exact/readings';
import { independentBlocks } from '../../analysis/structure/blocks';
import { FAR_BOUND } from '../presolve/equilibration';
import type { BoxLcp, Scaling } from '../problem/box-lcp';

/**
 * `least` is Infinity when q and the bounds are all 0. It leaves out what looks like noise and is tiny beside the largest
 * datum too; `noise` is the largest such number, or 0.
 */
export function smallestData(lcp: BoxLcp, scaling: Scaling): { least: number; noise: number } {
  let [least, noise] = [Infinity, 0];
  let largest: Float64Array | undefined;
  forEachDatum(lcp, scaling, (value, size, place) => {
    const isNoise = looksLikeNoise(value) && size < NEGLIGIBLE * (largest ??= largestInBlock(lcp, scaling))[place];
    if (isNoise) noise = Math.max(noise, Math.abs(value));
    else least = Math.min(least, size);
  });
  return { least, noise };
}

/**
 * For each row and then each column, the median of q, which neither one large entry nor one small one moves. It is 0 in a block
 * whose q is 0, since nothing gives that a size.
 */
export function typicalData({ M, q }: BoxLcp, { row }: Scaling, least: number): Float64Array {
  const { label } = independentBlocks(M);
  const all = q.map((value, i) => Math.abs(value) * row[i]);
  const sizes = all.filter((size) => size >= least).sort();
  const blocksWithData = new Set(label.filter((_, i) => all[i] >= least));
  return Float64Array.from(label, (block) => (blocksWithData.has(block) ? sizes[(sizes.length - 1) >> 1] : 0));
}

function largestInBlock(lcp: BoxLcp, scaling: Scaling): Float64Array {
  const { label, count } = independentBlocks(lcp.M);
  const largest = new Float64Array(count);
  forEachDatum(lcp, scaling, (value, size, place) => {
    if (Math.abs(value) < FAR_BOUND) largest[label[place]] = Math.max(largest[label[place]], size);
  });
  return Float64Array.from(label, (block) => largest[block]);
}

/** Those that are not 0. Row i has the place i, and column j the place n + j. */
function forEachDatum(
  { q, lower, upper }: BoxLcp,
  { row, column }: Scaling,
  visit: (value: number, size: number, place: number) => void,
): void {
  for (let i = 0, n = q.length; i < n; i++) {
    if (q[i] !== 0) visit(q[i], Math.abs(q[i]) * row[i], i);
    if (lower[i] !== 0 && lower[i] > -Infinity) visit(lower[i], Math.abs(lower[i]) / column[i], n + i);
    if (upper[i] !== 0 && upper[i] < Infinity) visit(upper[i], Math.abs(upper[i]) / column[i], n + i);
  }
}
