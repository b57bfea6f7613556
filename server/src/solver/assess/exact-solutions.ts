import { isExactlyMonotone } from '../../analysis/definiteness/monotone';
import { readingsOf, type Reading } from '../../analysis/exact/readings';
import { normInf } from '../../linalg/vector';
import { inLowestTerms, IntegerStandardForm } from '../pivoting/integer-standard-form';
import type { IntegerTableau } from '../pivoting/integer-tableau';
import { VertexSearch, type Basis, type Find } from '../pivoting/vertex-search';
import type { BoxLcp } from '../problem/box-lcp';
import { Layout } from '../problem/layout';
import type { ExactPoint } from '../verify/exact-residual';
import type { Anchor } from './enclosure';

/** Up to this many pairs, the faces that meet a known solution are searched. */
const LARGEST_FOR_NEARBY = 150;
/** Entries that differ by less than this share of the largest may differ by rounding alone. */
const NOISE = 1e-13;
/** Points that agree to this share of each entry are taken for the same solution. */
export const NEAR = 1e-6;

export interface Search {
  readonly lcp: BoxLcp;
  /** Solutions count as different when their first `count` entries are. */
  readonly count: number;
  /** A known solution, around which the search begins. */
  readonly anchor: Anchor;
  /** It ends once it has more points than this. */
  readonly most: number;
  /** The most pairs for which it goes on to every active set, unless M is monotone. */
  readonly largest: number;
  /** Gives each reading of the data its own limit on the work. */
  allowance(): (basis: Basis) => boolean;
}

/** What exact arithmetic found for one reading of the data. */
export interface ExactSolutions {
  /** Distinct vertices. */
  readonly points: ExactPoint[];
  /** Whether a whole segment or ray of solutions was met. */
  hasContinuum: boolean;
  /** Whether there is no other vertex. */
  isExhausted: boolean;
}

/** The solutions for the data as typed, then for each other reading, for as long as the caller asks. */
export function* exactSolutions(search: Search): Generator<ExactSolutions> {
  const { M, q, lower, upper } = search.lcp;
  if (new Layout(search.lcp).size > LARGEST_FOR_NEARBY) return;
  const isMonotone = isExactlyMonotone(M);
  for (const read of readingsOf(M.values, q, lower, upper)) yield searchReading(search, read, isMonotone);
}

/** Whether both searches came to their end with the same isolated solutions. */
export function agree(a: ExactSolutions, b: ExactSolutions, count: number): boolean {
  const isAmong = (points: ExactPoint[]) => (point: ExactPoint) => points.some(({ x }) => isNear(point.x, x, count));
  return (
    [a, b].every(({ isExhausted, hasContinuum }) => isExhausted && !hasContinuum) &&
    a.points.length === b.points.length &&
    a.points.every(isAmong(b.points)) &&
    b.points.every(isAmong(a.points))
  );
}

export function isNear(x: Float64Array, y: Float64Array, count: number, share: number = NEAR): boolean {
  const noise = NOISE * normInf(x.subarray(0, count));
  return x.every((value, i) => i >= count || Math.abs(value - y[i]) <= share * Math.abs(value) + noise);
}

function searchReading(given: Search, read: Reading, isMonotone: boolean): ExactSolutions {
  const { lcp, count, anchor, most } = given;
  const form = new IntegerStandardForm(lcp, read);
  const search = new VertexSearch<IntegerTableau>(given.allowance());
  const found: ExactSolutions = { points: [], hasContinuum: false, isExhausted: false };
  const keys = new Set<string>();
  const collect = (finds: Iterable<Find<IntegerTableau>>): boolean => {
    for (const { basis, edge } of finds) {
      found.hasContinuum ||= edge !== undefined && form.movesInBox(basis.ray(edge)).slice(0, count).some(Boolean);
      const point = form.pointAt(basis);
      const key = inLowestTerms([...point.numerators.slice(0, count), point.denominator]).join();
      if (!keys.has(key) && found.points.push(point) > most) return false;
      keys.add(key);
    }
    return !search.isCutShort;
  };

  const nearby = form.zerosFor(anchor.sideOf);
  const [first] = search.solutions(form.tableau, nearby);
  if (first && !collect(search.solutions(first.basis, nearby))) return found;
  if (form.tableau.n > given.largest && !isMonotone) return found;
  const [start] = first ? [first] : search.solutions(form.tableau);
  found.isExhausted = collect(start ? search.solutions(start.basis, isMonotone ? zerosOfAll(start.basis) : []) : []);
  return found;
}

/** Where the solutions form a convex set, what is positive in one has its complement at 0 in all. */
export function zerosOfAll(solution: Basis): number[] {
  const positive = solution.basic.filter((variable) => solution.level(variable) > 0);
  return positive.map((variable) => (variable + solution.n) % (2 * solution.n));
}
