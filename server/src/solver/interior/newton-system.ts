import type { Checking } from '../../linalg/shifted-system';
import type { Search } from '../search';
import type { Iterate } from './iterate';

const MOST_REFINEMENTS = 6;
const MOST_REGULARISATION = 1e-3;
const LEAST_REGULARISATION = 1e-17;

/** The linearised conditions at an iterate, with p and z eliminated: (M + diag(z/p))Δx = right-hand side. */
export class NewtonSystem {
  private readonly rightSide: Float64Array;
  private readonly product: Float64Array;
  private readonly error: Float64Array;
  private readonly correction: Float64Array;
  private isTooRegularised = false;
  /** Far from the solution, the cheapest factors are nearly always good enough. */
  private checking: Checking = 'unchecked';

  constructor(
    private readonly search: Search,
    private readonly iterate: Iterate,
    public regularisation: number,
  ) {
    [this.rightSide, this.product, this.error, this.correction] = iterate.scratch;
  }

  /** Call after the iterate has moved. Returns the largest residual. */
  updateResiduals(): number {
    const { loops, address, x } = this.iterate;
    this.search.system.multiply(x, this.product);
    return loops.updateResiduals(address, this.product.byteOffset);
  }

  /** Regularises: less than before if refinement could not undo that, and more for as long as the matrix is singular. */
  factor(): boolean {
    const { loops, address, scratch } = this.iterate;
    const shift = scratch[0];
    if (this.isTooRegularised) this.regularisation = Math.max(this.regularisation / 100, LEAST_REGULARISATION);
    for (let added = this.regularisation; added <= MOST_REGULARISATION; added *= 100) {
      loops.newtonShift(address, added, shift.byteOffset);
      if (this.search.system.factor(shift)) return true;
    }
    return false;
  }

  /** Makes the trial the direction that removes the residuals and meets the aim, refined to within `accuracy`. */
  solve(accuracy: number): void {
    const { loops, address, trialX } = this.iterate;
    loops.newtonRightSide(address, this.rightSide.byteOffset);
    this.search.system.solve(this.rightSide, trialX, this.checking);
    const isAccurate = accuracy === Infinity || this.refine(trialX, accuracy);
    if (!isAccurate && this.checking === 'unchecked') {
      this.checking = 'checked';
      return this.solve(accuracy);
    }
    loops.completeTrial(address);
  }

  /** Iterative refinement against the matrix without its regularisation. Tells whether it reached the accuracy. */
  private refine(dx: Float64Array, accuracy: number): boolean {
    const { error, product, correction, search, iterate } = this;
    let size = this.measureError();
    if (!search.lcp.program && iterate.dot(dx, product) < 0) search.offerWitness(dx);
    for (let count = 0; count < MOST_REFINEMENTS && size > accuracy; count++) {
      search.system.solve(error, correction, this.checking);
      iterate.addScaled(dx, 1, correction);
      const next = this.measureError();
      if (!(next < size)) iterate.addScaled(dx, -1, correction);
      const isSlow = !(next < 0.5 * size);
      size = Math.min(size, next);
      if (isSlow) break;
    }
    this.isTooRegularised = size > 10 * accuracy && this.regularisation * iterate.normInf(dx) > 0.3 * size;
    return size <= accuracy;
  }

  private measureError(): number {
    const { error, product, rightSide } = this;
    const { loops, address, trialX } = this.iterate;
    this.search.system.multiply(trialX, product);
    return loops.newtonError(address, rightSide.byteOffset, product.byteOffset, error.byteOffset);
  }
}
