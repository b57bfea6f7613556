import type { Iteration, IterationLimits } from './shifted-system';
import type { Address } from './wasm/routines';
import type { Workspace } from './wasm/workspace';

/** An iteration on Ax = b that has begun at x = 0. */
export interface Iterating {
  /** The square of the first residual, in the norm of `steps`. */
  readonly atStart: number;
  readonly steps: Steps;
  /** What a step costs. */
  readonly productsPerStep: number;
  /** The relative error of A's entries. Lowering the residual by more than this is wasted. */
  readonly accuracy: number;
  /** out ← x */
  leave(out: Address): void;
}

/** Each step gives the square of the residual; NaN when the method breaks down. */
export type Steps = Generator<number, never>;

/** A system Ax = b, preconditioned from both sides into Ây = b̂. */
export interface Preconditioned {
  readonly size: number;
  readonly isSymmetric: boolean;
  readonly accuracy: number;
  /** out ← b̂ */
  enter(b: Address, out: Address): void;
  /** out ← Ây */
  apply(y: Address, out: Address): void;
  /** out ← x */
  leave(y: Address, out: Address): void;
}

/** Krylov methods start slowly, so the pace is held against them only after so many digits' worth of products. */
const GRACE = 1;

/** x ≈ A⁻¹b */
export function iterate(method: Iterating, x: Address, limits: IterationLimits): Iteration {
  const { atStart, steps, productsPerStep, accuracy } = method;
  const wanted = Math.max(limits.reduction, accuracy);
  let products = 0;
  let reduction = atStart === 0 ? 0 : 1;
  let least = reduction;
  while (reduction > wanted && products < limits.productsPerDigit * (GRACE - Math.log10(least))) {
    reduction = Math.sqrt(steps.next().value / atStart);
    least = Math.min(least, reduction);
    products += productsPerStep;
  }
  method.leave(x);
  return { products, hasConverged: reduction <= wanted, isPartial: wanted > limits.reduction };
}

/** The caller frees what this allocates. */
export function krylovMethod(workspace: Workspace, A: Preconditioned, b: Address): Iterating {
  const [y, r] = zeroVectors(workspace, A.size, 2);
  A.enter(b, r);
  return {
    atStart: workspace.routines.dot(r, r, A.size),
    steps: (A.isSymmetric ? conjugateGradients : biCgStab)(workspace, A, y, r),
    productsPerStep: A.isSymmetric ? 1 : 2,
    accuracy: A.accuracy,
    leave: (out) => A.leave(y, out),
  };
}

function* conjugateGradients(workspace: Workspace, A: Preconditioned, y: Address, r: Address): Steps {
  const { dot, subtractScaled, scaleAndAdd } = workspace.routines;
  const { size } = A;
  const [p, Ap] = zeroVectors(workspace, size, 2);
  for (let rr = dot(r, r, size), beta = 0; ;) {
    scaleAndAdd(p, r, beta, size);
    A.apply(p, Ap);
    const alpha = rr / dot(p, Ap, size);
    subtractScaled(y, p, -alpha, size);
    subtractScaled(r, Ap, alpha, size);
    const before = rr;
    rr = dot(r, r, size);
    beta = rr / before;
    yield alpha > 0 ? rr : NaN;
  }
}

/** Van der Vorst's stabilised biconjugate gradients. */
function* biCgStab(workspace: Workspace, A: Preconditioned, y: Address, r: Address): Steps {
  const { dot, subtractScaled, scaleAndAdd } = workspace.routines;
  const { size } = A;
  const [shadow, p, Ap, Ar] = zeroVectors(workspace, size, 4);
  scaleAndAdd(shadow, r, 0, size);
  for (let rho = dot(r, r, size), beta = 0; ;) {
    scaleAndAdd(p, r, beta, size);
    A.apply(p, Ap);
    const alpha = rho / dot(shadow, Ap, size);
    subtractScaled(y, p, -alpha, size);
    subtractScaled(r, Ap, alpha, size);
    A.apply(r, Ar);
    const omega = dot(Ar, r, size) / (dot(Ar, Ar, size) || 1);
    subtractScaled(y, r, -omega, size);
    subtractScaled(r, Ar, omega, size);
    subtractScaled(p, Ap, omega, size);
    const before = rho;
    rho = dot(shadow, r, size);
    beta = (rho / before) * (alpha / omega);
    yield dot(r, r, size);
  }
}

function zeroVectors(workspace: Workspace, size: number, count: number): Address[] {
  return Array.from({ length: count }, () => workspace.doubles(size).fill(0).byteOffset);
}
