import type { Address } from '../../linalg/kernels';
import { loopsOf, type Loops } from '../loops';
import type { Search } from '../search';

/** The predictor-corrector's vectors. They lie in the search's workspace, where ../assembly/iterate.ts describes them. */
export class Iterate {
  readonly loops: Loops;
  readonly address: Address;
  /** How many finite bounds there are, each with a distance p and a multiplier z. */
  readonly sideCount: number;
  readonly x: Float64Array;
  readonly directionX: Float64Array;
  readonly trialX: Float64Array;
  /** Each holds anything between two calls of the functions that use it. */
  readonly scratch: readonly [Float64Array, Float64Array, Float64Array, Float64Array];
  readonly q: Float64Array;

  constructor({ workspace, lcp, n }: Search) {
    this.loops = loopsOf(workspace);
    this.x = workspace.doubles(n);
    this.directionX = workspace.doubles(n);
    this.trialX = workspace.doubles(n);
    this.scratch = [workspace.doubles(n), workspace.doubles(n), workspace.doubles(n), workspace.doubles(n)];
    this.q = workspace.doubles(n);
    this.q.set(lcp.q);
    this.address = this.loops.createIterate(
      n,
      lcp.program?.primalCount ?? n,
      this.q.byteOffset,
      workspace.copyOf(lcp.lower),
      workspace.copyOf(lcp.upper),
      this.x.byteOffset,
      this.directionX.byteOffset,
      this.trialX.byteOffset,
    );
    this.sideCount = this.loops.sideCount(this.address);
  }

  // As in linalg/vector.ts, for vectors of the workspace.

  normInf(a: Float64Array): number {
    return this.loops.normInf(a.byteOffset, a.length);
  }

  dot(a: Float64Array, b: Float64Array): number {
    return this.loops.dot(a.byteOffset, b.byteOffset, a.length);
  }

  addScaled(y: Float64Array, alpha: number, x: Float64Array): void {
    this.loops.subtractScaled(y.byteOffset, x.byteOffset, -alpha, y.length);
  }
}
