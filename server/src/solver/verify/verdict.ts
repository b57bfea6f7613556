import type { RunResult } from '../../protocol';

/** A point of a box LCP, measured against the problem as given. Only a termination test makes one. */
export interface Verdict extends Pick<RunResult, 'test'> {
  readonly passed: boolean;
  readonly x: Float64Array;
  /** Mx + q */
  readonly s: Float64Array;
  /** ‖min(x, s)‖∞, or its like for a box. */
  readonly residual: number;
  /** Σ|xᵢsᵢ|, with xᵢ measured from the bound that sᵢ presses it against. For a programme, the duality gap. */
  readonly gap: number;
  /** What a programme minimises, its constant left out, where that is known better than x as rounded gives it. */
  readonly objective?: number;
  /** The least ε at which the point passes. */
  readonly leastEpsilon: number;
  /** Of a point that passed: a row may be off by far more than ε and the data's rounding, which only its large size allows. */
  readonly isLoose?: boolean;
  /** Of a point that failed: no row is off by more than the rounding of its terms. */
  readonly isRoundingOnly?: boolean;
}
