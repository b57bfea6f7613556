import { ldlAttempts, luFactors, type Attempt, type GeneralFactoriser } from './factoriser';
import { toDense, type Matrix } from './matrix';
import type { Workspace } from './workspace';

/** LDLᵀ where M is symmetric up to row signs, and LU with partial pivoting. */
export function denseFactoriser(workspace: Workspace, matrix: Matrix): GeneralFactoriser {
  const { kernels } = workspace;
  const n = matrix.rows;
  kernels.reserve(8 * n * (2 * n + 16));
  const M = kernels.adoptDense(n, workspace.copyOf(toDense(matrix).values));
  const rowSigns = kernels.denseSigns(M);
  const beforeFactors = kernels.mark();

  const factorLdl: GeneralFactoriser['factorLdl'] = (signs, shift, negligible) => {
    kernels.rewind(beforeFactors);
    return kernels.factorDenseLdl(M, signs, shift, negligible);
  };
  const luAttempt: Attempt = (shift) => {
    kernels.rewind(beforeFactors);
    return luFactors(workspace, n, kernels.factorDenseLu(M, shift), true);
  };
  return {
    multiply: (x, out) => kernels.multiplyDense(M, x, out),
    residual: (shift, b, x, residual) => kernels.denseResidual(M, shift, b, x, residual),
    factorLdl,
    attempts: [...ldlAttempts(workspace, n, rowSigns, factorLdl), luAttempt],
  };
}
