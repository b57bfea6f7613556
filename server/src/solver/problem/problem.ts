import type { Matrix } from '../../linalg/matrix';

export type Problem = Lcp | Program;

/** Find x with s = Mx + q complementary to the bounds. M and q are finite. */
export interface Lcp {
  readonly kind: 'lcp';
  readonly M: Matrix;
  readonly q: Float64Array;
  /** Absent for the standard bounds, 0 and ∞. */
  readonly box?: Bounds;
  /** For a weighted LCP, which asks for xᵢsᵢ = wᵢ in place of 0. It has no box. */
  readonly weights?: Float64Array;
  /** For a horizontal LCP. M, q and the box then hold an equivalent problem in (x, s), and M's class means nothing. */
  readonly horizontal?: Horizontal;
  readonly names?: Names;
}

/** Qx + Rs = b */
export interface Horizontal {
  readonly Q: Matrix;
  readonly R: Matrix;
  readonly b: Float64Array;
}

/** The user's names for the unknowns and for the rows. */
export interface Names {
  readonly columns: string[];
  readonly rows: string[];
}

/** lower ≤ upper; either may be infinite. */
export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Optimise constant + cᵀx + ½xᵀQx, with Ax within `rowBounds` and x within `columnBounds`. */
export interface Program {
  readonly kind: 'program';
  readonly sense: 'minimise' | 'maximise';
  readonly constant: number;
  readonly c: Float64Array;
  /** Symmetric, both triangles stored. Absent for an LP. */
  readonly Q?: Matrix;
  readonly A: Matrix;
  readonly rowBounds: Bounds;
  readonly columnBounds: Bounds;
  readonly names?: Names;
}

/** Any point that meets a programme's constraints solves this. */
export function withoutObjective<Own extends Problem>(problem: Own): Own {
  return problem.kind === 'lcp' ? problem : { ...problem, c: new Float64Array(problem.c.length), Q: undefined };
}

export function problemSize(problem: Problem): number {
  return problem.kind === 'lcp' ? (problem.horizontal?.b ?? problem.q).length : problem.c.length;
}
