// A step of the predictor-corrector in the user's units.
import type { TracedStep } from '../../../protocol';
import type { Attempt } from '../../core/attempt';
import { BOUND_PAIRS, newtonStep, type Pairs } from '../../core/trace';
import { isNonnegativeOrthant } from '../../problem/box-lcp';
import type { Iterate, Point, StepLengths } from './iterate';

/** Call it before the move. */
export function traceStep(
  attempt: Attempt,
  iterate: Iterate,
  mu: number,
  direction: Point,
  lengths: StepLengths,
): void {
  const { monitor, budget } = attempt.task;
  if (!monitor.step) return;
  const { x, p, z, index, sides, primalSides, saddle } = iterate;
  const { row, column } = attempt.lcp.scaling;
  const alpha = Math.min(lengths.primal, lengths.dual);
  const lengthOf = (isPrimal: boolean): number => (isPrimal ? lengths.primal : lengths.dual);
  const stretch = (isPrimal: boolean): number => lengthOf(isPrimal) / alpha;
  const pairs: Pairs = {
    count: sides,
    x: (k) => p[k] * column[index[k]],
    s: (k) => z[k] / row[index[k]],
    dx: (k) => stretch(k < primalSides) * direction.p[k] * column[index[k]],
    ds: (k) => (stretch(k >= primalSides) * direction.z[k]) / row[index[k]],
  };
  const describe = (): TracedStep =>
    newtonStep({ stage: attempt.stage, inner: budget.total, mu, alpha }, pairs, [
      !isNonnegativeOrthant(attempt.lcp.given) && BOUND_PAIRS,
      index.some((i) => row[i] !== column[i]) &&
        'The method weights each xᵢsᵢ by a power of 2, and μ is the mean of those.',
      lengths.primal !== lengths.dual &&
        'α is the shorter of the primal and the dual step. The direction of the other is stretched to match.',
    ]);
  monitor.step(describe, (i) => {
    const nextX = x.map((value, j) => value + lengthOf(j < saddle.split) * direction.x[j]);
    const nextP = p.map((value, k) => value + lengthOf(k < primalSides) * direction.p[k]);
    return pointInside(iterate, nextX, nextP)[i] * column[i];
  });
}

/** x as its distances from the bounds place it. Until a full step is taken, x itself may lie outside them. */
export function pointInside({ index, sign, bound }: Iterate, x: Float64Array, p: Float64Array): Float64Array {
  const inside = x.slice();
  // Of two bounds, the lower comes first and has the last word.
  for (let k = p.length - 1; k >= 0; k--) inside[index[k]] = bound[k] + sign[k] * p[k];
  return inside;
}
