import { Doubles, Ints } from './memory';

/** Alone in this folder it is stored row by row, as the host has it, and is never written to. */
@unmanaged
export class Dense {
  n: i32;
  values: Doubles;
  diagonal: Doubles;
  /** The sum of each row's magnitudes off the diagonal. */
  rowSizes: Doubles;
  // Room for the work of one call.
  terms: Doubles;
  used: Ints;
  /** Up to rounding. */
  isSymmetric: bool;
  isExactlySymmetric: bool;

  @inline row(i: i32): Doubles {
    return this.values.from(i * this.n);
  }
}
