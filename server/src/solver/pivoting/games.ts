import { entry } from '../../linalg/matrix';
import { isNonnegativeOrthant, type BoxLcp } from '../box-lcp';
import type { Search } from '../search';
import { Lemke } from './lemke';

/** Over all paths, in multiplications. */
const MOST_WORK = 1e10;

/** Tries every label before it allows longer paths, since most labels have a short one and a few a very long one. */
export function solveGame(search: Search): void {
  const lemke = new Lemke(search);
  const { size } = lemke;
  for (let length = 2 * size, isOpen = true; isOpen; length *= 4) {
    isOpen = false;
    for (let label = 0; label < size; label++) {
      if (search.isOver || lemke.pivots * size ** 2 > MOST_WORK) return;
      if (lemke.fromLabel(label, length) === 'too long') isOpen = true;
    }
  }
}

/** M ≥ 0 with a zero diagonal, and q < 0. */
export function looksLikeGame(lcp: BoxLcp): boolean {
  const { M, q } = lcp;
  return (
    isNonnegativeOrthant(lcp) &&
    q.every((value, i) => value < 0 && entry(M, i, i) === 0) &&
    M.values.every((value) => value >= 0)
  );
}
