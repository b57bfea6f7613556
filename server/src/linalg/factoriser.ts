import type { Iterating } from './krylov';
import type { Effort, Relaxed } from './shifted-system';
import type { Address } from './wasm/routines';
import type { Workspace } from './wasm/workspace';

/** M inside a workspace, with the ways to factor M + diag(shift) that suit its structure. */
export interface Factoriser {
  /** out ← Mx */
  multiply(x: Address, out: Address): void;
  /** residual ← b − (M + diag(shift))x. Returns the backward error of x. */
  residual(shift: Address, b: Address, x: Address, residual: Address): number;
  /** The cheapest first and the safest last. Each one overwrites the factors of any other. */
  readonly attempts: readonly Attempt[];
  readonly isSymmetric?: boolean;
  /** On (M + diag(shift))x = b. Allocates above the factors, and leaves them alone. */
  startIterating?(shift: Address, b: Address): Iterating;
  readonly effort?: () => Effort;
  readonly relax?: Sweeps;
  readonly factorWork?: () => number;
}

/** `Relax` in a workspace. It allocates above the factors, and leaves them alone. */
export type Sweeps = (q: Address, lower: Address, upper: Address, x: Address, count: number) => Relaxed;

/** Gives no factors when it meets a pivot that it cannot use. */
export type Attempt = (shift: Address) => Factors | undefined;

export interface Factors {
  /** x ← (M + diag(shift))⁻¹x */
  solve(x: Address): void;
  /** Without this, small pivots may have spoilt the factors, and each solution must be checked. */
  readonly isStable: boolean;
  determinantSign?(): number;
}

/** A factoriser that can also run LDLᵀ on demand. */
export interface GeneralFactoriser extends Factoriser {
  /** LDLᵀ of diag(signs) · (M + diag(shift)), or 0 when a pivot lacks its row's sign. Drops multipliers below `negligible`. */
  factorLdl(signs: Address, shift: Address, negligible: number): Address;
}

/** LDLᵀ where some row signs make M symmetric, and no attempt where `signs` is 0. */
export function ldlAttempts(
  { routines }: Workspace,
  n: number,
  signs: Address,
  factorLdl: GeneralFactoriser['factorLdl'],
): Attempt[] {
  const negligible: number = routines.NEGLIGIBLE.value;
  const attempt: Attempt = (shift) => {
    const ldl = factorLdl(signs, shift, negligible);
    if (ldl === 0 || routines.ldlLostPivot(ldl)) return undefined;
    return { solve: (x) => routines.solveLdl(ldl, x, n), isStable: routines.hasOneSign(ldl) === 1 };
  };
  return signs === 0 ? [] : [attempt];
}

export function luFactors({ routines }: Workspace, n: number, lu: Address, isStable: boolean): Factors | undefined {
  return lu === 0
    ? undefined
    : { solve: (x) => routines.solveLu(lu, x, n), isStable, determinantSign: () => routines.luDeterminantSign(lu) };
}
