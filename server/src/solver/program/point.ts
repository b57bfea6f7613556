import { multiply, multiplyTransposed } from '../../linalg/matrix';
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

/** From the unknowns z of `programAsLcp`. */
export function programPoint(program: Program, z: Float64Array): ProgramPoint {
  const { A, Q, c } = program;
  const x = z.slice(0, c.length);
  const y = z.slice(z.length - A.rows);
  for (let i = 0; i < y.length; i++) y[i] = senseSign(program) * y[i] + 0;
  const Qx = Q ? multiply(Q, x) : new Float64Array(c.length);
  const s = multiplyTransposed(A, y);
  for (let j = 0; j < s.length; j++) s[j] = c[j] + Qx[j] - s[j];
  return { x, y, s, objective: program.constant + dot(c, x) + dot(x, Qx) / 2 };
}
