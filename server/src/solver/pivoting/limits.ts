import { Work } from '../../analysis/work';
import { gaveUp, type StopReason } from '../core/result';
import type { StandardForm } from '../problem/standard-form';
import type { Basis } from './vertex-search';

/** A tableau is dense: at this size it takes 200 MB. */
const LARGEST_TABLEAU = 5000;
/** What a search by pivoting may spend, in multiplications. Counting work and not time keeps runs repeatable. */
const WORK = 1e9;

export function tooLargeForTableau({ q }: StandardForm, largest: number = LARGEST_TABLEAU): StopReason | undefined {
  if (q.length <= largest) return undefined;
  return gaveUp(`The dense tableau would have ${q.length} rows, and the limit is ${largest}; use method = auto.`);
}

/** Lets a search pivot until it has spent `most` multiplications, or `steps` refuses. */
export function allowance(most: number, steps?: { mayStep(): boolean }): (basis: Basis) => boolean {
  const work = new Work(most);
  return (basis) => work.spend(basis.work) && steps?.mayStep() !== false;
}

export function affordablePivots({ q }: StandardForm): number {
  return Math.max(WORK / q.length ** 2, 5 * q.length);
}
