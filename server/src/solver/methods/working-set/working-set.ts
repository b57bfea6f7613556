import { isSymmetric } from '../../../linalg/structure';
import { dot, normInf } from '../../../linalg/vector';
import { Attempt } from '../../core/attempt';
import { RESIDUAL, STEPS } from '../../core/columns';
import type { Method } from '../../core/method';
import { gaveUp } from '../../core/result';
import type { ScaledLcp } from '../../core/scaled-lcp';
import { START_SETTINGS } from '../../core/settings';
import { startOf } from '../../core/start';
import { activeSetAt, exchange, FREE, NOISE, polish, type ActiveSet } from '../../postsolve/polish';
import { largestResidual, type BoxLcp } from '../../problem/box-lcp';
import { CoordinateDescent } from './coordinate-descent';
import { minimiseOnFace } from './face';

/** Moves of coordinate descent in the first step. Later there is one for each free unknown, so the set can double. */
const FIRST_MOVES = 50;
/**
 * Coordinate descent passes over near copies of a free column. For each move that frees nothing, so many come in by
 * their sᵢ.
 */
const ENTRANTS_PER_IDLE_MOVE = 0.3;
/** On the diagonal, so that a singular face has factors. Beside soft constraints, rounding would lose the duals under less. */
const PROXIMAL_WEIGHT = { withBounds: 1e-11, withConstraints: 1e-6 };
/** An x so many times the first residual is running off, as it does when there is no solution. */
const RUNAWAY = 1e8;
const MOST_STEPS = 300;
/** The weight on a programme's duals: a constraint gives way by so many times its dual. */
const SOFTNESS = { first: 100, shrinking: 0.3, least: 1e-7 };
/** As a share of the unknowns. More come in only while they stay free: a face of low rank sends them back, at a solve each. */
const LEAST_ENTRANTS = 1 / 16;
/** Times n³ multiplications: half of what an interior-point solve takes, to which `auto` then goes on. */
const MOST_WORK = 1;
/** The solves for an unknown that meets a bound, and a product with M, run so many times slower than a factorisation. */
const [STOP_COST, PRODUCT_COST] = [3, 5];

export const WORKING_SET: Method = {
  name: 'working_set',
  help: 'Grows a small set of free unknowns, and minimises over it. For symmetric M, however ill-conditioned, or a QP with few constraints, when most unknowns end at a bound.',
  settings: START_SETTINGS,
  needs: 'positive semidefinite',
  columns: [STEPS, RESIDUAL, { key: 'free', heading: 'free', help: 'Unknowns between their bounds.' }],
  run(task) {
    const { hasPositiveDiagonal, system, M, program } = task.lcp;
    if (!program && (!hasPositiveDiagonal || !(system.isSymmetric ?? isSymmetric(M)))) {
      return { failure: gaveUp('M is not symmetric with a positive diagonal; try method = auto.') };
    }
    const attempt = new Attempt(task, 'working set');
    if (program) growWithConstraints(attempt, program.primalCount);
    else growWorkingSet(attempt);
    return attempt.result();
  },
};

/** Every step lowers ½xᵀMx + qᵀx, so no working set comes twice. */
function growWorkingSet(attempt: Attempt): void {
  const { lcp, task } = attempt;
  const { q } = lcp;
  const descent = new CoordinateDescent(lcp);
  // Not from another method's point, in which far too many unknowns are free.
  const x = startOf({ ...task, start: undefined });
  const s = lcp.slack(x);
  const largestX = RUNAWAY * Math.max(normInf(s), normInf(x));
  let free = freeUnknowns(workingSetAt(lcp, x, s)).length;
  attempt.report({ residual: largestResidual(lcp, x, s) }, () => x);

  for (let count = 0, moves = FIRST_MOVES, last = Infinity; count < MOST_STEPS && attempt.mayStep(); count++) {
    descent.run(x, s, moves);
    const working = workingSetAt(lcp, x, s);
    freeWorst(lcp, working, s, Math.ceil(ENTRANTS_PER_IDLE_MOVE * (moves - (freeUnknowns(working).length - free))));
    if (!descendOnFace(lcp, working, x, s, () => PROXIMAL_WEIGHT.withBounds)) break;
    if (!(normInf(x) <= largestX)) return;

    const step = review(attempt, x, s);
    const objective = (dot(x, s) + dot(x, q)) / 2;
    if (step.misplaced === 0 || !(objective < last)) {
      polish(attempt, x, step.activeSet);
      break;
    }
    [last, free] = [objective, step.free];
    moves = Math.min(Math.max(FIRST_MOVES, free), 2 * step.misplaced);
  }
  if (!attempt.isSolved) attempt.offer(x);
}

/**
 * For a convex QP. Coordinate descent would break its constraints, so unknowns come in by their sᵢ alone. A weight on the
 * duals makes the constraints soft at first, when too few unknowns are free to meet them.
 */
function growWithConstraints(attempt: Attempt, primalCount: number): void {
  const { lcp } = attempt;
  const x = startOf({ ...attempt.task, start: undefined });
  const s = lcp.slack(x);
  const largestX = (RUNAWAY / SOFTNESS.least) * Math.max(normInf(s), normInf(x));
  attempt.report({ residual: largestResidual(lcp, x, s) }, () => x);

  let [entrants, softness, work] = [FIRST_MOVES, SOFTNESS.first, 0];
  for (let count = 0; count < MOST_STEPS && attempt.mayStep(); count++) {
    for (let i = primalCount; i < lcp.n; i++) s[i] += softness * x[i];
    const working = workingSetAt(lcp, x, s);
    // Every constraint that is broken comes in.
    exchange(lcp, working, x, s.slice().fill(0, 0, primalCount), 0);
    freeWorst(lcp, working, s, entrants);
    if (!descendOnFace(lcp, working, x, s, (i) => (i < primalCount ? PROXIMAL_WEIGHT.withConstraints : softness)))
      return;
    if (!(normInf(x) <= largestX)) return;

    const { activeSet, free, misplaced } = review(attempt, x, s);
    const face = freeUnknowns(working).length;
    const stopped = Math.max(face - free, 0);
    work += PRODUCT_COST * lcp.n ** 2 + face ** 3 / 6 + STOP_COST * stopped * face * (face + 2 * stopped);
    if (misplaced === 0 && (polish(attempt, x, activeSet) || softness === SOFTNESS.least)) return;
    if (work > MOST_WORK * lcp.n ** 3 && attempt.task.settings.method !== WORKING_SET.name) return;
    entrants = Math.min(
      Math.max(FIRST_MOVES, Math.ceil(LEAST_ENTRANTS * lcp.n), 2 * (entrants - stopped)),
      2 * misplaced,
    );
    softness = Math.max(SOFTNESS.shrinking * softness, SOFTNESS.least);
  }
}

/** Factors the free part of M with `weight` on its diagonal, and minimises over it. False when it has no factors. */
function descendOnFace(
  lcp: ScaledLcp,
  working: ActiveSet,
  x: Float64Array,
  s: Float64Array,
  weight: (i: number) => number,
): boolean {
  if (!lcp.system.factor(x.map((_, i) => (working[i] === FREE ? weight(i) : Infinity)))) return false;
  minimiseOnFace(lcp, freeUnknowns(working), x, s);
  return true;
}

/** Renews s and logs the step. In the active set, the `misplaced` unknowns have been moved. */
function review(
  attempt: Attempt,
  x: Float64Array,
  s: Float64Array,
): { activeSet: ActiveSet; free: number; misplaced: number } {
  const { lcp } = attempt;
  const activeSet = workingSetAt(lcp, x, lcp.slack(x, s));
  const free = freeUnknowns(activeSet).length;
  attempt.report({ residual: largestResidual(lcp, x, s), extra: { free } }, () => x);
  return { activeSet, free, misplaced: exchange(lcp, activeSet, x, s, NOISE * normInf(x)) };
}

/** An unknown that has yet to leave 0 counts as held by a bound, or the first face could be all of M. */
function workingSetAt(lcp: BoxLcp, x: Float64Array, s: Float64Array): ActiveSet {
  const noise = NOISE * normInf(x);
  const isHeld = (i: number): boolean => x[i] === 0 && Math.abs(s[i]) > noise && lcp.upper[i] - lcp.lower[i] < Infinity;
  return activeSetAt(lcp, x, new Float64Array(x.length)).map((side, i) => side || (isHeld(i) ? Math.sign(s[i]) : FREE));
}

/** Frees up to `count` of the unknowns that press hardest to leave their bounds. */
function freeWorst({ lower, upper }: BoxLcp, activeSet: ActiveSet, s: Float64Array, count: number): void {
  const pressing = [...s.keys()].filter((i) => activeSet[i] * s[i] > 0 && lower[i] < upper[i]);
  pressing.sort((i, j) => Math.abs(s[j]) - Math.abs(s[i]));
  for (const i of pressing.slice(0, Math.max(count, 0))) activeSet[i] = FREE;
}

function freeUnknowns(activeSet: ActiveSet): Int32Array {
  const free = new Int32Array(activeSet.length);
  let count = 0;
  for (let i = 0; i < activeSet.length; i++) if (activeSet[i] === FREE) free[count++] = i;
  return free.subarray(0, count);
}
