import { isZMatrix } from '../../linalg/structure';
import type { ScaledLcp } from './scaled-lcp';

/** Steps in a row that may gain nothing (Júdice and Pires's safeguard). */
const PATIENCE = 3;
/** This many misplaced unknowns sort themselves out in a few more steps. */
export const FEW = 20;
/** The active set creeps when a step leaves more than this share of the misplaced unknowns. */
const CREEPING = 0.7;
/** A step gains when it leaves less than this share of them. */
const GAIN = 0.9;
/** A step that leaves this share of the residual gains, whatever it does to the active set. */
const RESIDUAL_GAIN = 0.25;

/** The test for a stall of the methods that move all misplaced unknowns at once. It keeps their best point. */
export class ActiveSetProgress {
  readonly bestX: Float64Array;
  /** In a sparse M a step carries news only to an unknown's neighbours, so the active set may move slowly. */
  isCreeping = false;
  private fewest = Infinity;
  private idleSteps = 0;
  private isZMatrix?: boolean;

  constructor(
    private readonly lcp: ScaledLcp,
    start: Float64Array,
    public leastResidual: number,
  ) {
    this.bestX = start.slice();
  }

  get hasStalled(): boolean {
    return this.idleSteps > PATIENCE;
  }

  /** Moves x towards a better active set, if M allows. A few misplaced unknowns are not worth sweeps, but may be the end of a chain. */
  relax(x: Float64Array, misplaced: number, sweeps: number): boolean {
    if (!this.lcp.hasPositiveDiagonal || (misplaced <= FEW && this.idleSteps === 0)) return false;
    const moved = this.lcp.system.relax?.(this.lcp, x, misplaced > FEW ? sweeps : 0);
    if (moved === 'far') this.fewest = Infinity;
    return moved !== undefined;
  }

  observe(x: Float64Array, residual: number, misplaced: number): void {
    const { M } = this.lcp;
    this.isCreeping = M.kind === 'sparse' && misplaced > FEW && misplaced > CREEPING * this.fewest;
    // Only for a Z-matrix is creeping sure to arrive.
    const isLost = this.isCreeping && !(this.isZMatrix ??= isZMatrix(M));
    const hasFewer = !isLost && misplaced < (misplaced > FEW ? GAIN : 1) * this.fewest;
    this.idleSteps = hasFewer || residual < RESIDUAL_GAIN * this.leastResidual ? 0 : this.idleSteps + (isLost ? 2 : 1);
    this.fewest = Math.min(this.fewest, misplaced);
    if (residual < this.leastResidual) {
      this.leastResidual = residual;
      this.bestX.set(x);
    }
  }
}
