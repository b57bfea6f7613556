import { Doubles, Ints, ints, record } from '../../linalg/assembly/memory';

const DENSE = changetype<Ints>(0);

/** n rows of a matrix as the host stores it, read row by row. */
@unmanaged
export class Rows {
  n: i32;
  /** Of dense rows. */
  width: i32;
  /** Of sparse rows, counted from the start of the whole matrix. */
  start: Ints;
  /** All rows of a dense matrix share one list. */
  index: Ints;
  values: Doubles;

  @inline first(i: i32): i32 {
    return this.start === DENSE ? i * this.width : this.start[i] - this.start[0];
  }

  @inline length(i: i32): i32 {
    return this.start === DENSE ? this.width : this.start[i + 1] - this.start[i];
  }

  @inline columnsOf(i: i32): Ints {
    return this.start === DENSE ? this.index : this.index.from(this.first(i));
  }

  @inline valuesOf(i: i32): Doubles {
    return this.values.from(this.first(i));
  }

  entry(i: i32, j: i32): f64 {
    const k = this.columnsOf(i).placeOf(j, this.length(i));
    return k < 0 ? 0 : this.valuesOf(i)[k];
  }
}

export function sparseRows(n: i32, start: Ints, index: Ints, values: Doubles): Rows {
  const M = record<Rows>();
  M.n = n;
  M.start = start;
  M.index = index;
  M.values = values;
  return M;
}

export function entriesOf(M: Rows): Doubles {
  return M.values;
}

export function denseRows(n: i32, width: i32, values: Doubles): Rows {
  const M = sparseRows(n, DENSE, ints(width), values);
  M.width = width;
  for (let j = 0; j < width; j++) M.index[j] = j;
  return M;
}
