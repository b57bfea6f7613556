import { multiply } from '../../linalg/matrix';
import { dot, normInf } from '../../linalg/vector';
import { START_STAGE } from '../../protocol';
import { LOGARITHMIC } from '../../kernel-functions/built-in/power-kernels';
import { SILENT } from '../core/monitor';
import type { Program } from '../problem/problem';
import { BorderedSystem } from './bordered-system';
import { InteriorPoint, TO_BOUNDARY } from './interior-point';
import type { MixedForm } from '../problem/mixed-form';
import { withPath, type PathState } from './path-state';
import { withTask } from '../core/task';

const MAX_SEARCH_STEPS = 60;
const MAX_CENTRING_STEPS = 200;
/** When the residual has shrunk by this factor and a full step is still blocked, any interior is too thin to use. */
const THINNEST = 1e-7;

/** Moves the run to a strictly feasible point, and says whether it found one. */
export function findInterior(path: PathState): boolean {
  path.attempt.beginStage(START_STAGE);
  return approachCentralPath(path) || (!path.budget.reached() && !path.isMonotone() && solveForInterior(path));
}

/**
 * Moves the run to an exactly centred point of a larger problem, with one more pair t and sₜ:
 * s = Mz + q + tr and sₜ = λ − rᵀz. It is monotone when M is. Its solutions have t = 0, and so solve the problem
 * itself, once that has a solution that is not much larger than `reach` times its data.
 */
export function embed(path: PathState, reach: number): InteriorPoint {
  const { form, matrix, epsilon } = path;
  const start = placeInScale(path.restart(), path.form, reach * form.dataSize());
  // t vanishes only if μ outweighs zᵀMz at the start.
  const lift = Math.max(1, (2 * dot(start.z, multiply(form.M, start.z))) / (start.mu * (form.pairs || 1)));
  start.s.forEach((value, i) => (start.s[i] = lift * value));
  const mu = lift * start.mu;
  const border = new Float64Array(form.q.length);
  start.residual(border);

  const q = new Float64Array(border.length + 1).fill(mu + dot(border, start.z));
  q.set(form.q);
  const embedded = new InteriorPoint(form, new BorderedSystem(matrix, border), epsilon, q);
  embedded.z.fill(1).set(start.z);
  embedded.s.fill(mu).set(start.s);
  embedded.mu = path.embeddingMu = mu;
  return (path.iterate = embedded);
}

/** Damped Newton steps towards the central path at the iterate's μ, until `isClose`. Says whether it got there. */
export function centre(path: PathState, isClose: () => boolean): boolean {
  const { iterate } = path;
  iterate.shift.fill(0);
  iterate.setCentringTarget();
  for (let step = 0; !isClose(); step++) {
    if (step === MAX_CENTRING_STEPS || path.newtonDirection() !== undefined) return false;
    iterate.measure(LOGARITHMIC);
    const alpha = iterate.descend(LOGARITHMIC, Math.min(1, TO_BOUNDARY * iterate.stepToBoundary()));
    if (alpha === 0) return false;
    iterate.setCentringTarget();
    path.report(NaN, alpha, NaN);
  }
  return true;
}

/** A centred point whose equilibrated x and s have about the given size. */
export function placeInScale(iterate: InteriorPoint, form: MixedForm, size: number): InteriorPoint {
  const { row, column } = form.scaling;
  let meanLog = 0;
  for (let i = form.firstPair; i < row.length; i++) meanLog += Math.log(column[i] / row[i]) / form.pairs;
  iterate.mu = size * size * Math.exp(meanLog);
  for (let i = form.firstPair; i < row.length; i++) {
    iterate.z[i] = size * column[i];
    iterate.s[i] = iterate.mu / iterate.z[i];
  }
  return iterate;
}

/** Newton's method for the central path, from an infeasible point. Its first full step lands on s = Mz + q. */
export function approachCentralPath(path: PathState, shrinkX: number = 1): boolean {
  const iterate = placeInScale(path.restart(), path.form, path.form.dataSize());
  // With x small beside s, the diagonal s/x dominates the Newton systems, whatever the class of M.
  iterate.z.set(iterate.z.map((value) => shrinkX * value));
  iterate.mu *= shrinkX;
  const { shift } = iterate;
  iterate.residual(shift);
  iterate.setCentringTarget();
  path.report(normInf(shift), NaN, NaN);
  for (let step = 0, nu = 1; step < MAX_SEARCH_STEPS && nu > THINNEST; step++) {
    const before = normInf(shift);
    if (path.newtonDirection() !== undefined) return false;
    const alpha = Math.min(1, TO_BOUNDARY * iterate.stepToBoundary());
    iterate.move(alpha);
    iterate.residual(shift);
    iterate.setCentringTarget();
    path.report(normInf(shift), alpha, NaN);
    // Regularisation lets a full step through where there is no interior, but leaves a residual behind.
    if (alpha === 1 && normInf(shift) <= Math.max(1e-6 * before, path.epsilon / 1000)) return true;
    if (alpha < 1e-8 || (alpha === 1 && normInf(shift) > 0.01 * before)) return false;
    nu *= alpha < 1 ? 1 - alpha : normInf(shift) / before;
  }
  return false;
}

/** The inequalities z > 0, Mz + q > 0 as a linear programme, on which the search works whatever the class of M. */
function solveForInterior(path: PathState): boolean {
  const { M, q, firstPair, scaling } = path.form;
  const isFree = (i: number): boolean => i < firstPair;
  const inequalities: Program = {
    kind: 'program',
    sense: 'minimise',
    constant: 0,
    c: scaling.column.map((scale, i) => (isFree(i) ? 0 : 1 / scale)),
    A: M,
    rowBounds: { lower: q.map((value) => -value), upper: q.map((value, i) => (isFree(i) ? -value : Infinity)) },
    columnBounds: { lower: q.map((_, i) => (isFree(i) ? -Infinity : 0)), upper: q.map(() => Infinity) },
  };
  const follow = (search: PathState): boolean => {
    const isFound = approachCentralPath(search);
    path.attempt.beginStage(START_STAGE);
    if (!isFound) return false;
    const iterate = path.restart();
    iterate.z.set(search.form.toBox(search.iterate.z).subarray(0, q.length));
    iterate.s.set(multiply(M, iterate.z).map((product, i) => (isFree(i) ? 0 : product + q[i])));
    return iterate.s.every((value, i) => isFree(i) || value > 0);
  };
  return withTask({ ...path.attempt.task, problem: inequalities, monitor: SILENT }, (task) =>
    withPath(task, START_STAGE, follow),
  );
}
