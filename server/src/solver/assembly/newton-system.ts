// The loops of ../interior/newton-system.ts.
import { Doubles } from '../../linalg/assembly/memory';
import { normInf } from '../../linalg/assembly/vectors';
import { Iterate } from './iterate';

/** Returns the largest residual. */
export function updateResiduals(it: Iterate, Mx: Doubles): f64 {
  const x = it.point.x;
  const p = it.point.p;
  const z = it.point.z;
  const rowResidual = it.rowResidual;
  for (let i = 0; i < it.n; i++) rowResidual[i] = it.isFixed(i) ? 0 : Mx[i] + it.q[i];
  for (let k = 0; k < it.sides; k++) {
    const i = it.index[k];
    rowResidual[i] -= it.sign[k] * z[k];
    const residual = it.sign[k] * (x[i] - it.bound[k]) - p[k];
    // Far from a bound, the difference is only the rounding of p.
    it.sideResidual[k] = abs(residual) > 1e-15 * p[k] ? residual : 0;
  }
  return max(normInf(it.sideResidual, it.sides), normInf(rowResidual, it.n));
}

/** shift ← Σ z/p + regularisation, with the fixed unknowns left out. */
export function newtonShift(it: Iterate, regularisation: f64, shift: Doubles): void {
  const weights = it.weights;
  weights.clear(it.n);
  for (let k = 0; k < it.sides; k++) weights[it.index[k]] += it.point.z[k] / it.point.p[k];
  for (let i = 0; i < it.n; i++) shift[i] = it.isFixed(i) ? Infinity : weights[i] + regularisation;
}

/** For the direction that removes the residuals and has zΔp + pΔz = change. */
export function newtonRightSide(it: Iterate, rightSide: Doubles): void {
  const p = it.point.p;
  const z = it.point.z;
  for (let i = 0; i < it.n; i++) rightSide[i] = -it.rowResidual[i];
  for (let k = 0; k < it.sides; k++) {
    rightSide[it.index[k]] += (it.sign[k] * (it.change[k] - z[k] * it.sideResidual[k])) / p[k];
  }
}

/** What the trial Δx leaves of the right side, without the regularisation. Returns its largest entry. */
export function newtonError(it: Iterate, rightSide: Doubles, Mdx: Doubles, error: Doubles): f64 {
  const dx = it.trial.x;
  for (let i = 0; i < it.n; i++) error[i] = it.isFixed(i) ? 0 : rightSide[i] - Mdx[i] - it.weights[i] * dx[i];
  return normInf(error, it.n);
}

/** The trial's Δp and Δz, from its Δx. */
export function completeTrial(it: Iterate): void {
  const trial = it.trial;
  const p = it.point.p;
  const z = it.point.z;
  for (let k = 0; k < it.sides; k++) {
    const dp = it.sign[k] * trial.x[it.index[k]] + it.sideResidual[k];
    trial.p[k] = dp;
    trial.z[k] = (it.change[k] - z[k] * dp) / p[k];
  }
}
