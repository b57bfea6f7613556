import type { ShiftedSystem } from '../../linalg/shifted-system';
import { addScaled, leastRatio, zeroVectors } from '../../linalg/vector';
import type { KernelFunctions } from '../../kernel-functions/kernel-declaration';
import { NewtonSystem } from '../../linalg/newton-system';
import type { MixedForm } from '../problem/mixed-form';

/** A step that would reach the boundary goes this share of the way. */
export const TO_BOUNDARY = 0.9;
const MAX_HALVINGS = 100;
/** The proximity below which a point counts as on the central path. */
const ON_PATH = 1e-3;
const MOST_CANCELLATION = 1e6;
/** On the scaled diagonal. It lets rows of A depend on each other; refinement takes it out of the answer. */
const REGULARISATION = 1e-10;

/**
 * A point (z, s) of a mixed form, with μ and a direction. The pairs, the papers' x and s, start at `firstPair`; an
 * embedding adds one more at the end. No method here makes an array or an object.
 */
export class InteriorPoint {
  readonly z: Float64Array;
  readonly s: Float64Array;
  readonly dz: Float64Array;
  readonly ds: Float64Array;
  /** The right-hand side of MΔz − Δs = `shift`. It is 0 until a method fills it. */
  readonly shift: Float64Array;
  /** The right-hand side of sΔx + xΔs = `target`. */
  readonly target: Float64Array;
  /** xᵢsᵢ for the pairs alone, as `productsAfter` last left them. */
  readonly products: Float64Array;
  readonly firstPair: number;
  /** The number of pairs. */
  readonly n: number;
  mu = 1;
  /** Ψ, as `measure` or `descend` last left it. */
  barrier = NaN;
  /** The proximity to the central path, at the point for which `target` was last set. */
  delta = NaN;
  /** Set while steps are traced. */
  beforeStep?: (alpha: number) => void;

  private readonly b: Float64Array;
  private readonly newton: NewtonSystem;
  private isRegularised: boolean;

  constructor(
    private readonly form: MixedForm,
    private readonly matrix: ShiftedSystem,
    private readonly epsilon: number,
    private readonly q: Float64Array = form.q,
  ) {
    [this.z, this.s, this.dz, this.ds, this.shift, this.target, this.b] = zeroVectors(q.length, 7);
    this.firstPair = form.firstPair;
    this.n = q.length - form.firstPair;
    this.products = new Float64Array(this.n);
    const { row, column } = form.scaling;
    this.newton = new NewtonSystem(
      matrix,
      row.map((scale, i) => 1 / (scale * column[i])),
    );
    this.isRegularised = form.firstPair > 0;
  }

  /** The same point, to be moved apart from this one. It shares the factors. */
  copy(): InteriorPoint {
    const copy = new InteriorPoint(this.form, this.matrix, this.epsilon, this.q);
    copy.z.set(this.z);
    copy.s.set(this.s);
    return copy;
  }

  gap(): number {
    const { z, s } = this;
    let sum = 0;
    for (let i = this.firstPair; i < z.length; i++) sum += z[i] * s[i];
    return sum;
  }

  /** xᵀs/n */
  meanProduct(): number {
    return this.n > 0 ? this.gap() / this.n : 1;
  }

  /** Fills `products` for the point after a step of α, and gives their mean: NaN outside the positive orthant. */
  productsAfter(alpha: number): number {
    const { z, s, dz, ds, products, firstPair, n } = this;
    let sum = 0;
    for (let i = firstPair; i < z.length; i++) {
      const nextX = z[i] + alpha * dz[i];
      const nextS = s[i] + alpha * ds[i];
      if (!(nextX > 0 && nextS > 0)) return NaN;
      sum += products[i - firstPair] = nextX * nextS;
    }
    return n > 0 ? sum / n : 1;
  }

  staysPositive(alpha: number): boolean {
    return !Number.isNaN(this.productsAfter(alpha));
  }

  /** ‖min(x, s)‖∞, or ‖xs − w‖∞ for a weighted LCP. */
  naturalResidual(): number {
    const { z, s } = this;
    const { weights } = this.form;
    let largest = 0;
    for (let i = this.firstPair; i < z.length; i++) {
      largest = Math.max(largest, weights ? Math.abs(z[i] * s[i] - (weights[i] ?? 0)) : Math.min(z[i], s[i]));
    }
    return largest;
  }

  /** out ← s − Mz − q */
  residual(out: Float64Array): void {
    const { s, q } = this;
    this.matrix.multiply(this.z, out);
    for (let i = 0; i < out.length; i++) out[i] = s[i] - (out[i] + q[i]);
  }

  measure(kernel: KernelFunctions): void {
    this.barrier = this.barrierAfter(kernel, 0);
  }

  /** Ψ after a step of α, or Infinity where that leaves the positive orthant. */
  barrierAfter({ psi }: KernelFunctions, alpha: number): number {
    const { z, s, dz, ds, mu } = this;
    let sum = 0;
    for (let i = this.firstPair; i < z.length; i++) {
      const nextX = z[i] + alpha * dz[i];
      const nextS = s[i] + alpha * ds[i];
      if (!(nextX > 0 && nextS > 0)) return Infinity;
      sum += psi(Math.sqrt((nextX * nextS) / mu));
    }
    return Math.abs(sum) < Infinity ? sum : Infinity;
  }

  /** Sets the right-hand side −μvψ′(v), and δ. */
  setKernelTarget({ first }: KernelFunctions): void {
    const { z, s, target, mu } = this;
    let sum = 0;
    for (let i = this.firstPair; i < z.length; i++) {
      const v = Math.sqrt((z[i] * s[i]) / mu);
      const slope = first(v);
      target[i] = -mu * v * slope;
      sum += slope * slope;
    }
    this.delta = Math.sqrt(sum) / 2;
  }

  /** The same for the logarithmic kernel, whose right-hand side is μe − xs. */
  setCentringTarget(): void {
    const { z, s, target, mu } = this;
    let sum = 0;
    for (let i = this.firstPair; i < z.length; i++) {
      const product = z[i] * s[i];
      target[i] = mu - product;
      sum += (target[i] / mu) * (target[i] / product);
    }
    this.delta = Math.sqrt(sum) / 2;
  }

  /** Sets the centring target, and says whether the iterate is there already. */
  isOnPath(): boolean {
    this.setCentringTarget();
    return this.delta < ON_PATH;
  }

  /** Sets the right-hand side `product`·e − xs. With 0 that is the predictor's. */
  setProductTarget(product: number): void {
    const { z, s, target } = this;
    for (let i = this.firstPair; i < z.length; i++) target[i] = product - z[i] * s[i];
  }

  /** Factors the Newton system at this point. */
  factor(): boolean {
    const { z, s, newton } = this;
    for (let i = this.firstPair; i < z.length; i++) newton.d[i] = s[i] / z[i];
    this.isRegularised ||= !newton.factor(0);
    return !this.isRegularised || newton.factor(REGULARISATION);
  }

  /** Solves MΔz − Δs = shift, sΔx + xΔs = target with the last factors. When that fails, the direction is 0. */
  findDirection(): boolean {
    const { z, s, dz, ds, shift, target, b, newton, firstPair } = this;
    for (let i = 0; i < z.length; i++) b[i] = i < firstPair ? shift[i] : shift[i] + target[i] / z[i];
    newton.solve(b, dz, Math.min(this.epsilon, 1e-6) / 100);
    if (!(newton.errorSize < Infinity)) {
      dz.fill(0);
      ds.fill(0);
      return false;
    }
    // Δs = MΔz would drown a tiny sᵢ in rounding. It is the better formula only where this one cancels.
    let hasProduct = false;
    for (let i = firstPair; i < z.length; i++) {
      ds[i] = (target[i] - s[i] * dz[i]) / z[i];
      if (Math.abs(target[i]) <= MOST_CANCELLATION * z[i] * (s[i] + Math.abs(ds[i]))) continue;
      if (!hasProduct) this.matrix.multiply(dz, b);
      hasProduct = true;
      ds[i] = b[i] - shift[i];
    }
    return true;
  }

  /** ΔzᵀMΔz, which only a matrix that is not monotone can make negative. */
  curvature(): number {
    const { dz, ds, shift } = this;
    let sum = 0;
    for (let i = 0; i < dz.length; i++) sum += dz[i] * (ds[i] + shift[i]);
    return sum;
  }

  /** The least κ that allows the direction's products ΔxᵢΔsᵢ. */
  kappaOfDirection(): number {
    const { dz, ds } = this;
    let [positive, sum] = [0, 0];
    for (let i = this.firstPair; i < dz.length; i++) {
      positive += Math.max(dz[i] * ds[i], 0);
      sum += dz[i] * ds[i];
    }
    return sum < 0 ? -sum / (4 * positive) : 0;
  }

  /** The α at which x or s first reaches 0; Infinity when neither does. */
  stepToBoundary(): number {
    return Math.min(leastRatio(this.z, this.dz, this.firstPair), leastRatio(this.s, this.ds, this.firstPair));
  }

  /** 1 when the full step keeps x and s positive, else a step that does. */
  fullStepOrLess(): number {
    const boundary = this.stepToBoundary();
    return boundary > 1 + 1e-12 ? 1 : TO_BOUNDARY * boundary;
  }

  /** Takes a step along the direction. */
  move(alpha: number): void {
    if (alpha > 0) this.beforeStep?.(alpha);
    this.advance(alpha);
  }

  private advance(alpha: number): void {
    addScaled(this.z, alpha, this.dz);
    addScaled(this.s, alpha, this.ds);
  }

  /** Halves α until x and s stay positive and Ψ falls, and moves. Returns the α taken: 0 when there is none. */
  descend(kernel: KernelFunctions, proposed: number): number {
    for (let alpha = proposed, k = 0; k < MAX_HALVINGS; alpha /= 2, k++) {
      const barrier = this.barrierAfter(kernel, alpha);
      if (barrier < this.barrier) {
        this.barrier = barrier;
        this.move(alpha);
        return alpha;
      }
    }
    return 0;
  }

  /**
   * Rounding lets s − Mz − q drift from ν·r⁰, where exact arithmetic keeps it. This puts into `shift` what has drifted
   * enough to matter beside ε, and says whether anything has.
   */
  findDrift(nu: number = 0, firstResidual?: Float64Array): boolean {
    const { shift } = this;
    const { rowFactors } = this.form;
    this.residual(shift);
    let hasDrifted = false;
    for (let i = 0; i < shift.length; i++) {
      if (firstResidual) shift[i] -= nu * firstResidual[i];
      if (i < rowFactors.length && Math.abs(shift[i]) > (rowFactors[i] * this.epsilon) / 10) hasDrifted = true;
      else shift[i] = 0;
    }
    return hasDrifted;
  }

  /** Takes the drift back by a move that leaves each product xᵢsᵢ almost as it is. It clears `shift`. */
  removeDrift(nu?: number, firstResidual?: Float64Array): void {
    const { z, s, dz, ds } = this;
    if (!this.findDrift(nu, firstResidual)) return;
    this.target.fill(0);
    if (this.factor() && this.findDirection()) {
      let change = 0;
      for (let i = this.firstPair; i < z.length; i++) change = Math.max(change, -dz[i] / z[i], -ds[i] / s[i]);
      this.advance(Math.min(1, 0.1 / change));
    }
    this.shift.fill(0);
  }
}
