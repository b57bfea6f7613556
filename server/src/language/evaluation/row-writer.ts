import type { SparseMatrix } from '../../linalg/matrix';
import type { Site } from './work';

/** Writes a sparse matrix whose entries come in their stored order. It needs no sorting, unlike `SparseBuilder`. */
export class RowWriter {
  private readonly rowStart: Int32Array;
  private readonly columnIndex: Int32Array;
  private readonly values: Float64Array;
  private row = 0;
  private count = 0;

  constructor(
    private readonly rows: number,
    private readonly cols: number,
    mostEntries: number,
    { work, span }: Site,
  ) {
    work.reserve(rows, cols, mostEntries, span);
    this.rowStart = new Int32Array(rows + 1);
    this.columnIndex = new Int32Array(mostEntries);
    this.values = new Float64Array(mostEntries);
  }

  add(col: number, value: number): void {
    if (value === 0) return;
    this.columnIndex[this.count] = col;
    this.values[this.count++] = value;
  }

  endRow(): void {
    this.rowStart[++this.row] = this.count;
  }

  /** The rows that were not ended are empty. */
  finish(): SparseMatrix {
    const { rows, cols, count } = this;
    const rowStart = this.rowStart.fill(count, this.row + 1);
    const [columnIndex, values] = [this.columnIndex.subarray(0, count), this.values.subarray(0, count)];
    return { kind: 'sparse', rows, cols, rowStart, columnIndex, values };
  }
}
