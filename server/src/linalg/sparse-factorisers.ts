import {
  ldlAttempts,
  luFactors,
  type Attempt,
  type Factoriser,
  type Factors,
  type GeneralFactoriser,
} from './factoriser';
import type { Address } from './kernels';
import { toSparse, type Matrix } from './matrix';
import type { Bandwidths } from './sparsity';
import type { Workspace } from './workspace';

/** How small a pivot may be beside its column. The first keeps the planned order wherever refinement can repair that. */
const PIVOT_THRESHOLDS = [1e-6, 0.1];

/** Supernodal LDLᵀ where M is symmetric up to row signs, and multifrontal LU with threshold pivoting. */
export function sparseFactoriser(workspace: Workspace, matrix: Matrix): GeneralFactoriser {
  const { kernels } = workspace;
  const n = matrix.rows;
  const { M, products } = loadSparse(workspace, matrix);
  const rowSigns = kernels.sparseSigns(M);
  const analyse = analyser(workspace, n, rowSigns === 0 ? kernels.symmetricGraph(M) : M);

  const factorLdl: GeneralFactoriser['factorLdl'] = (signs, shift, negligible) =>
    kernels.factorSparseLdl(M, analyse(shift), signs, shift, negligible);
  const luAttempts = PIVOT_THRESHOLDS.map(
    (threshold): Attempt =>
      (shift) =>
        luFactors(workspace, n, kernels.factorSparseLu(M, analyse(shift), shift, threshold), false),
  );
  return { ...products, factorLdl, attempts: [...ldlAttempts(workspace, n, rowSigns, factorLdl), ...luAttempts] };
}

export function triangularFactoriser(workspace: Workspace, matrix: Matrix, isLower: boolean): Factoriser {
  const { kernels } = workspace;
  const { M, products } = loadSparse(workspace, matrix);
  const attempt: Attempt = (shift) =>
    kernels.hasFullDiagonal(M, shift)
      ? { solve: (x) => kernels.solveTriangular(M, shift, isLower, x), isStable: true }
      : undefined;
  return { ...products, attempts: [attempt] };
}

export function bandFactoriser(workspace: Workspace, matrix: Matrix, { below, above }: Bandwidths): Factoriser {
  const { kernels } = workspace;
  const { M, products } = loadSparse(workspace, matrix);
  const band = kernels.allocateBand(matrix.rows, below, above);
  const factors: Factors = { solve: (x) => kernels.solveBand(band, x), isStable: true };
  return { ...products, attempts: [(shift) => (kernels.factorBand(band, M, shift) ? factors : undefined)] };
}

function loadSparse(workspace: Workspace, matrix: Matrix): { M: Address; products: Omit<Factoriser, 'attempts'> } {
  const { kernels } = workspace;
  const { rows, rowStart, columnIndex, values } = toSparse(matrix);
  const M = kernels.adoptSparse(
    rows,
    workspace.copyOf(rowStart),
    workspace.copyOf(columnIndex),
    workspace.copyOf(values),
  );
  return {
    M,
    products: {
      multiply: (x, out) => kernels.multiplySparse(M, x, out),
      residual: (shift, b, x, residual) => kernels.sparseResidual(M, shift, b, x, residual),
    },
  };
}

/**
 * Gives the supernodes for a shift, and frees the last factors. The graph is ordered once, when first needed, and analysed
 * again only when other rows are left out.
 */
function analyser({ kernels }: Workspace, n: number, graph: Address): (shift: Address) => Address {
  let ordering = 0;
  let shape = 0;
  let afterOrdering = 0;
  let afterShape = 0;
  return (shift) => {
    if (ordering === 0) {
      ordering = kernels.fillReducingOrder(graph);
      afterOrdering = kernels.mark();
    }
    if (shape === 0 || !kernels.fitsShift(shape, shift, n)) {
      // Forgotten first, since the new analysis overwrites it and may then be refused as too large.
      shape = 0;
      kernels.rewind(afterOrdering);
      shape = kernels.findSupernodes(graph, ordering, shift);
      afterShape = kernels.mark();
    }
    kernels.rewind(afterShape);
    return shape;
  };
}
