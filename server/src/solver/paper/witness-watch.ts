import { kappaProvedBy } from '../../analysis/witness';
import { multiply, type Matrix } from '../../linalg/matrix';
import { normInf } from '../../linalg/vector';
import { exceeds } from './handicap';
import type { MixedForm } from './mixed-form';

/** Tries each Newton direction as a witness against the handicap that the run relies on, and keeps the best. */
export class WitnessWatch {
  /** The handicap that `witness` proves; Infinity when it refutes sufficiency. */
  kappa = 0;
  witness?: Float64Array;

  private readonly M: Matrix;
  private readonly x: Float64Array;
  private readonly product: Float64Array;
  private bestEstimate = 0;

  /** With `claimed` = Infinity, only a witness against sufficiency counts. */
  constructor(
    private readonly form: MixedForm,
    private readonly claimed: number,
  ) {
    this.M = form.box.M;
    [this.x, this.product] = [new Float64Array(this.M.rows), new Float64Array(this.M.rows)];
  }

  examine(dz: Float64Array): void {
    if (this.kappa === Infinity) return;
    const { x, product } = this;
    this.form.directionInBox(dz, x);
    multiply(this.M, x, product);
    let positive = 0;
    let negative = 0;
    for (let i = 0; i < x.length; i++) {
      const term = x[i] * product[i];
      if (term > 0) positive += term;
      else negative -= term;
    }
    // Only a clear improvement is worth a proof, which costs more than the estimate.
    const estimate = (negative - positive) / (4 * positive);
    if (!(estimate > 1.01 * this.bestEstimate + 1e-9 || estimate === Infinity) || !this.refutes(estimate)) return;
    if (estimate < Infinity) this.bestEstimate = estimate;
    this.offer(x);
  }

  offer(x: Float64Array): void {
    // A power of 2 brings the entries near 1 without rounding them.
    const scale = 2 ** -Math.round(Math.log2(normInf(x)));
    const candidate = x.map((value) => value * scale);
    if (!candidate.every(Number.isFinite)) return;
    const kappa = kappaProvedBy(this.M, candidate);
    if (kappa <= this.kappa || !this.refutes(kappa)) return;
    this.kappa = kappa;
    this.witness = candidate;
  }

  private refutes(kappa: number): boolean {
    return kappa === Infinity || exceeds(kappa, this.claimed);
  }
}
