import { project } from './box-lcp';
import type { Search } from './search';

/** Catches q ≥ 0, and q = 0 above all, which gives the other algorithms no scale to work with. */
export function isSolvedAtOrigin(search: Search): boolean {
  const { q, lower, upper } = search.lcp;
  const origin = project(search.lcp, new Float64Array(search.n));
  const isHopeless =
    origin.every((value) => value === 0) &&
    q.some((value, i) => (value < 0 ? upper[i] > 0 : value > 0 && lower[i] < 0));
  search.stage = 'inspection';
  if (isHopeless || !search.offer(origin)) return false;
  search.monitor.note('The point of the bounds nearest to 0 is a solution already.');
  search.report({ residual: search.best?.residual, gap: search.best?.gap }, () => origin);
  return true;
}
