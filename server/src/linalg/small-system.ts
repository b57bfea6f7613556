import { multiply, type DenseMatrix } from './matrix';
import type { ShiftedSystem } from './shifted-system';

/** LU with partial pivoting in plain JavaScript, for matrices so small that a call into WebAssembly would cost more. */
export class SmallSystem implements ShiftedSystem {
  readonly n: number;
  private readonly factors: Float64Array;
  private readonly work: Float64Array;
  /** The rows and columns of M that were factored, the rows in pivot order. */
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;
  private size = 0;

  constructor(private readonly M: DenseMatrix) {
    const n = (this.n = M.rows);
    this.factors = new Float64Array(n * n);
    this.work = new Float64Array(n);
    this.rows = new Int32Array(n);
    this.columns = new Int32Array(n);
  }

  multiply(x: Float64Array, out: Float64Array): void {
    multiply(this.M, x, out);
  }

  factor(d: Float64Array): boolean {
    const { n, factors: a, rows, columns } = this;
    const { values } = this.M;
    let m = 0;
    for (let i = 0; i < n; i++) if (d[i] !== Infinity) rows[m] = columns[m++] = i;
    this.size = m;
    for (let i = 0; i < m; i++) {
      for (let j = 0; j < m; j++) a[i * m + j] = values[rows[i] * n + columns[j]];
      a[i * m + i] += d[rows[i]];
    }
    for (let k = 0; k < m; k++) {
      let best = k;
      for (let i = k + 1; i < m; i++) if (Math.abs(a[i * m + k]) > Math.abs(a[best * m + k])) best = i;
      if (best !== k) this.swapRows(k, best);
      const pivot = a[k * m + k];
      if (!(Math.abs(pivot) > 0)) return false;
      for (let i = k + 1; i < m; i++) {
        const multiplier = (a[i * m + k] /= pivot);
        if (multiplier !== 0) for (let j = k + 1; j < m; j++) a[i * m + j] -= multiplier * a[k * m + j];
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
