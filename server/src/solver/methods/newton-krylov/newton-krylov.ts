import type { Iteration, IterativeSolve, IterationLimits, ShiftedSystem } from '../../../linalg/shifted-system';
import { addScaled, normInf } from '../../../linalg/vector';
import { ActiveSetProgress, FEW } from '../../core/active-set-progress';
import { Attempt } from '../../core/attempt';
import { RESIDUAL, STEPS } from '../../core/columns';
import type { Method } from '../../core/method';
import { gaveUp } from '../../core/result';
import type { ScaledLcp } from '../../core/scaled-lcp';
import { START_SETTINGS } from '../../core/settings';
import { startOf } from '../../core/start';
import { activeSetAt, exchange, FREE, NOISE, offerSettled, restOnBounds, type ActiveSet } from '../../postsolve/polish';
import { largestResidual } from '../../problem/box-lcp';

const MOST_STEPS = 50;
const POLISHING_ROUNDS = 3;
/** Needed where the products are in single precision. */
const MOST_REFINEMENTS = 4;
/** Accuracy is wasted on a wrong active set, so a step lowers the residual in step with the share of misplaced unknowns. */
const REDUCTION = { perShare: 3, least: 0.1, most: 1e-4 };
/** The sweeps before a step double whenever the active set creeps. */
const MOST_SWEEPS = 256;

export const NEWTON_KRYLOV: Method = {
  name: 'newton_krylov',
  help: 'Active-set Newton steps, solved by Krylov methods with incomplete factors or algebraic multigrid. For large, well-conditioned M, grids and meshes.',
  settings: START_SETTINGS,
  columns: [STEPS, RESIDUAL, { key: 'products', heading: 'products', help: 'Products with M in this step.' }],
  run(task) {
    if (!task.lcp.hasPositiveDiagonal)
      return { failure: gaveUp('The diagonal of M is not positive; try method = auto.') };
    const attempt = new Attempt(task, 'Newton–Krylov');
    takeSteps(attempt);
    return attempt.result();
  },
};

function takeSteps(attempt: Attempt): void {
  const { lcp } = attempt;
  const { productsPerDigit, sweeps: firstSweeps } = lcp.system.effort?.() ?? { productsPerDigit: 0, sweeps: 0 };
  const x = startOf(attempt.task);
  const s = lcp.slack(x);
  const zeros = new Float64Array(lcp.n);
  let activeSet = activeSetAt(lcp, x, zeros);
  let [misplaced, sweeps] = [exchange(lcp, activeSet, x, s, NOISE * normInf(x)), firstSweeps];
  const progress = new ActiveSetProgress(lcp, x, largestResidual(lcp, x, s));
  attempt.report({ residual: progress.leastResidual }, () => x);

  for (let count = 0; count < MOST_STEPS && !progress.hasStalled && attempt.mayStep(); count++) {
    if (count > 0 && progress.relax(x, misplaced, sweeps)) {
      activeSet = activeSetAt(lcp, x, zeros);
      lcp.slack(x, s);
    }
    const step = newtonStep(lcp, activeSet, x, s, misplaced, productsPerDigit);
    if (step.end === 'too slow') break;
    const residual = largestResidual(lcp, x, s);
    attempt.report({ residual, extra: { products: step.products } }, () => x);
    if (step.end === 'settled') {
      const d = restOnBounds(lcp, activeSet, x, 0);
      const limits = { reduction: REDUCTION.most, productsPerDigit };
      return void offerSettled(attempt, activeSet, x, 0, (b, out) => solverOf(lcp.system)(d, b, out, limits));
    }

    ({ misplaced } = step);
    progress.observe(x, residual, misplaced);
    if (progress.isCreeping) sweeps = Math.min(2 * sweeps, MOST_SWEEPS);
  }
  attempt.offer(progress.bestX);
}

interface Step {
  readonly end: 'settled' | 'unsettled' | 'too slow';
  readonly misplaced: number;
  readonly products: number;
}

/** Solves on the active set, and updates it. When that was all but right, the step goes on to polish x. */
function newtonStep(
  lcp: ScaledLcp,
  activeSet: ActiveSet,
  x: Float64Array,
  s: Float64Array,
  misplaced: number,
  productsPerDigit: number,
): Step {
  const fewToPolish = Math.min(FEW, lcp.n / 100);
  for (let round = 0, products = 0; ; round++) {
    const isLast = round > 0 && misplaced === 0;
    const rough = Math.min(Math.max((REDUCTION.perShare * misplaced) / lcp.n, REDUCTION.most), REDUCTION.least);
    const iteration = solveFree(lcp, activeSet, x, s, { reduction: isLast ? 0 : rough, productsPerDigit });
    products += iteration.products;
    if (!iteration.hasConverged) return { end: 'too slow', misplaced, products };
    misplaced = exchange(lcp, activeSet, x, s, NOISE * normInf(x));
    if (isLast && misplaced === 0) return { end: 'settled', misplaced, products };
    if (misplaced > (round < POLISHING_ROUNDS ? fewToPolish : 0)) return { end: 'unsettled', misplaced, products };
  }
}

/** Puts x on the bounds of the active set, and lowers sᵢ in the free rows, at most down to rounding. Keeps s = Mx + q. */
function solveFree(
  lcp: ScaledLcp,
  activeSet: ActiveSet,
  x: Float64Array,
  s: Float64Array,
  limits: IterationLimits,
): Iteration {
  const iterate = solverOf(lcp.system);
  const [move, change] = [x.slice(), new Float64Array(x.length)];
  const d = restOnBounds(lcp, activeSet, x, 0);
  // Few unknowns move, and a dense product passes over the rest.
  addScaled(move, -1, x);
  lcp.system.multiply(move, change);
  addScaled(s, -1, change);
  for (let round = 1, products = 0; ; round++) {
    const step = s;
    for (let i = 0; i < x.length; i++) if (activeSet[i] !== FREE) step[i] = 0;
    const toRounding = (Number.EPSILON * Math.max(normInf(x), normInf(lcp.q))) / normInf(step) || 0;
    const iteration = iterate(d, step, step, { ...limits, reduction: Math.max(limits.reduction, toRounding) });
    if (iteration.hasConverged) addScaled(x, -1, step);
    lcp.slack(x, s);
    products += iteration.products;
    if (!iteration.hasConverged || !iteration.isPartial || round === MOST_REFINEMENTS)
      return { ...iteration, products };
  }
}

/** By factors, for an M whose complete ones cost no more than incomplete ones. */
function solverOf(system: ShiftedSystem): IterativeSolve {
  if (system.iterate) return system.iterate;
  return (d, b, out) => {
    const hasConverged = system.factor(d);
    if (hasConverged) system.solve(b, out);
    return { products: 1, hasConverged };
  };
}
