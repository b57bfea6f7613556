import {
  ldlAttempts,
  luFactors,
  type Attempt,
  type Factoriser,
  type Factors,
  type GeneralFactoriser,
} from './factoriser';
import type { Address } from './wasm/routines';
import { toSparse, type Matrix } from './matrix';
import type { Bandwidths } from './sparsity';
import type { Workspace } from './wasm/workspace';

/** How small a pivot may be beside its column. The first keeps the planned order wherever refinement can repair that. */
const PIVOT_THRESHOLDS = [1e-6, 0.1];

/** The most entries in a column of L that is eliminated alone, by a list of the places that it updates. */
const SHORT_COLUMN = 6;

/** A matrix as compressed rows in a workspace. */
export interface LoadedRows {
  readonly workspace: Workspace;
  readonly n: number;
  readonly M: Address;
}

export function loadRows(workspace: Workspace, matrix: Matrix): LoadedRows {
  const { rows: n, rowStart, columnIndex, values } = toSparse(matrix);
  const [start, index, entries] = [rowStart, columnIndex, values].map((array) => workspace.copyOf(array));
  return { workspace, n, M: workspace.routines.adoptSparse(n, start, index, entries) };
}

/** Supernodal LDLᵀ where M is symmetric up to row signs, and multifrontal LU with threshold pivoting. */
export function sparseFactoriser(rows: LoadedRows): GeneralFactoriser {
  const { workspace, n, M } = rows;
  const { routines } = workspace;
  const exactSigns = routines.sparseSigns(M);
  const isSymmetric =
    exactSigns === 0 ? routines.isSparseSymmetric(M) === 1 : !workspace.read(exactSigns, n).includes(-1);
  const rowSigns = exactSigns === 0 && isSymmetric ? routines.positiveSigns(n) : exactSigns;
  // Kept only where LU is the rule. Otherwise it is made above the supernodes, and goes with the factors.
  const transposed = exactSigns === 0 ? routines.transposeSparse(M) : 0;
  const { analyse, factorWork } = analyser(rows, transposed ? routines.symmetricGraph(M, transposed) : M);

  const factorLdl: GeneralFactoriser['factorLdl'] = (signs, shift, negligible) =>
    routines.factorSparseLdl(M, analyse(shift, signs), shift, negligible);
  const luAttempts = PIVOT_THRESHOLDS.map((threshold): Attempt => (shift) => {
    const shape = analyse(shift);
    const lu = routines.factorSparseLu(M, transposed || routines.transposeSparse(M), shape, shift, threshold);
    return luFactors(workspace, n, lu, false);
  });
  return {
    ...factoriserOf(rows, ...ldlAttempts(workspace, n, rowSigns, factorLdl), ...luAttempts),
    factorLdl,
    factorWork,
    isSymmetric,
  };
}

/** Undefined unless some order of its rows and columns makes M triangular. */
export function triangularFactoriser(rows: LoadedRows): Factoriser | undefined {
  const { M } = rows;
  const { routines } = rows.workspace;
  const order = routines.triangularOrder(M);
  if (order === 0) return undefined;
  return factoriserOf(rows, (shift) =>
    routines.hasFullDiagonal(M, shift)
      ? { solve: (x) => routines.solveTriangular(M, order, shift, x), isStable: true }
      : undefined,
  );
}

export function bandFactoriser(rows: LoadedRows, { below, above }: Bandwidths): Factoriser {
  const { routines } = rows.workspace;
  const band = routines.allocateBand(rows.n, below, above);
  const factors: Factors = { solve: (x) => routines.solveBand(band, x), isStable: true };
  return factoriserOf(rows, (shift) => (routines.factorBand(band, rows.M, shift) ? factors : undefined));
}

function factoriserOf({ workspace: { routines }, M }: LoadedRows, ...attempts: Attempt[]): Factoriser {
  return {
    multiply: (x, out) => routines.multiplySparse(M, x, out),
    residual: (shift, b, x, residual) => routines.sparseResidual(M, shift, b, x, residual),
    attempts,
  };
}

/**
 * `analyse` frees the last factors, and gives for a shift the supernodes of LU or, with signs, the plan of LDLᵀ. The graph is ordered
 * once, when first needed, and analysed again only for other rows left out or the other kind of factors.
 */
function analyser(
  { workspace: { routines }, n, M }: LoadedRows,
  graph: Address,
): { analyse(shift: Address, signs?: Address): Address; factorWork(): number } {
  let ordering = 0;
  let last: { shape: Address; signs: Address; plan: Address; end: Address } | undefined;
  let afterOrdering = 0;
  let work: number | undefined;
  const ordered = (): Address => {
    if (ordering === 0) {
      ordering = routines.fillReducingOrder(graph);
      afterOrdering = routines.mark();
    }
    return ordering;
  };
  const analyse = (shift: Address, signs = 0): Address => {
    ordered();
    if (last?.signs !== signs || !routines.fitsShift(last.shape, shift, n)) {
      // Forgotten first, since the new analysis overwrites it and may then be refused as too large.
      last = undefined;
      routines.rewind(afterOrdering);
      const shape = routines.findSupernodes(graph, ordering, shift, signs ? SHORT_COLUMN : 0);
      last = { shape, signs, plan: signs ? routines.planLdl(M, graph, shape, signs) : shape, end: routines.mark() };
    }
    routines.rewind(last.end);
    return last.plan;
  };
  return { analyse, factorWork: () => (work ??= routines.workOf(graph, ordered())) };
}
