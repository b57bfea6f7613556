// What can be done with a sparse M short of factoring it, chosen by what is measured of its graph and its entries.
import { diffusionOf, type Diffusion } from './diffusion';
import type { Sweeps } from './factoriser';
import { krylovMethod, type Iterating, type Preconditioned, type Steps } from './krylov';
import type { SparseMatrix } from './matrix';
import type { Effort, Relaxed } from './shifted-system';
import type { LoadedRows } from './sparse-factorisers';
import { widestLevel } from './sparsity';
import { asymmetry } from './structure';
import type { Address } from './wasm/routines';

/** The share of the dropped fill that goes onto the diagonal. All of it would make the pivots of a long grid decay. */
const COMPENSATION = 0.999;
/**
 * Incomplete factors take more products the further errors reach, and far more where rows are out of balance. Multigrid does
 * not, and wins from this distance on.
 */
const MULTIGRID = { fromDistance: 400, perImbalance: 10, perReach: 5, productsPerCycle: 3 };
/** By the length of M's graph. In a diffusion they only finish what peeling began. */
const SWEEPS = { perLength: 0.2, least: 8, most: 256, mostInDiffusion: 24 };
/** An edge that peeling moves by fewer layers than this is placed better by sweeps. */
const LAYERS_PER_SWEEP = 1 / 3;

/** Each measure is taken when it is first needed. */
export class SparseIterations {
  private measured?: { width: number; diffusion?: Diffusion };
  private drift?: number;

  constructor(
    private readonly rows: LoadedRows,
    private readonly M: SparseMatrix,
    private readonly isSymmetric: boolean | undefined,
    private readonly columnScales?: Float64Array,
  ) {}

  effort(): Effort {
    const { width, diffusion } = this.measures();
    const sweeps = Math.ceil((SWEEPS.perLength * this.M.rows) / width);
    return {
      productsPerDigit: Math.min(20 + width ** 3 / (40 * this.M.values.length), 500),
      sweeps: Math.min(Math.max(sweeps, SWEEPS.least), diffusion ? SWEEPS.mostInDiffusion : SWEEPS.most),
    };
  }

  start(shift: Address, b: Address): Iterating {
    const { workspace, M, n } = this.rows;
    const { diffusion } = this.measures();
    const units = diffusion ? workspace.copyOf(diffusion.units) : workspace.doubles(n).fill(1).byteOffset;
    const kept = workspace.routines.keptPart(M, shift, units);
    return this.wantsMultigrid() ? this.multigrid(kept, b) : krylovMethod(workspace, this.incompleteFactors(kept), b);
  }

  relax(...[q, lower, upper, x, sweeps]: Parameters<Sweeps>): Relaxed {
    const { workspace, M } = this.rows;
    const { diffusion } = this.measures();
    const layers = diffusion ? workspace.routines.peel(M, workspace.copyOf(diffusion.units), q, lower, upper, x) : 0;
    if (layers > LAYERS_PER_SWEEP * Math.min(Math.max(sweeps, SWEEPS.least), SWEEPS.mostInDiffusion)) return 'far';
    this.drift ??= this.isSymmetric ? 0 : asymmetry(this.M);
    // The best factor for errors as wide as the sweeps can reach, and smaller for a drift. Below 1 they may diverge.
    const omega = 2 / (1 + Math.hypot(1.2 / sweeps, 1.5 * this.drift));
    if (omega >= 1) workspace.routines.relaxProjected(M, q, lower, upper, x, omega, sweeps);
    return omega >= 1 || layers > 0 ? 'near' : undefined;
  }

  private measures(): NonNullable<typeof this.measured> {
    return (this.measured ??= { width: widestLevel(this.M), diffusion: diffusionOf(this.M, this.columnScales) });
  }

  private wantsMultigrid(): boolean {
    const { width, diffusion } = this.measures();
    if (!diffusion) return false;
    const distance = Math.min(this.M.rows / width, MULTIGRID.perReach * diffusion.reach);
    return distance * (1 + (MULTIGRID.perImbalance * diffusion.imbalance) ** 2) >= MULTIGRID.fromDistance;
  }

  private multigrid(kept: Address, b: Address): Iterating {
    const { routines } = this.rows.workspace;
    const cycle = routines.buildMultigrid(kept);
    function* steps(): Steps {
      for (;;) yield routines.stepMultigrid(cycle);
    }
    return {
      atStart: routines.enterMultigrid(kept, cycle, b),
      steps: steps(),
      productsPerStep: MULTIGRID.productsPerCycle,
      accuracy: 0,
      leave: (out) => routines.leaveMultigrid(kept, cycle, out),
    };
  }

  private incompleteFactors(kept: Address): Preconditioned {
    const { routines } = this.rows.workspace;
    const A = routines.factorIncompletely(kept, COMPENSATION);
    return {
      isSymmetric: this.isSymmetric === true,
      accuracy: 0,
      size: routines.incompleteSize(A),
      enter: (b, out) => routines.enterIncomplete(A, b, out),
      apply: (x, out) => routines.applyIncomplete(A, x, out),
      leave: (y, out) => routines.leaveIncomplete(A, y, out),
    };
  }
}
