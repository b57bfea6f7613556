import { denseFactoriser } from './dense-factoriser';
import type { Factoriser } from './factoriser';
import { toDense, toSparse, type Matrix } from './matrix';
import type { ShiftedSystem } from './shifted-system';
import { SmallSystem } from './small-system';
import { bandFactoriser, loadRows, sparseFactoriser, triangularFactoriser } from './sparse-factorisers';
import { SparseIterations } from './sparse-iterations';
import { bandwidths, hasMoreNonzeros, isMostlyZero, type Bandwidths } from './sparsity';
import type { Workspace } from './wasm/workspace';
import { WorkspaceSystem } from './workspace-system';

const LARGEST_SMALL_SYSTEM = 15;
/** Past this many diagonals below the main one, supernodes are faster than band elimination. */
const WIDEST_BAND = 12;

/**
 * Chooses how M + diag(d) is stored and factored, from M's entries and not from its storage. `columnScales` are those by which
 * M was equilibrated. May throw TooLargeError.
 */
export function createSystem(M: Matrix, columnScales?: Float64Array): ShiftedSystem {
  if (M.rows <= LARGEST_SMALL_SYSTEM) return new SmallSystem(toDense(M));
  return new WorkspaceSystem(M, (workspace) => chooseFactoriser(workspace, M, columnScales));
}

function chooseFactoriser(workspace: Workspace, M: Matrix, columnScales?: Float64Array): Factoriser {
  const band = bandwidths(M);
  const isBanded = fillsNarrowBand(M, band);
  const isTriangular = band.below === 0 || band.above === 0;
  if (!isBanded && !isTriangular && !isMostlyZero(M)) return denseFactoriser(workspace, M);
  const sparse = toSparse(M);
  const rows = loadRows(workspace, sparse);
  const cheap = triangularFactoriser(rows) ?? (isBanded ? bandFactoriser(rows, band) : undefined);
  const factoriser = cheap ?? sparseFactoriser(rows);
  const iterations = new SparseIterations(rows, sparse, factoriser.isSymmetric, columnScales);
  return {
    ...factoriser,
    effort: () => iterations.effort(),
    relax: (...operands) => iterations.relax(...operands),
    startIterating: cheap ? undefined : (shift, b) => iterations.start(shift, b),
  };
}

function fillsNarrowBand(M: Matrix, { below, above }: Bandwidths): boolean {
  const isNarrow = below <= Math.min(WIDEST_BAND, M.rows / 4);
  return isNarrow && hasMoreNonzeros(M, (M.rows * (below + above)) / 4);
}
