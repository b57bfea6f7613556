import { toDense, type Matrix } from './matrix';
import type { ShiftedSystem } from './shifted-system';
import { SmallSystem } from './small-system';

/** Chooses how M + diag(d) is stored and factored. May throw TooLargeError. */
export function createSystem(M: Matrix): ShiftedSystem {
  return new SmallSystem(toDense(M));
}
