import { multiply } from '../../linalg/matrix';
import { dot } from '../../linalg/vector';
import type { Program } from '../problem';
import { senseSign } from './as-lcp';

/** A point in the user's terms. */
export interface ProgramPoint {
  x: Float64Array;
  /** The rate at which the objective changes with each row's bound. */
  y: Float64Array;
  /** The reduced costs, c + Qx − Aᵀy. */
  s: Float64Array;
  objective: number;
}

/** From the unknowns z of `programAsLcp`, and their Mz + q. */
export function programPoint(program: Program, z: Float64Array, slack: Float64Array): ProgramPoint {
  const { A, Q, c } = program;
  const x = z.slice(0, c.length);
  const inSense = (values: Float64Array): Float64Array =>
    senseSign(program) > 0 ? values : values.map((value) => 0 - value);
  const objective = program.constant + dot(c, x) + (Q ? dot(x, multiply(Q, x)) / 2 : 0);
  return { x, y: inSense(z.slice(z.length - A.rows)), s: inSense(slack.slice(0, c.length)), objective };
}
