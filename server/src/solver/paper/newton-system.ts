import type { ShiftedSystem } from '../../linalg/shifted-system';
import type { MixedForm } from './mixed-form';

/** On the equilibrated diagonal. It lets rows of A depend on each other; refinement takes it out of the answer. */
const REGULARISATION = 1e-10;
const MAX_REFINEMENTS = 10;

/** Solves (M + diag(d))Δz = b, until the error in the problem's own rows is below `tolerance` or stops falling. */
export class NewtonSystem {
  readonly d: Float64Array;
  private readonly shifted: Float64Array;
  private readonly regularisation: Float64Array;
  private readonly error: Float64Array;
  private readonly refined: Float64Array;
  private readonly rows: number;
  private isRegularised: boolean;
  /** A field, because V8 would box a returned number at every step. */
  private errorSize = NaN;

  constructor(
    readonly matrix: ShiftedSystem,
    { scaling, firstPair, q }: MixedForm,
    readonly tolerance: number,
  ) {
    [this.d, this.shifted, this.regularisation, this.error, this.refined] = [0, 0, 0, 0, 0].map(
      () => new Float64Array(matrix.n),
    );
    this.rows = q.length;
    for (let i = 0; i < this.rows; i++) this.regularisation[i] = REGULARISATION / (scaling.row[i] * scaling.column[i]);
    this.isRegularised = firstPair > 0;
  }

  /** Factors for the present `d`. */
  factor(): boolean {
    const { matrix, d, shifted, regularisation } = this;
    if (!this.isRegularised && matrix.factor(d)) return true;
    this.isRegularised = true;
    for (let weight = 1; weight <= 1e4; weight *= 100) {
      for (let i = 0; i < d.length; i++) shifted[i] = d[i] + weight * regularisation[i];
      if (matrix.factor(shifted)) return true;
    }
    return false;
  }

  /** False when the result is not finite. */
  solve(b: Float64Array, dz: Float64Array): boolean {
    const { matrix, error, refined } = this;
    matrix.solve(b, dz);
    this.measureError(b, dz);
    const isFinite = this.errorSize < Infinity;
    for (let pass = 0; isFinite && pass < MAX_REFINEMENTS && this.errorSize > this.tolerance; pass++) {
      matrix.solve(error, refined);
      for (let i = 0; i < dz.length; i++) refined[i] += dz[i];
      const before = this.errorSize;
      this.measureError(b, refined);
      if (!(this.errorSize < 0.9 * before)) break;
      dz.set(refined);
    }
    return isFinite;
  }

  private measureError(b: Float64Array, dz: Float64Array): void {
    const { d, error, rows } = this;
    this.matrix.multiply(dz, error);
    let largest = 0;
    for (let i = 0; i < dz.length; i++) {
      error[i] = b[i] - error[i] - d[i] * dz[i];
      if (i < rows) largest = Math.max(largest, Math.abs(error[i]));
    }
    this.errorSize = largest;
  }
}
