import { normInf } from '../../linalg/vector';
import { project } from '../box-lcp';
import type { Search } from '../search';
import { emptyPoint, type Point, type Sides } from './sides';

/** A bound this many times further away than the estimate is large has no say in the start. */
const FAR = 1e3;

/** Mehrotra's start: a least-squares estimate of the solution, pushed well inside the bounds. */
export function startingPoint(search: Search, sides: Sides): Point {
  const point = emptyPoint(search.n, sides);
  const { p, z } = point;
  const { x, s } = estimate(search, sides);
  point.x.set(x);
  const size = Math.max(normInf(x), normInf(s)) || 1;
  const near: number[] = [];
  for (let k = 0; k < sides.count; k++) {
    p[k] = sides.sign[k] * (x[sides.index[k]] - sides.bound[k]);
    z[k] = sides.sign[k] * s[sides.index[k]];
    if (p[k] <= FAR * size) near.push(k);
  }

  // The distance of a programme's dual from its bound is a dual quantity, and its multiplier a primal one.
  const primal = (k: number): Float64Array => (k < sides.primalCount ? p : z);
  const dual = (k: number): Float64Array => (k < sides.primalCount ? z : p);
  let primalShift = 1e-4 * size;
  let dualShift = 1e-4 * size;
  for (const k of near) {
    primalShift = Math.max(primalShift, -1.5 * primal(k)[k]);
    dualShift = Math.max(dualShift, -1.5 * dual(k)[k]);
  }
  let [gap, primalSum, dualSum] = [0, 0, 0];
  for (const k of near) {
    gap += (primal(k)[k] + primalShift) * (dual(k)[k] + dualShift);
    primalSum += primal(k)[k] + primalShift;
    dualSum += dual(k)[k] + dualShift;
  }
  const mu = near.length > 0 ? gap / near.length : size * size;
  for (let k = 0; k < sides.count; k++) {
    if (p[k] > FAR * size) z[k] = mu / p[k];
    else {
      primal(k)[k] += primalShift + gap / (2 * dualSum);
      dual(k)[k] += dualShift + gap / (2 * primalSum);
    }
  }
  return point;
}

/** Solves (M + I)Δx = −s from the point of the box nearest 0; for a programme, the primal and the dual part apart. */
function estimate(search: Search, sides: Sides): { x: Float64Array; s: Float64Array } {
  const { lcp, n, system } = search;
  const primalCount = lcp.program?.primalCount ?? n;
  const x = project(lcp, new Float64Array(n));
  const s = search.slack(x);
  const d = new Float64Array(n);
  for (let i = 0; i < n; i++) d[i] = lcp.lower[i] === lcp.upper[i] ? Infinity : i < primalCount ? 1 : 1e-6;
  for (let k = 0; k < sides.count; k++) d[sides.index[k]] = 1;
  if (!system.factor(d)) return { x, s };

  const forPrimal = s.slice();
  const forDual = lcp.program ? s.slice().fill(0, primalCount) : forPrimal;
  if (lcp.program) system.solve(forDual, forDual);
  if (lcp.program) forPrimal.fill(0, 0, primalCount);
  system.solve(forPrimal, forPrimal);
  for (let i = 0; i < n; i++) {
    x[i] -= i < primalCount ? forPrimal[i] : forDual[i];
    s[i] = d[i] === Infinity ? 0 : d[i] * (i < primalCount ? forDual[i] : forPrimal[i]);
  }
  return { x, s };
}
