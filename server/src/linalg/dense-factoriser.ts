import { ldlAttempts, luFactors, type Attempt, type GeneralFactoriser } from './factoriser';
import { krylovMethod, type Preconditioned } from './krylov';
import { toDense, type Matrix } from './matrix';
import type { Workspace } from './wasm/workspace';

/** What is left of it after a long sum. */
const SINGLE_PRECISION = 2 ** -21;

/** LDLᵀ where M is symmetric up to row signs, and LU with partial pivoting. */
export function denseFactoriser(workspace: Workspace, matrix: Matrix): GeneralFactoriser {
  const { routines } = workspace;
  const n = matrix.rows;
  const M = routines.adoptDense(n, workspace.addressOf(toDense(matrix).values));
  const isSymmetric = routines.isDenseSymmetric(M) === 1;
  const rowSigns = routines.denseSigns(M);
  const beforeFactors = routines.mark();

  const factorLdl: GeneralFactoriser['factorLdl'] = (signs, shift, negligible) => {
    routines.rewind(beforeFactors);
    return routines.factorDenseLdl(M, signs, shift, negligible);
  };
  const luAttempt: Attempt = (shift) => {
    routines.rewind(beforeFactors);
    return luFactors(workspace, n, routines.factorDenseLu(M, shift), true);
  };
  return {
    multiply: (x, out) => routines.multiplyDense(M, x, out),
    residual: (shift, b, x, residual) => routines.denseResidual(M, shift, b, x, residual),
    factorLdl,
    factorWork: () => n ** 3 / 3,
    isSymmetric,
    effort: () => ({ productsPerDigit: 10 + n / 100, sweeps: 0 }),
    startIterating(shift, b) {
      const scaled: Preconditioned = {
        size: routines.scaleDense(M, shift),
        isSymmetric,
        accuracy: SINGLE_PRECISION,
        enter: routines.enterScaledDense,
        apply: routines.applyScaledDense,
        leave: routines.leaveScaledDense,
      };
      return krylovMethod(workspace, scaled, b);
    },
    attempts: [...ldlAttempts(workspace, n, rowSigns, factorLdl), luAttempt],
  };
}
