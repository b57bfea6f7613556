// The solutions of a problem whose vectors are affine in a parameter, from one end of its range to the other.
import { createSystem } from '../../linalg/create-system';
import type { Matrix } from '../../linalg/matrix';
import { normInf } from '../../linalg/vector';
import { formatNumber } from '../../wording';
import { SILENT } from '../core/monitor';
import type { Settings } from '../core/settings';
import type { Outcome } from '../postsolve/outcome';
import { applyScaling } from '../presolve/equilibration';
import { scalingOf, withNaturalStorage } from '../presolve/presolve';
import { asBoxLcp } from '../problem/conversion';
import type { Problem } from '../problem/problem';
import type { Solver } from '../solve';
import { Basis, type Vectors } from './basis';
import { breakpointMessage, changesBetween } from './changes';
import { followPath, type Piece } from './path';

export interface Parametric {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  problemAt(value: number): Problem;
}

/** A value of the parameter, with its verified solution. Only the last may have none. */
export interface Station {
  readonly value: number;
  readonly outcome: Outcome;
  /** What changes here. At a jump, the station on the near side has it. */
  readonly breakpoint?: string;
  /** Set where the path broke off. The next station was solved afresh. */
  readonly isBreak?: boolean;
  /** Of a station without a solution: whether it is proved that the solutions end at the station before. */
  readonly ceases?: boolean;
}

const EVEN_VALUES = 100;
/** Shares of the range: values closer than this are one, and so far beyond a break the problem is solved afresh. */
const SAME = 1e-11;
const BEYOND = 1e-6;
/** A share of the point's size. */
const LEAST_JUMP = 1e-9;

/** Each station's `inner` counts the pivots that led to it. */
export function* followParameter(parametric: Parametric, settings: Settings, solver: Solver): Generator<Station> {
  const { name, from, to, problemAt } = parametric;
  const valueAt = (t: number): number => (t === 1 ? to : from + t * (to - from));
  const solveAt = (t: number): Station => {
    const value = valueAt(t);
    return { value, outcome: solver.solve(problemAt(value), settings, SILENT) };
  };
  let fresh = solveAt(0);
  if (fresh.outcome.status !== 'solved') return yield fresh;

  const line = lineOf((t) => problemAt(valueAt(t)));
  const system = createSystem(line.M);
  const basis = new Basis(system, line.from, line.to);
  try {
    for (let t = 0, beyond = BEYOND; ;) {
      const start = (solver.point as Float64Array).map((value, i) => value / line.scale[i]);
      // Held back until it is known whether the path goes on from it.
      let last: Station | undefined;
      let reached = t;
      for (const stop of stopsOn(followPath(basis, start, t), t, line.problem)) {
        const value = valueAt(stop.t);
        const point = stop.x.map((entry, i) => entry * line.scale[i]);
        const verified = solver.confirm(problemAt(value), settings, point, 'parametric pivoting');
        if (!verified) break;
        if (last) yield last;
        const inner = stop.pivots + (last ? 0 : fresh.outcome.inner);
        last = { value, outcome: { ...verified, inner }, breakpoint: stop.breakpoint };
        reached = stop.t;
      }
      last ??= fresh;
      if (reached === 1) return yield last;

      beyond = reached > t + beyond ? BEYOND : t > 0 ? Math.min(10 * beyond, 1 / EVEN_VALUES) : beyond;
      t = Math.min(reached + beyond, 1);
      fresh = solveAt(t);
      const { status } = fresh.outcome;
      if (status !== 'solved') {
        yield last;
        // The values at which the constraints can be met form an interval. Far from its end, the reason shows plainly.
        const far = status === 'infeasible' || status === 'unbounded' ? solveAt(1) : undefined;
        return yield { ...(far?.outcome.status === status ? far : fresh), ceases: far && beyond === BEYOND };
      }
      const breakpoint = `The path breaks off, and goes on from a solution found afresh at ${name} = ${formatNumber(fresh.value, 9)}.`;
      yield { ...last, breakpoint, isBreak: true };
    }
  } finally {
    system.release();
  }
}

interface Line {
  readonly problem: Problem;
  readonly M: Matrix;
  readonly from: Vectors;
  readonly to: Vectors;
  /** The problem's x is this times the line's. */
  readonly scale: Float64Array;
}

/** It is read off inside the range. At an end two bounds may meet, and a model then has another M. */
function lineOf(problemAt: (t: number) => Problem): Line {
  const problems = [problemAt(0.25), problemAt(0.75)];
  const boxes = problems.map((problem) => asBoxLcp(withNaturalStorage(problem)));
  const scaling = scalingOf(boxes[0]);
  const [early, late] = boxes.map((box) => applyScaling(box, scaling));
  const beyond = (near: Vectors, far: Vectors): Vectors => {
    const extended = (name: keyof Vectors): Float64Array =>
      near[name].map((value, i) => (value === far[name][i] ? value : value + (value - far[name][i]) / 2));
    return { q: extended('q'), lower: extended('lower'), upper: extended('upper') };
  };
  return {
    problem: problems[0],
    M: early.M,
    from: beyond(early, late),
    to: beyond(late, early),
    scale: scaling.column,
  };
}

interface Stop {
  readonly t: number;
  readonly x: Float64Array;
  readonly pivots: number;
  readonly breakpoint?: string;
}

/** The ends of the path, its breakpoints with both sides of a jump, and the even values between. */
function* stopsOn(pieces: Iterable<Piece>, first: number, problem: Problem): Generator<Stop> {
  let before: Piece | undefined;
  let pivots = 0;
  const on = ({ start, tangent }: Piece, t: number, breakpoint?: string): Stop => {
    const stop = { t, x: start.x.map((value, i) => value + (t - start.t) * tangent.x[i]), pivots, breakpoint };
    pivots = 0;
    return stop;
  };
  let even = Math.floor(first * (EVEN_VALUES + 1)) + 1;
  for (const piece of pieces) {
    pivots += piece.pivots;
    const { start, end, activity } = piece;
    if (end - start.t <= SAME) continue;
    if (!before) yield on(piece, first);
    else {
      const near = on(before, before.end);
      const isJump =
        normInf(near.x.map((value, i) => value - start.x[i])) > LEAST_JUMP * (start.size + SAME * piece.tangent.size);
      const changes = changesBetween(problem, before.activity, activity);
      if (isJump || changes.length > 0) yield { ...near, breakpoint: breakpointMessage(changes, isJump) };
      else pivots += near.pivots;
      if (isJump) yield { ...on(piece, start.t), t: before.end };
    }
    for (; even <= EVEN_VALUES && even / (EVEN_VALUES + 1) < end; even++) yield on(piece, even / (EVEN_VALUES + 1));
    before = piece;
  }
  if (before) yield on(before, before.end >= 1 - SAME ? 1 : before.end);
}
