// The loops of ../negligible-entries.ts.
import { Doubles } from '../../linalg/assembly/memory';
import { FAR_BOUND } from './equilibration';

/** Noise is tiny both in itself and beside the numbers of its kind: below `share` of 1, and of the largest. */
export function clearNoise(values: Doubles, count: i32, share: f64): void {
  let largest: f64 = 0;
  for (let i = 0; i < count && largest < 1; i++) if (abs(values[i]) < FAR_BOUND) largest = max(largest, abs(values[i]));
  const noise = share * min(largest, 1);
  for (let i = 0; i < count; i++) if (abs(values[i]) < noise) values[i] = 0;
}

/** Of those that are not 0. */
export function smallestMagnitude(values: Doubles, count: i32): f64 {
  let least = Infinity;
  for (let k = 0; k < count; k++) if (abs(values[k]) < least && values[k] !== 0) least = abs(values[k]);
  return least;
}
