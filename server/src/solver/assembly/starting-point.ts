// The loops of ../interior/starting-point.ts.
import { Doubles } from '../../linalg/assembly/memory';
import { normInf } from '../../linalg/assembly/vectors';
import { Iterate } from './iterate';

/** A bound this many times further away than the estimate is large has no say in the start. */
const FAR: f64 = 1e3;

/** Puts x on the point of the box nearest 0, and writes the shift for the least-squares estimate. */
export function beginEstimate(it: Iterate, shift: Doubles): void {
  for (let i = 0; i < it.n; i++) {
    it.point.x[i] = min(max(0, it.lower[i]), it.upper[i]);
    shift[i] = it.isFixed(i) ? Infinity : i < it.primalCount ? 1 : 1e-6;
  }
  for (let k = 0; k < it.sides; k++) shift[it.index[k]] = 1;
}

/** Moves x by the solutions for the primal and for the dual part of s, and writes the s that goes with it. */
export function endEstimate(it: Iterate, shift: Doubles, forPrimal: Doubles, forDual: Doubles, s: Doubles): void {
  for (let i = 0; i < it.n; i++) {
    const isPrimal = i < it.primalCount;
    it.point.x[i] -= isPrimal ? forPrimal[i] : forDual[i];
    s[i] = it.isFixed(i) ? 0 : shift[i] * (isPrimal ? forDual[i] : forPrimal[i]);
  }
}

/** Sets p and z from the estimates x and s, inside the bounds by at least `margin` times the size of the estimates. */
export function pushInside(it: Iterate, s: Doubles, margin: f64): void {
  const x = it.point.x;
  const p = it.point.p;
  const z = it.point.z;
  const size = max(normInf(x, it.n), normInf(s, it.n)) || 1;
  const far = FAR * max(margin, 1) * size;
  let primalShift = margin * size;
  let dualShift = margin * size;
  for (let k = 0; k < it.sides; k++) {
    p[k] = it.sign[k] * (x[it.index[k]] - it.bound[k]);
    z[k] = it.sign[k] * s[it.index[k]];
    if (p[k] > far) continue;
    primalShift = max(primalShift, -1.5 * primal(it, k)[k]);
    dualShift = max(dualShift, -1.5 * dual(it, k)[k]);
  }

  let near = 0;
  let gap: f64 = 0;
  let primalSum: f64 = 0;
  let dualSum: f64 = 0;
  for (let k = 0; k < it.sides; k++) {
    if (p[k] > far) continue;
    near++;
    gap += (primal(it, k)[k] + primalShift) * (dual(it, k)[k] + dualShift);
    primalSum += primal(it, k)[k] + primalShift;
    dualSum += dual(it, k)[k] + dualShift;
  }
  const mu = near > 0 ? gap / near : size * size;
  for (let k = 0; k < it.sides; k++) {
    if (p[k] > far) z[k] = mu / p[k];
    else {
      primal(it, k)[k] += primalShift + gap / (2 * dualSum);
      dual(it, k)[k] += dualShift + gap / (2 * primalSum);
    }
  }
}

// The distance of a programme's dual from its bound is a dual quantity, and its multiplier a primal one.

function primal(it: Iterate, k: i32): Doubles {
  return k < it.primalSides ? it.point.p : it.point.z;
}

function dual(it: Iterate, k: i32): Doubles {
  return k < it.primalSides ? it.point.z : it.point.p;
}
