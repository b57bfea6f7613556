import { rowBegin } from '../../linalg/matrix';
import { Workspace } from '../../linalg/workspace';
import type { BoxLcp } from '../box-lcp';
import { equilibrate, type Scaling } from '../equilibration';
import { loopsOf } from '../loops';
import { withoutNegligibleEntries } from '../negligible-entries';
import { rowSums } from '../row-sums';

export interface Verdict {
  readonly passed: boolean;
  /** The worst error as a multiple of what is allowed: at most 1 passes. Infinity when anything is not finite. */
  readonly excess: number;
  readonly x: Float64Array;
  /** Mx + q */
  readonly s: Float64Array;
  /** |qᵢ| + Σ|Mᵢⱼxⱼ|, the size of what was added to give sᵢ. */
  readonly sizes: Float64Array;
  /** ‖min(x, s)‖∞, or its like for a box. */
  readonly residual: number;
  /** Σ|xᵢsᵢ|, with xᵢ measured from the bound that sᵢ presses it against. For a programme, the duality gap. */
  readonly gap: number;
}

/**
 * What "solved" means. x is within its bounds, and each entry of min(x, Mx + q), rounding included, is small:
 * as given, against ε(1 + ‖q‖∞); after equilibration, against ε‖q‖∞; and against the terms of its own row.
 * The first two do not grow with x, so a huge x gains nothing. The third keeps large rows from hiding small ones.
 * The test itself is in ../assembly/verdict.ts.
 */
export class Judge {
  readonly scaling: Scaling;
  private readonly isConstantRow: Int32Array;
  private readonly typicalData: number;

  constructor(
    private readonly lcp: BoxLcp,
    private readonly epsilon: number,
    scaling?: Scaling,
  ) {
    const significant = withoutNegligibleEntries(lcp);
    this.scaling = scaling ?? equilibrate(significant);
    this.isConstantRow = constantRows(lcp, significant.q);
    this.typicalData = Workspace.borrow((workspace) =>
      loopsOf(workspace).upperQuartile(
        workspace.copyOf(significant.q),
        workspace.copyOf(this.scaling.row),
        lcp.q.length,
      ),
    );
  }

  verdict(x: Float64Array): Verdict {
    const { M, q, lower, upper, program } = this.lcp;
    const { values: s, sizes, errors } = rowSums(M, x, q);
    return Workspace.borrow((workspace) => {
      const loops = loopsOf(workspace);
      const copy = (array: Float64Array | Int32Array): number => workspace.copyOf(array);
      const hearing = loops.openHearing(
        q.length,
        copy(q),
        copy(lower),
        copy(upper),
        copy(this.scaling.row),
        copy(this.scaling.column),
        copy(x),
        program?.primalCount ?? -1,
        this.epsilon,
        this.typicalData,
      );
      const found = workspace.doubles(3);
      loops.judgeRows(hearing, copy(s), copy(sizes), copy(errors), copy(this.isConstantRow), found.byteOffset);
      const [excess, residual, gap] = found;
      return { passed: excess <= 1, excess, x, s, sizes, residual, gap };
    });
  }
}

/** A row of zeros says that sᵢ = qᵢ exactly, however small that is. Only a programme's constraint may be noise. */
function constantRows({ M, program }: BoxLcp, significantQ: Float64Array): Int32Array {
  const isConstant = new Int32Array(M.rows);
  for (let i = 0, end = 0; i < M.rows; i++) {
    let k = end;
    end = rowBegin(M, i + 1);
    while (k < end && M.values[k] === 0) k++;
    if (k === end && !(program && i >= program.primalCount && significantQ[i] === 0)) isConstant[i] = 1;
  }
  return isConstant;
}
