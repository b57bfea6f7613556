import { Doubles, doubles, filledDoubles, Ints, ints, record } from '../../linalg/assembly/memory';
import { dot } from '../../linalg/assembly/vectors';

/** An iterate, or a direction: x, and for each side its distance p and its multiplier z. */
@unmanaged
export class Point {
  x: Doubles;
  p: Doubles;
  z: Doubles;

  static around(x: Doubles, sides: i32): Point {
    const point = record<Point>();
    point.x = x;
    point.p = filledDoubles(sides, 0);
    point.z = filledDoubles(sides, 0);
    return point;
  }
}

/** The state of the predictor-corrector. */
@unmanaged
export class Iterate {
  n: i32;
  q: Doubles;
  lower: Doubles;
  upper: Doubles;
  /** The unknowns from this one on are a programme's duals. */
  primalCount: i32;

  /** The finite bounds of the unknowns that are not fixed, in order. Side k asks that sign[k] · (x[index[k]] − bound[k]) ≥ 0. */
  sides: i32;
  index: Ints;
  sign: Doubles;
  bound: Doubles;
  /** The sides before this one bound primal unknowns. */
  primalSides: i32;

  point: Point;
  direction: Point;
  /** The direction that was solved for last. It may yet be rejected. */
  trial: Point;
  /** What the step should do to each product pz. */
  change: Doubles;

  /** Mx + q − Σ sign · z */
  rowResidual: Doubles;
  /** sign · (x − bound) − p */
  sideResidual: Doubles;
  /** Σ z/p */
  weights: Doubles;

  @inline isFixed(i: i32): bool {
    return this.lower[i] === this.upper[i];
  }

  addSide(i: i32, sign: f64, bound: f64): void {
    if (!isFinite(bound)) return;
    this.index[this.sides] = i;
    this.sign[this.sides] = sign;
    this.bound[this.sides++] = bound;
  }
}

/** The host keeps views of the last three vectors. */
export function createIterate(
  n: i32,
  primalCount: i32,
  q: Doubles,
  lower: Doubles,
  upper: Doubles,
  x: Doubles,
  directionX: Doubles,
  trialX: Doubles,
): Iterate {
  const it = record<Iterate>();
  it.n = n;
  it.primalCount = primalCount;
  it.q = q;
  it.lower = lower;
  it.upper = upper;
  it.index = ints(2 * n);
  it.sign = doubles(2 * n);
  it.bound = doubles(2 * n);
  it.sides = 0;
  it.primalSides = 0;
  for (let i = 0; i < n; i++) {
    if (lower[i] < upper[i]) {
      it.addSide(i, 1, lower[i]);
      it.addSide(i, -1, upper[i]);
    }
    if (i < primalCount) it.primalSides = it.sides;
  }
  directionX.clear(n);
  it.point = Point.around(x, it.sides);
  it.direction = Point.around(directionX, it.sides);
  it.trial = Point.around(trialX, it.sides);
  it.change = doubles(it.sides);
  it.rowResidual = doubles(n);
  it.sideResidual = doubles(it.sides);
  it.weights = doubles(n);
  return it;
}

export function sideCount(it: Iterate): i32 {
  return it.sides;
}

/** pᵀz */
export function complementarityGap(it: Iterate): f64 {
  return dot(it.point.p, it.point.z, it.sides);
}

/** What the gap is measured against: |cᵀx| for a programme, else the size of the terms of qᵀx. */
export function objectiveSize(it: Iterate, isProgram: bool): f64 {
  const x = it.point.x;
  if (isProgram) return abs(dot(it.q, x, it.primalCount));
  let total: f64 = 0;
  for (let i = 0; i < it.n; i++) total += abs(it.q[i] * x[i]);
  return total;
}

/**
 * Writes −1 where the lower bound holds, 1 where the upper does, and 0 elsewhere. A bound holds where p is vanishing and z
 * is not: told by their last changes (Tapia), or by their sizes.
 */
export function guessSupport(it: Iterate, byChange: bool, support: Doubles): void {
  for (let i = 0; i < it.n; i++) support[i] = it.isFixed(i) ? -1 : 0;
  for (let k = 0; k < it.sides; k++) {
    const p = it.point.p[k];
    const z = it.point.z[k];
    const isClear = !byChange || p < 1e-6 * z || z < 1e-6 * p;
    if (isClear ? p < z : it.direction.p[k] / p < it.direction.z[k] / z) support[it.index[k]] = -it.sign[k];
  }
}
