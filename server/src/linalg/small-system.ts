import { forEachNonzero, multiply, type DenseMatrix } from './matrix';
import type { ShiftedSystem } from './shifted-system';

// Rows are weighed, and singularity is judged, as in assembly/precision.ts.
const LOST = 4 * Number.EPSILON;
const SUSPECT = 1e-7;

/** LU with partial pivoting in plain JavaScript, for matrices so small that a call into WebAssembly would cost more. */
export class SmallSystem implements ShiftedSystem {
  readonly n: number;
  private readonly factors: Float64Array;
  private readonly work: Float64Array;
  /** The rows and columns of M that were factored, the rows in pivot order. */
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;
  /** The sum of each row's magnitudes off the diagonal. */
  private readonly rowSizes: Float64Array;
  /** Make rows of any scale comparable when a pivot is chosen. */
  private readonly rowWeights: Float64Array;
  private size = 0;

  constructor(private readonly M: DenseMatrix) {
    const n = (this.n = M.rows);
    this.factors = new Float64Array(n * n);
    this.work = new Float64Array(n);
    this.rowWeights = new Float64Array(n);
    this.rows = new Int32Array(n);
    this.columns = new Int32Array(n);
    this.rowSizes = new Float64Array(n);
    forEachNonzero(M, (i, j, value) => (this.rowSizes[i] += i === j ? 0 : Math.abs(value)));
  }

  multiply(x: Float64Array, out: Float64Array): void {
    multiply(this.M, x, out);
  }

  factor(d: Float64Array): boolean {
    const m = this.load(d);
    const { factors: a, rows, rowWeights } = this;
    for (let k = 0; k < m; k++) {
      let best = k;
      let largest = 0;
      for (let i = k; i < m; i++) {
        const weighted = Math.abs(a[i * m + k]) * rowWeights[rows[i]];
        if (weighted > largest) {
          largest = weighted;
          best = i;
        }
      }
      if (best !== k) this.swapRows(k, best);
      if (!(largest > SUSPECT) && this.isLost(k)) return false;
      const pivot = a[k * m + k];
      for (let i = k + 1; i < m; i++) {
        if (a[i * m + k] === 0) continue;
        const multiplier = (a[i * m + k] /= pivot);
        for (let j = k + 1; j < m; j++) a[i * m + j] -= multiplier * a[k * m + j];
      }
    }
    return true;
  }

  solve(b: Float64Array, out: Float64Array): void {
    const { n, factors: a, work, rows, columns, size: m } = this;
    for (let i = 0; i < m; i++) {
      let sum = b[rows[i]];
      for (let j = 0; j < i; j++) sum -= a[i * m + j] * work[j];
      work[i] = sum;
    }
    if (m < n) out.fill(0);
    for (let i = m - 1; i >= 0; i--) {
      let sum = work[i];
      for (let j = i + 1; j < m; j++) sum -= a[i * m + j] * work[j];
      out[columns[i]] = work[i] = sum / a[i * m + i];
    }
  }

  release(): void {}

  /** Copies the rows and columns that are kept, and returns their number. */
  private load(d: Float64Array): number {
    const { n, factors: a, rows, columns, rowSizes, rowWeights } = this;
    const { values } = this.M;
    let m = 0;
    for (let i = 0; i < n; i++) if (d[i] !== Infinity) rows[m] = columns[m++] = i;
    for (let i = 0; i < m; i++) {
      const row = rows[i];
      for (let j = 0; j < m; j++) a[i * m + j] = values[row * n + columns[j]];
      const whole = rowSizes[row] + Math.abs((a[i * m + i] += d[row]));
      rowWeights[row] = 1 / (Math.sqrt(rowSizes[row] + Number.EPSILON * whole) * Math.sqrt(whole));
    }
    return (this.size = m);
  }

  /** Whether pivot k is no more than the rounding error of the terms that were summed to give it. */
  private isLost(k: number): boolean {
    const { factors: a, size: m } = this;
    let terms = 0;
    for (let j = 0; j < k; j++) terms += Math.abs(a[k * m + j] * a[j * m + k]);
    return !(Math.abs(a[k * m + k]) > LOST * terms);
  }

  private swapRows(i: number, k: number): void {
    const { factors: a, rows, size: m } = this;
    for (let j = 0; j < m; j++) {
      const value = a[i * m + j];
      a[i * m + j] = a[k * m + j];
      a[k * m + j] = value;
    }
    const row = rows[i];
    rows[i] = rows[k];
    rows[k] = row;
  }
}
