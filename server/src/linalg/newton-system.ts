import type { Checking, ToleratingSystem } from './shifted-system';
import { zeroVectors } from './vector';

/** On the scaled diagonal. With more, refinement could not take the regularisation out of the answer. */
const MOST_REGULARISATION = 1e-3;
const MOST_REFINEMENTS = 6;

/** (M + diag(d))Δx = b, to which every interior-point method reduces its Newton equations. It allocates nothing. */
export class NewtonSystem {
  /** Infinity leaves an unknown out. */
  readonly d: Float64Array;
  /** MΔx for the last direction that was measured. */
  readonly product: Float64Array;
  /** What the last `solve` left of b, in its largest entry. A field, because V8 would box a returned number. */
  errorSize = NaN;
  private readonly shifted: Float64Array;
  private readonly error: Float64Array;
  private readonly refined: Float64Array;

  /** `units` has the natural size of the diagonal in each row whose error matters. */
  constructor(
    private readonly matrix: ToleratingSystem,
    private readonly units: Float64Array = new Float64Array(matrix.n).fill(1),
  ) {
    [this.d, this.product, this.shifted, this.error, this.refined] = zeroVectors(matrix.n, 5);
  }

  /** Factors with `regularisation` on the diagonal, and with more for as long as the matrix is singular. */
  factor(regularisation: number): boolean {
    const { matrix, d, shifted, units } = this;
    if (regularisation === 0) return matrix.factor(d);
    shifted.set(d);
    for (let added = regularisation; added <= MOST_REGULARISATION; added *= 100) {
      for (let i = 0; i < units.length; i++) shifted[i] = d[i] + added * units[i];
      if (matrix.factor(shifted)) return true;
    }
    return false;
  }

  /** Refines against the matrix without its regularisation, until the error is below `tolerance` or falls slowly. */
  solve(b: Float64Array, dx: Float64Array, tolerance: number, checking: Checking = 'checked'): void {
    const { matrix, error, refined } = this;
    matrix.solve(b, dx, checking, tolerance);
    if (tolerance === Infinity) return;
    this.measureError(b, dx);
    for (let count = 0; count < MOST_REFINEMENTS && this.errorSize > tolerance; count++) {
      const before = this.errorSize;
      matrix.solve(error, refined, checking, tolerance);
      for (let i = 0; i < dx.length; i++) refined[i] += dx[i];
      this.measureError(b, refined);
      if (this.errorSize < before) dx.set(refined);
      else this.errorSize = before;
      if (!(this.errorSize < 0.5 * before)) break;
    }
  }

  private measureError(b: Float64Array, dx: Float64Array): void {
    const { d, product, error, units } = this;
    this.matrix.multiply(dx, product);
    let largest = 0;
    for (let i = 0; i < dx.length; i++) {
      error[i] = d[i] === Infinity ? 0 : b[i] - product[i] - d[i] * dx[i];
      if (i < units.length) largest = Math.max(largest, Math.abs(error[i]));
    }
    this.errorSize = largest;
  }
}
