import { forEachNonzero } from '../../linalg/matrix';
import type { StandardForm } from '../problem/standard-form';
import type { Basis } from './vertex-search';

/** A sum this much smaller than its terms is a zero that rounding has missed. */
const CANCELLED = 2e-13;
/** Relative to its column, no smaller entry is a pivot. */
const SMALLEST_PIVOT = 1e-11;
const TIED = 1e-11;
/** To a search, a slope below this is 0, and so is a value below this share of q. What it rules out is thus not proved. */
const ZERO = 1e-10;
/** What a pivot costs beside its arithmetic, in multiplications. */
const OVERHEAD = 5000;

export function cleanSum(old: number, change: number): number {
  const sum = old + change;
  return Math.abs(sum) > CANCELLED * Math.abs(old) ? sum : 0;
}

/**
 * s = Mx + q + cover · t, solved for the basic variables: each row holds one of them as a combination of the
 * nonbasic ones, then its value. Variables are numbered s from 0, x from n, and the artificial t is 2n.
 */
export class Tableau implements Basis<Tableau> {
  readonly artificial: number;
  readonly work: number;
  private readonly width: number;

  private constructor(
    readonly n: number,
    readonly scale: number,
    private readonly cells: Float64Array,
    readonly basic: number[],
    readonly nonbasic: number[],
    /** For each variable its column, or ~row when it is basic. */
    readonly place: number[],
  ) {
    [this.artificial, this.width, this.work] = [2 * n, n + 2, 3 * n ** 2 + OVERHEAD];
  }

  /** With all of s basic. */
  static of({ M, q, scale, size: n }: StandardForm, cover: (row: number) => number = () => 1): Tableau {
    const cells = new Float64Array(n * (n + 2));
    forEachNonzero(M, (i, j, value) => (cells[i * (n + 2) + j] = value));
    q.forEach((value, i) => cells.set([cover(i), value], i * (n + 2) + n));
    const variables = Array.from({ length: 2 * n + 1 }, (_, k) => k);
    const place = variables.map((k) => (k < n ? ~k : k - n));
    return new Tableau(n, scale, cells, variables.slice(0, n), variables.slice(n), place);
  }

  copy(): Tableau {
    return new Tableau(this.n, this.scale, this.cells.slice(), [...this.basic], [...this.nonbasic], [...this.place]);
  }

  /** With t raised until s ≥ 0. */
  covered(): Tableau {
    return this.basic.some((variable) => this.valueOf(variable) < 0)
      ? this.pivot(this.coveringRow(this.n), this.n)
      : this;
  }

  slope(row: number, column: number): number {
    return Math.abs(this.at(row, column)) > ZERO ? this.at(row, column) : 0;
  }

  rowOf(variable: number): number {
    return Math.max(~this.place[variable], -1);
  }

  level(variable: number): number {
    return this.valueOf(variable) > ZERO * this.scale ? this.valueOf(variable) : 0;
  }

  blockingRows(column: number): number[] {
    return [this.blockingRow(column, -1)].filter((row) => row >= 0);
  }

  complement(variable: number): number {
    return variable < this.n ? variable + this.n : variable - this.n;
  }

  at(row: number, column: number): number {
    return this.cells[row * this.width + column];
  }

  valueOf(variable: number): number {
    return this.place[variable] < 0 ? this.at(~this.place[variable], this.n + 1) : 0;
  }

  x(): Float64Array {
    return new Float64Array(this.n).map((_, i) => this.valueOf(this.n + i));
  }

  /** How x moves as the column's variable rises. */
  ray(column: number): Float64Array {
    return new Float64Array(this.n).map((_, i) => {
      const place = this.place[this.n + i];
      return place < 0 ? this.at(~place, column) : Number(place === column);
    });
  }

  /** The row that first falls to 0 as the column's variable rises, or −1. Among ties `preferred` leaves first. */
  blockingRow(column: number, preferred: number): number {
    return this.leastRatioRow(column, -1, preferred);
  }

  /** The row that last rises to 0 as the column's variable rises, or −1. */
  coveringRow(column: number): number {
    return this.leastRatioRow(column, 1, -1);
  }

  /** Swaps the row's variable with the column's. */
  pivot(row: number, column: number): Tableau {
    const { n, width, cells, basic, nonbasic, place } = this;
    const pivotRow = row * width;
    const pivot = cells[pivotRow + column];
    cells[pivotRow + column] = -1;
    for (let j = 0; j < width; j++) cells[pivotRow + j] /= -pivot;
    for (let i = 0; i < n; i++) {
      const start = i * width;
      const factor = cells[start + column];
      if (i === row || factor === 0) continue;
      cells[start + column] = 0;
      for (let j = 0; j < width; j++) {
        cells[start + j] = cleanSum(cells[start + j], factor * cells[pivotRow + j]);
      }
    }
    const leaving = basic[row];
    place[(basic[row] = nonbasic[column])] = ~row;
    place[(nonbasic[column] = leaving)] = column;
    return this;
  }

  /** The rows that rise (1) or fall (−1) with the column's variable. */
  competingRows(column: number, sign: number): number[] {
    const { n } = this;
    let largest = 0;
    for (let i = 0; i < n; i++) largest = Math.max(largest, Math.abs(this.at(i, column)));
    const rows: number[] = [];
    for (let i = 0; i < n; i++) if (sign * this.at(i, column) > SMALLEST_PIVOT * largest) rows.push(i);
    return rows;
  }

  /** Ties are broken as if q were q + (δ, δ², …), so no basis comes twice. */
  private leastRatioRow(column: number, sign: number, preferred: number): number {
    const { n, place } = this;
    let rows = this.competingRows(column, sign);
    rows = this.least(rows, column, (i) => (sign < 0 ? Math.max(this.at(i, n + 1), 0) : this.at(i, n + 1)));
    if (preferred >= 0 && rows.includes(~place[preferred])) return ~place[preferred];
    for (let k = 0; k < n && rows.length > 1; k++) {
      rows = this.least(rows, column, (i) => (place[k] < 0 ? Number(~place[k] === i) : -this.at(i, place[k])));
    }
    return rows[0] ?? -1;
  }

  private least(rows: number[], column: number, numerator: (row: number) => number): number[] {
    const ratios = rows.map((i) => numerator(i) / Math.abs(this.at(i, column)));
    const least = ratios.reduce((a, b) => Math.min(a, b), Infinity);
    return rows.filter((_, k) => ratios[k] <= least + TIED * Math.abs(least));
  }
}
