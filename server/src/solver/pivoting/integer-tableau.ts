import { longestBitLength } from '../../analysis/exact/dyadic';
import { exactTableau, exchange, type ExactTableau } from '../../analysis/exact/elimination';
import type { Basis } from './vertex-search';

/** `Tableau` without rounding, with the same numbering of variables. A pivot gives a new one. */
export class IntegerTableau implements Basis<IntegerTableau> {
  private constructor(
    readonly n: number,
    private readonly cells: ExactTableau,
    readonly basic: readonly number[],
    readonly nonbasic: readonly number[],
  ) {}

  /** s = Mx + q + et, with all of s basic. Each row holds M's entries and then q's, times any positive number. */
  static of(rows: readonly bigint[][]): IntegerTableau {
    const n = rows.length;
    const cells = rows.flatMap((row) => row.toSpliced(n, 0, 1n));
    const square = exactTableau(n + 2, [...cells, ...new Array<bigint>(2 * (n + 2)).fill(0n)]);
    const basic = [...rows.keys()];
    return new IntegerTableau(n, square, basic, [...basic.map((i) => n + i), 2 * n]);
  }

  /** What a pivot costs, in multiplications of single words. */
  get work(): number {
    return this.n ** 2 * (60 + (longestBitLength(this.cells.entries.slice(0, this.n + 2)) / 64) ** 2);
  }

  /** Like `valueIn`, it is multiplied by a positive number that all cells share. */
  at(row: number, column: number): bigint {
    return this.cells.entries[row * (this.n + 2) + column];
  }

  valueIn(row: number): bigint {
    return this.at(row, this.n + 1);
  }

  slope(row: number, column: number): number {
    return Number(this.at(row, column));
  }

  rowOf(variable: number): number {
    return this.basic.indexOf(variable);
  }

  level(variable: number): number {
    const row = this.rowOf(variable);
    return row < 0 ? 0 : Number(this.valueIn(row));
  }

  get denominator(): bigint {
    return this.cells.denominator;
  }

  copy(): IntegerTableau {
    return this;
  }

  /** How x moves as the column's variable rises, times the denominator. The last column gives x itself. */
  ray(column: number): bigint[] {
    return Array.from({ length: this.n }, (_, i) => {
      const row = this.rowOf(this.n + i);
      if (row >= 0) return this.at(row, column);
      return this.nonbasic[column] === this.n + i ? this.denominator : 0n;
    });
  }

  /** With t raised until s ≥ 0. */
  covered(): IntegerTableau {
    const row = this.leastRatioRow(this.n, 1n);
    return this.valueIn(row) < 0n ? this.pivot(row, this.n) : this;
  }

  /** The rows that fall as the column's variable rises: the one that reaches 0 first, or −1. */
  blockingRow(column: number): number {
    return this.leastRatioRow(column, -1n);
  }

  blockingRows(column: number): number[] {
    const first = this.blockingRow(column);
    if (first < 0) return [];
    const isTied = (row: number): boolean =>
      this.at(row, column) < 0n &&
      this.valueIn(row) * this.at(first, column) === this.valueIn(first) * this.at(row, column);
    return [first, ...[...this.basic.keys()].filter((row) => row !== first && isTied(row))];
  }

  pivot(row: number, column: number): IntegerTableau {
    const { n, cells, basic, nonbasic } = this;
    const [rows, columns] = [basic.with(row, nonbasic[column]), nonbasic.with(column, basic[row])];
    return new IntegerTableau(n, exchange(cells, row, column), rows, columns);
  }

  /** Ties are broken as if q were q + (δ, δ², …). */
  private leastRatioRow(column: number, sign: bigint): number {
    const term = (row: number, k: number): bigint => {
      if (k < 0) return this.valueIn(row);
      const place = this.nonbasic.indexOf(k);
      return place < 0 ? BigInt(this.basic[row] === k) : -this.at(row, place);
    };
    const precedes = (a: number, b: number): boolean => {
      for (let k = -1; k < this.n; k++) {
        const difference = sign * (term(a, k) * this.at(b, column) - term(b, k) * this.at(a, column));
        if (difference !== 0n) return difference < 0n;
      }
      return false;
    };
    let best = -1;
    for (let i = 0; i < this.n; i++) if (sign * this.at(i, column) > 0n && (best < 0 || precedes(i, best))) best = i;
    return best;
  }
}
