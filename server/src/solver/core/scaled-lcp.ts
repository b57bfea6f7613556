import { createSystem } from '../../linalg/create-system';
import { entry, type Matrix } from '../../linalg/matrix';
import type { ShiftedSystem } from '../../linalg/shifted-system';
import { applyScaling } from '../presolve/equilibration';
import { project, type BoxLcp, type Scaling } from '../problem/box-lcp';
import type { TerminationTest } from '../verify/termination';

/** The presolved problem that methods work on, with the way back to the problem as `given`. */
export class ScaledLcp implements BoxLcp {
  readonly M: Matrix;
  readonly q: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly program: BoxLcp['program'];
  readonly weights?: Float64Array;
  readonly n: number;
  readonly given: BoxLcp;
  readonly hasPositiveDiagonal: boolean;
  private createdSystem?: ShiftedSystem;

  /** `earlier` has the same M and the same scaling, and hands over its system. */
  constructor(
    readonly test: TerminationTest,
    readonly scaling: Scaling = test.scaling,
    earlier?: ScaledLcp,
  ) {
    this.given = test.lcp;
    ({
      M: this.M,
      q: this.q,
      lower: this.lower,
      upper: this.upper,
      program: this.program,
      weights: this.weights,
    } = applyScaling(test.lcp, scaling, earlier?.M));
    this.n = this.q.length;
    this.hasPositiveDiagonal = earlier?.hasPositiveDiagonal ?? this.q.every((_, i) => entry(this.M, i, i) > 0);
    if (earlier) [this.createdSystem, earlier.createdSystem] = [earlier.createdSystem, undefined];
  }

  /** M, ordered and loaded once for all methods. No method relies on the factors that another left in it. */
  get system(): ShiftedSystem {
    return (this.createdSystem ??= createSystem(this.M, this.scaling.column));
  }

  /** The point of the box nearest 0. */
  origin(): Float64Array {
    return project(this, new Float64Array(this.n));
  }

  /** out ← Mx + q */
  slack(x: Float64Array, out: Float64Array = new Float64Array(this.n)): Float64Array {
    const { q } = this;
    this.system.multiply(x, out);
    for (let i = 0; i < q.length; i++) out[i] += q[i];
    return out;
  }

  unscaled(scaledX: Float64Array): Float64Array {
    const { column } = this.scaling;
    const x = new Float64Array(this.n);
    for (let i = 0; i < x.length; i++) x[i] = scaledX[i] * column[i];
    return x;
  }

  scaled(x: Float64Array): Float64Array {
    return x.map((value, i) => value / this.scaling.column[i]);
  }

  /** Gives back the factorisation's memory. `system` makes a new one if it is needed again. */
  release(): void {
    this.createdSystem?.release();
    this.createdSystem = undefined;
  }
}
