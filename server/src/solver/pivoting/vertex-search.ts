/** A feasible basis of s = Mx + q + et, with the variables numbered as in `Tableau`. */
export interface Basis<Self = unknown> {
  readonly n: number;
  readonly basic: readonly number[];
  readonly nonbasic: readonly number[];
  /** What a pivot costs, in multiplications. */
  readonly work: number;
  /** How the row's variable moves with the column's, times a positive number that the row shares. */
  slope(row: number, column: number): number;
  /** The row of a variable, or −1 when it is not basic. */
  rowOf(variable: number): number;
  /** Its value, times a positive number. */
  level(variable: number): number;
  /** The rows that first fall to 0 as the column's variable rises, the lexicographic choice first. */
  blockingRows(column: number): number[];
  /** This may change the basis itself, so pivot on a copy of one that is still needed. */
  pivot(row: number, column: number): Self;
  copy(): Self;
}

/** A vertex that is a solution; with `edge`, the column along which the solutions go on from it. */
export interface Find<B extends Basis<B>> {
  readonly basis: B;
  readonly edge?: number;
}

/**
 * The solutions are a union of faces of x ≥ 0, Mx + q ≥ 0: one for each way of choosing xᵢ = 0 or sᵢ = 0.
 * This goes through the choices by the simplex method, and then through the vertices of each face that is left.
 */
export class VertexSearch<B extends Basis<B>> {
  /** Set when `mayPivot` has refused. Until then nothing has been passed over. */
  isCutShort = false;

  /** `onDeadEnd` sees each basis that rules a choice out. */
  constructor(
    private readonly mayPivot: (basis: Basis) => boolean,
    private readonly onDeadEnd?: (basis: B) => void,
  ) {}

  /** Whether some x ≥ 0 has Mx + q ≥ 0. */
  isFeasible(start: B): boolean {
    return this.driveToZero(start, 2 * start.n, new Set()) !== undefined;
  }

  /** With the artificial variable and all of `zeros` at 0. A vertex may come more than once. */
  *solutions(start: B, zeros: readonly number[] = []): Generator<Find<B>> {
    const held = new Set<number>();
    let basis: B | undefined = start;
    for (const variable of [2 * start.n, ...zeros]) {
      basis &&= this.driveToZero(basis, variable, held);
      held.add(variable);
    }
    if (basis) yield* this.branch(basis, held, true);
  }

  private *branch(basis: B, held: Set<number>, hasMoved: boolean): Generator<Find<B>> {
    const { n } = basis;
    const unsettled: number[] = [];
    let [worst, largest] = [-1, 0];
    for (let i = 0; i < n; i++) {
      if (held.has(i) || held.has(n + i)) continue;
      const product = basis.level(i) * basis.level(n + i);
      if (product > largest) [worst, largest] = [i, product];
      unsettled.push(i);
    }
    if (worst < 0 && hasMoved) yield { basis };
    const pair =
      worst < 0 ? unsettled.find((i) => !staysZero(basis, i, held) && !staysZero(basis, n + i, held)) : worst;
    if (pair === undefined) return yield* this.face(basis, held);

    for (const variable of basis.level(pair) < basis.level(n + pair) ? [pair, n + pair] : [n + pair, pair]) {
      const next = this.afford(basis) ? this.driveToZero(basis, variable, held) : undefined;
      if (!next) continue;
      held.add(variable);
      yield* this.branch(next, held, next !== basis);
      held.delete(variable);
    }
  }

  /** Every tie is followed, so this covers the paths of Bland's rule, and these reach every vertex and ray. */
  private *face(first: B, held: ReadonlySet<number>): Generator<Find<B>> {
    const keyOf = (basic: number[]): string => basic.sort((a, b) => a - b).join();
    const seen = new Set([keyOf([...first.basic])]);
    const waiting = [(): B => first];
    for (let next; (next = waiting.pop()) && this.afford(first);) {
      const basis = next();
      yield { basis };
      for (let column = 0; column <= basis.n; column++) {
        if (held.has(basis.nonbasic[column])) continue;
        const rows = basis.blockingRows(column);
        if (rows.every((row) => basis.level(basis.basic[row]) > 0)) yield { basis, edge: column };
        for (const row of rows) {
          const key = keyOf(basis.basic.with(row, basis.nonbasic[column]));
          if (!seen.has(key)) waiting.push(() => basis.copy().pivot(row, column));
          seen.add(key);
        }
      }
    }
  }

  /** Minimises a variable, and takes it out of the basis if it can still move. Undefined when it stays above 0. */
  private driveToZero(from: B, variable: number, held: ReadonlySet<number>): B | undefined {
    let basis = from;
    for (let row; (row = basis.rowOf(variable)) >= 0;) {
      const isZero = basis.level(variable) === 0;
      const column = steepestColumn(basis, row, held, isZero);
      if (column < 0) return isZero ? basis : void this.onDeadEnd?.(basis);
      const leaving = isZero ? row : basis.blockingRows(column).at(0);
      if (leaving === undefined || !this.afford(basis)) return undefined;
      basis = (basis === from ? basis.copy() : basis).pivot(leaving, column);
    }
    return basis;
  }

  private afford(basis: Basis): boolean {
    this.isCutShort ||= !this.mayPivot(basis);
    return !this.isCutShort;
  }
}

function staysZero(basis: Basis, variable: number, held: ReadonlySet<number>): boolean {
  const row = basis.rowOf(variable);
  return row >= 0 && basis.level(variable) === 0 && steepestColumn(basis, row, held, true) < 0;
}

/** The column that lowers the row's variable fastest; or, to pivot it out at 0, that moves it most either way. */
function steepestColumn(basis: Basis, row: number, held: ReadonlySet<number>, eitherWay: boolean): number {
  let [best, steepest] = [-1, 0];
  for (let column = 0; column <= basis.n; column++) {
    const slope = basis.slope(row, column);
    const gain = eitherWay ? Math.abs(slope) : -slope;
    if (gain > steepest && !held.has(basis.nonbasic[column])) [best, steepest] = [column, gain];
  }
  return best;
}
