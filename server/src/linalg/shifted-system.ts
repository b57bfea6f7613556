/** All that a method sees of M. Storage, symmetry and structure are decided beneath it. No call allocates when n is small. */
export interface ShiftedSystem {
  readonly n: number;

  /** out ← Mx */
  multiply(x: Float64Array, out: Float64Array): void;

  /**
   * Factors M + diag(d), and returns false when that is singular to working precision. Where dᵢ is Infinity, row and
   * column i are left out and `solve` gives 0 there, so the same call factors a principal submatrix.
   */
  factor(d: Float64Array): boolean;

  /**
   * out ← (M + diag(d))⁻¹b, for the last d that was factored. `out` may be `b`. Where the factors are not provably
   * stable the result is checked, and mended by refinement or safer factors. A caller that does its own checking can spare that.
   */
  solve(b: Float64Array, out: Float64Array, checking?: Checking): void;

  /** Up to rounding. Known only where there is `iterate`. */
  readonly isSymmetric?: boolean;

  /** Absent for a small, banded or triangular M, whose factors cost no more than a few products. */
  readonly iterate?: IterativeSolve;

  /** Absent for a small M. */
  readonly effort?: () => Effort;

  /** Absent for a small or dense M. */
  readonly relax?: Relax;

  /** The operations of one factorisation with no row left out. Absent, like `iterate`, where they are few. */
  readonly factorWork?: () => number;

  /** Of the matrix that was factored last, where the factors are a general LU. */
  determinantSign?(): number | undefined;

  /** Gives back the WebAssembly memory. The system cannot be used afterwards. */
  release(): void;
}

/** What Newton's method needs of a system. One that iterates may leave `tolerance` of b in each row. */
export interface ToleratingSystem extends Pick<ShiftedSystem, 'n' | 'multiply' | 'factor'> {
  solve(b: Float64Array, out: Float64Array, checking?: Checking, tolerance?: number): void;
}

/**
 * out ≈ (M + diag(d))⁻¹b by a preconditioned Krylov method, with rows left out as in `factor`. The diagonal must be
 * positive.
 */
export type IterativeSolve = (
  d: Float64Array,
  b: Float64Array,
  out: Float64Array,
  limits: IterationLimits,
) => Iteration;

export interface IterationLimits {
  /** The factor by which the residual is to fall. */
  readonly reduction: number;
  /** The iteration is given up once it falls behind this pace. */
  readonly productsPerDigit: number;
}

export interface Iteration {
  readonly products: number;
  readonly hasConverged: boolean;
  /** One call cannot give all of the reduction that was asked for. Another, on what is left of b, gives more. */
  readonly isPartial?: boolean;
}

/** What is worth spending on M instead of factoring it. */
export interface Effort {
  /** The pace at which iterating costs as much as block pivoting's factorisations would. */
  readonly productsPerDigit: number;
  /** Before a Newton step. */
  readonly sweeps: number;
}

/**
 * Moves x, within its bounds, so that they hold nearer to where they do in the solution of the box LCP. A Newton step moves
 * the edge of that set by one neighbour, and so does each sweep of over-relaxation, at a fraction of the cost. In a diffusion
 * it is moved most of the way at once. The diagonal must be positive.
 */
export type Relax = (
  box: Readonly<Record<'q' | 'lower' | 'upper', Float64Array>>,
  x: Float64Array,
  sweeps: number,
) => Relaxed;

/** How far the edge has moved. Undefined when M suits neither way. */
export type Relaxed = 'far' | 'near' | undefined;

export type Checking = 'checked' | 'unchecked';

/** Thrown before any work starts, when a factorisation would not fit. The message gives the estimate. */
export class TooLargeError extends Error {}
