import { entry, multiply } from '../../../linalg/matrix';
import type { ToleratingSystem } from '../../../linalg/shifted-system';
import { addScaled, dot, normInf } from '../../../linalg/vector';
import type { ScaledLcp } from '../../core/scaled-lcp';
import type { Iterate } from './iterate';

/** How far inside the bounds to start, as a multiple of the estimated solution. */
const MARGIN = 1e-4;
/** A bound this many times further away than the estimate is large has no say in the start. */
const FAR = 1e3;
/** In the estimate, on the diagonal of a saddle's free duals. */
const DUAL_SHIFT = 1e-6;
/**
 * In place of 1 for a symmetric M that resists a uniform x by less than this share of its diagonal. Such a soft mode makes
 * the solution far larger than q.
 */
const SOFT = { share: 0.1, shift: 1e-4 };
/** Mehrotra's factor on the worst violation of a sign. */
const PUSH = 1.5;

/** Mehrotra's start: a least-squares estimate of the solution, pushed inside the bounds by `margin` times its size. */
export function moveToStart(iterate: Iterate, system: ToleratingSystem, margin = MARGIN): void {
  pushInside(iterate, estimate(iterate, system), margin);
  fitBetweenBounds(iterate);
}

/** Solves (M + I)Δx = −s from the origin; for a saddle, the primal and the dual part apart. Gives the s that goes with x. */
function estimate(iterate: Iterate, system: ToleratingSystem): Float64Array {
  const { lcp, x, index } = iterate;
  const { split } = iterate.saddle;
  x.set(lcp.origin());
  const s = lcp.slack(x);
  const shift = new Float64Array(x.length).fill(1).fill(DUAL_SHIFT, split);
  for (let k = iterate.primalSides; k < index.length; k++) shift[index[k]] = 1;
  for (const i of iterate.fixed) shift[i] = Infinity;
  if (hasSoftMode(lcp)) shift.forEach((value, i) => (shift[i] = SOFT.shift * value));
  if (!system.factor(shift)) return s;

  const solved = (b: Float64Array): Float64Array => {
    system.solve(b, b, 'unchecked', Infinity);
    return b;
  };
  const isSaddle = split < x.length;
  const forPrimal = solved(s.slice().fill(0, 0, isSaddle ? split : 0));
  addScaled(x.subarray(0, split), -1, forPrimal);
  // The duals must balance the gradient where the constraints hold. At the origin that of a QP may be far smaller, or 0.
  const forDual = isSaddle ? solved(lcp.slack(x).fill(0, split)) : forPrimal;
  addScaled(x.subarray(split), -1, forDual.subarray(split));
  for (let i = 0; i < x.length; i++) s[i] = shift[i] === Infinity ? 0 : shift[i] * (i < split ? forDual : forPrimal)[i];
  return s;
}

function hasSoftMode({ M, q, system, scaling: { column } }: ScaledLcp): boolean {
  if (!system.isSymmetric) return false;
  const uniform = column.map((scale) => 1 / scale);
  const diagonal = q.reduce((sum, _, i) => sum + entry(M, i, i) * uniform[i] ** 2, 0);
  return dot(uniform, multiply(M, uniform)) < SOFT.share * diagonal;
}

function pushInside({ x, p, z, index, sign, bound, primalSides }: Iterate, s: Float64Array, margin: number): void {
  const size = Math.max(normInf(x), normInf(s)) || 1;
  for (let k = 0; k < p.length; k++) {
    p[k] = sign[k] * (x[index[k]] - bound[k]);
    z[k] = sign[k] * s[index[k]];
  }
  const far = FAR * Math.max(margin, 1) * size;
  let [primalShift, dualShift, primalSum, dualSum, products, nearCount] = [margin * size, margin * size, 0, 0, 0, 0];
  for (let k = 0; k < p.length; k++) {
    if (p[k] > far) continue;
    const primal = k < primalSides ? p[k] : z[k];
    const dual = k < primalSides ? z[k] : p[k];
    primalShift = Math.max(primalShift, -PUSH * primal);
    dualShift = Math.max(dualShift, -PUSH * dual);
    primalSum += primal;
    dualSum += dual;
    products += primal * dual;
    nearCount++;
  }
  const gap = products + primalShift * dualSum + dualShift * primalSum + nearCount * primalShift * dualShift;
  const primalPush = primalShift + gap / (2 * (dualSum + nearCount * dualShift));
  const dualPush = dualShift + gap / (2 * (primalSum + nearCount * primalShift));
  for (let k = 0; k < p.length; k++) {
    if (p[k] > far) z[k] = (nearCount > 0 ? gap / nearCount : size * size) / p[k];
    else {
      p[k] += k < primalSides ? primalPush : dualPush;
      z[k] += k < primalSides ? dualPush : primalPush;
    }
  }
}

/** Two distances that were pushed apart become shares of their interval. The products pz stay as they are. */
function fitBetweenBounds({ x, p, z, index, bound }: Iterate): void {
  for (let k = 1; k < p.length; k++) {
    if (index[k] !== index[k - 1]) continue;
    const share = (bound[k] - bound[k - 1]) / (p[k] + p[k - 1]);
    if (!(share < 1)) continue;
    for (let side = k - 1; side <= k; side++) {
      p[side] *= share;
      z[side] /= share;
    }
    x[index[k]] = p[k - 1] < p[k] ? bound[k - 1] + p[k - 1] : bound[k] - p[k];
  }
}
