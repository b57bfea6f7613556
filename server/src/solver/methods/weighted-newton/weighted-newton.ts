import { normInf } from '../../../linalg/vector';
import { ALPHA, GAP, MU, RESIDUAL, STEPS } from '../../core/columns';
import { tryInTurn, type Approach } from '../../core/fall-back';
import type { Method } from '../../core/method';
import { withPath, type PathState } from '../../path-following/path-state';
import { longestStep } from '../../path-following/step-search';
import { proveInfeasibility } from '../../postsolve/certificates/infeasibility';
import { polishAt } from '../../postsolve/polish';
import { ALL_FORMS } from '../../problem/conversion';
import { lpSolver } from '../mehrotra/lp-solver';

/** The sizes of x and s, as multiples of the data's. */
interface Start {
  readonly x: number;
  readonly s: number;
  /** Why it is tried after a stall. */
  readonly reason?: string;
}

const STARTS: readonly Start[] = [
  { x: 10, s: 10 },
  { x: 1e6, s: 1e6, reason: 'the solution may be large' },
  { x: 1e-3, s: 1, reason: 'a small x may be past a bend of the path' },
];
/** No product xᵢsᵢ may fall below this share of its target. */
const WIDTH = 0.01;
/** The share of the way back to the start at which a step is aimed. */
const CENTRING = { least: 0.01, most: 0.5 };
/** The share of the path that is left when the products are near enough to w to be polished. */
const POLISH_FROM = 1e-14;
/** From one start. */
const MOST_STEPS = 200;

export const WEIGHTED_NEWTON: Method = {
  name: 'weighted_newton',
  help: 'Long Newton steps towards xs = w from an infeasible start. For a weighted LCP with a sufficient M.',
  settings: [],
  needs: 'sufficient',
  forms: ALL_FORMS,
  columns: [STEPS, MU, GAP, RESIDUAL, ALPHA],
  seeksCertificate: true,
  run: (task) =>
    withPath(task, 'weighted Newton', (path) => {
      const approaches = STARTS.map((start): Approach => ({
        note: start.reason && `It stalled: starting again, since ${start.reason}.`,
        run() {
          follow(path, start);
          const seeksCertificate = !start.reason && !path.attempt.isOver;
          return path.attempt.result(seeksCertificate ? proveInfeasibility(task, lpSolver(task)) : undefined);
        },
      }));
      return tryInTurn(task, approaches);
    }),
};

/** The path xs = w + t(x₀s₀ − w), s − Mx − q = tr⁰, as t falls from 1 to 0. */
function follow(path: PathState, start: Start): void {
  const { form, attempt } = path;
  const iterate = path.restart();
  const { z, s, shift, target, products, firstPair } = iterate;
  // Even sizes after equilibration, and not even products, keep the units of the rows from bending the path.
  const size = form.dataSize();
  for (let i = firstPair; i < z.length; i++) {
    z[i] = start.x * size * form.scaling.column[i];
    s[i] = (start.s * size) / form.scaling.row[i];
  }
  const c = z.map((x, i) => x * s[i]);
  const mu0 = (iterate.mu = iterate.meanProduct());
  const w = form.weights ?? new Float64Array(z.length);
  const centre = (i: number, t: number): number => w[i] + t * (c[i] - w[i]);
  const setTarget = (t: number, share: number): void => {
    iterate.residual(shift);
    shift.forEach((value, i) => (shift[i] = (1 - share) * value));
    for (let i = firstPair; i < z.length; i++) target[i] = centre(i, share * t) - z[i] * s[i];
  };

  for (let t = 1, steps = 0; steps < MOST_STEPS; steps++) {
    setTarget(t, 0);
    const residual = Math.max(normInf(shift), iterate.naturalResidual());
    if (path.newtonDirection()) return;
    const blocked = 1 - Math.min(1, iterate.stepToBoundary());
    const sigma = Math.min(Math.max(blocked ** 2, CENTRING.least), CENTRING.most);
    setTarget(t, sigma);
    if (path.newtonDirection('same factors')) return;

    const after = (alpha: number): number => t * (1 - alpha + alpha * sigma);
    const alpha = longestStep(
      (trial) =>
        iterate.staysPositive(trial) &&
        products.every((product, k) => product >= WIDTH * centre(firstPair + k, after(trial))),
    );
    iterate.move(alpha);
    t = after(alpha);
    iterate.mu = t * mu0;
    path.report(residual, alpha, NaN);
    const x = attempt.lcp.scaled(rounded(path, w));
    if (t < POLISH_FROM || alpha === 0 || attempt.offer(x)) polishAt(attempt, x);
    if (attempt.isOver || alpha === 0) return;
  }
}

/** The box's x, with 0 where a pair without weight is clearly heading there. */
function rounded({ form, iterate: { z, s } }: PathState, w: Float64Array): Float64Array {
  const { row, column } = form.scaling;
  const isZero = (i: number): boolean => i >= form.firstPair && w[i] === 0 && z[i] / column[i] < s[i] * row[i];
  return form.xInBox(
    z.map((value, i) => (isZero(i) ? 0 : value)),
    s,
  );
}
