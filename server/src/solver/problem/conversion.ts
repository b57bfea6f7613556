// Every form of problem to and from the box LCP.
import { multiply } from '../../linalg/matrix';
import { dot } from '../../linalg/vector';
import type { ProblemSummary } from '../../protocol';
import { withBounds, type BoxLcp } from './box-lcp';
import type { Lcp, Problem, Program } from './problem';
import { programAsLcp, rangedRows, senseSign } from './program-as-lcp';

export type FormName = ProblemSummary['form'];

export const LCPS: readonly FormName[] = ['lcp', 'box', 'horizontal'];
export const PROGRAMS: readonly FormName[] = ['lp', 'qp'];
export const UNWEIGHTED: readonly FormName[] = [...LCPS, ...PROGRAMS];
export const ALL_FORMS: readonly FormName[] = [...UNWEIGHTED, 'weighted'];

/** A point in the user's variables. */
export interface UserPoint {
  x: Float64Array;
  /** Mx + q; for a programme the reduced costs, c + Qx − Aᵀy. */
  s: Float64Array;
  /** The rate at which a programme's objective changes with each row's bound. */
  y?: Float64Array;
  objective?: number;
}

/** A problem's way to the box LCP, and back. */
export interface Form {
  readonly name: FormName;
  /** What a solution is verified against, for messages. */
  readonly dataNames: string;
  /** From the unknowns z of the box LCP, their Mz + q, and what a programme minimises if that is known. */
  toUserPoint(z: Float64Array, slack: Float64Array, minimised?: number): UserPoint;
  /** The unknowns of the box LCP. y is a programme's duals, 0 if missing, or the s of a horizontal LCP. */
  toBoxPoint(x: Float64Array, y?: Float64Array): Float64Array;
  asBoxLcp(): BoxLcp;
}

export function formOf(problem: Problem): Form {
  return problem.kind === 'program' ? programForm(problem) : (problem.horizontal ? horizontalForm : lcpForm)(problem);
}

function lcpForm(lcp: Lcp): Form {
  return {
    name: lcp.weights ? 'weighted' : lcp.box ? 'box' : 'lcp',
    dataNames: lcp.weights ? 'M, q and w' : 'M and q',
    toUserPoint: (x, s) => ({ x, s }),
    toBoxPoint: (x) => x,
    asBoxLcp: () => withBounds(lcp),
  };
}

function horizontalForm(lcp: Lcp): Form {
  return {
    name: 'horizontal',
    dataNames: 'Q, R and b',
    toUserPoint: (z) => ({ x: z.slice(0, z.length / 2), s: z.slice(z.length / 2) }),
    toBoxPoint: (x, s) => Float64Array.from([...x, ...(s ?? x.map(() => 0))]),
    asBoxLcp: () => withBounds(lcp),
  };
}

function programForm(program: Program): Form {
  const { A, Q, c, constant } = program;
  const inSense = (values: Float64Array): Float64Array =>
    senseSign(program) > 0 ? values : values.map((value) => 0 - value);
  return {
    name: Q ? 'qp' : 'lp',
    dataNames: 'the optimality conditions',
    toUserPoint(z, slack, minimised) {
      const x = z.slice(0, c.length);
      const objective =
        constant +
        (minimised === undefined ? dot(c, x) + (Q ? dot(x, multiply(Q, x)) / 2 : 0) : senseSign(program) * minimised);
      return { x, y: inSense(z.slice(z.length - A.rows)), s: inSense(slack.slice(0, c.length)), objective };
    },
    toBoxPoint(x, y = new Float64Array(A.rows)) {
      const activity = multiply(A, x);
      return Float64Array.from([...x, ...rangedRows(program).map((row) => activity[row]), ...inSense(y)]);
    },
    asBoxLcp: () => programAsLcp(program),
  };
}

export const asBoxLcp = (problem: Problem): BoxLcp => formOf(problem).asBoxLcp();
export const toBoxPoint = (problem: Problem, x: Float64Array, y?: Float64Array): Float64Array =>
  formOf(problem).toBoxPoint(x, y);
