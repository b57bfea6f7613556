// The loops of a step in ../interior/predictor-corrector.ts. A programme's dual has a distance p that is a dual quantity
// and a multiplier z that is a primal one, so the two step lengths change places at `primalSides`.
import { Doubles } from '../../linalg/assembly/memory';
import { subtractScaled } from '../../linalg/assembly/vectors';
import { Iterate } from './iterate';

/** Straight for pz = 0. */
export function aimAtZero(it: Iterate): void {
  for (let k = 0; k < it.sides; k++) it.change[k] = -it.point.p[k] * it.point.z[k];
}

/** Towards pz = target, less the second-order term that the direction so far left out. */
export function aimAt(it: Iterate, target: f64): void {
  for (let k = 0; k < it.sides; k++) it.change[k] += target - it.direction.p[k] * it.direction.z[k];
}

/** Pulls the products that would stray after such a step back towards the target. */
export function aimOutliersAt(it: Iterate, target: f64, primal: f64, dual: f64): void {
  for (let k = 0; k < it.sides; k++) {
    const product = inline.always(productAfter(it, k, primal, dual));
    if (product < 0.1 * target) it.change[k] += 0.1 * target - product;
    else if (product > 10 * target) it.change[k] += max(10 * target - product, -10 * target);
  }
}

export function meanProductAfter(it: Iterate, primal: f64, dual: f64): f64 {
  let sum: f64 = 0;
  for (let k = 0; k < it.sides; k++) sum += inline.always(productAfter(it, k, primal, dual));
  return sum / it.sides;
}

function productAfter(it: Iterate, k: i32, primal: f64, dual: f64): f64 {
  const isPrimal = k < it.primalSides;
  const p = it.point.p[k] + (isPrimal ? primal : dual) * it.direction.p[k];
  return p * (it.point.z[k] + (isPrimal ? dual : primal) * it.direction.z[k]);
}

/** Along the trial to the boundary, or 1. */
export function longestPrimalStep(it: Iterate): f64 {
  const before = longestStep(it.point.p, it.trial.p, 0, it.primalSides);
  return min(before, longestStep(it.point.z, it.trial.z, it.primalSides, it.sides));
}

export function longestDualStep(it: Iterate): f64 {
  const before = longestStep(it.point.z, it.trial.z, 0, it.primalSides);
  return min(before, longestStep(it.point.p, it.trial.p, it.primalSides, it.sides));
}

function longestStep(values: Doubles, changes: Doubles, from: i32, to: i32): f64 {
  let length: f64 = 1;
  for (let k = from; k < to; k++) if (values[k] + length * changes[k] < 0) length = -values[k] / changes[k];
  return length;
}

export function acceptTrial(it: Iterate): void {
  it.direction.x.copy(it.trial.x, it.n);
  it.direction.p.copy(it.trial.p, it.sides);
  it.direction.z.copy(it.trial.z, it.sides);
}

export function move(it: Iterate, primal: f64, dual: f64): void {
  advance(it.point.x, it.direction.x, it.primalCount, it.n, primal, dual);
  advance(it.point.p, it.direction.p, it.primalSides, it.sides, primal, dual);
  advance(it.point.z, it.direction.z, it.primalSides, it.sides, dual, primal);
}

function advance(values: Doubles, changes: Doubles, split: i32, count: i32, before: f64, after: f64): void {
  subtractScaled(values, changes, -before, split);
  subtractScaled(values.from(split), changes.from(split), -after, count - split);
}
