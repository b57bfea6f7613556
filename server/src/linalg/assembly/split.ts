// A sparse matrix as its diagonal and two triangles, which is how sweeps and incomplete factors read it.
import { keptRows } from './dense';
import { Doubles, doubles, filledInts, Ints, ints, record } from './memory';
import { Sparse } from './sparse';

/** Compressed rows. */
@unmanaged
export class Triangle {
  start: Ints;
  index: Ints;
  values: Doubles;
}

@unmanaged
export class Split {
  size: i32;
  lower: Triangle;
  upper: Triangle;
  diagonal: Doubles;

  @inline get entries(): i32 {
    return this.size + this.lower.start[this.size] + this.upper.start[this.size];
  }
}

/** The rows and columns `kept` of diag(units) · (M + diag(shift)) · diag(units), numbered among themselves. */
@unmanaged
export class KeptPart {
  n: i32;
  kept: Ints;
  units: Doubles;
  matrix: Split;

  /** Entry i of this part's right-hand side. */
  @inline gather(b: Doubles, i: i32): f64 {
    return this.units[this.kept[i]] * b[this.kept[i]];
  }

  /** out ← the solution that y stands for, with 0 in the rows that are left out. */
  scatter(y: Doubles, out: Doubles): void {
    out.clear(this.n);
    for (let i = 0; i < this.matrix.size; i++) out[this.kept[i]] = this.units[this.kept[i]] * y[i];
  }
}

export function keptPart(M: Sparse, shift: Doubles, units: Doubles): KeptPart {
  const part = record<KeptPart>();
  const kept = (part.kept = ints(M.n));
  const size = keptRows(kept, shift, M.n);
  const A = (part.matrix = allocateSplit(size, M.start[M.n]));
  part.n = M.n;
  part.units = units;
  const place = filledInts(M.n, -1);
  for (let i = 0; i < size; i++) place[kept[i]] = i;
  for (let i = 0; i < size; i++) splitRow(A, M, place, kept[i], shift[kept[i]], units);
  return part;
}

export function splitRow(A: Split, M: Sparse, place: Ints, row: i32, shift: f64, units: Doubles): void {
  const i = place[row];
  const unit = units[row];
  A.diagonal[i] = unit * (M.diagonal[row] + shift) * unit;
  const lower = A.lower;
  const upper = A.upper;
  let below = lower.start[i];
  let above = upper.start[i];
  for (let k = M.start[row], end = M.start[row + 1]; k < end; k++) {
    const j = place[M.index[k]];
    const value = M.values[k] * (unit * units[M.index[k]]);
    if (j > i) {
      upper.index[above] = j;
      upper.values[above++] = value;
    } else if (j >= 0) {
      lower.index[below] = j;
      lower.values[below++] = value;
    }
  }
  lower.start[i + 1] = below;
  upper.start[i + 1] = above;
}

export function allocateSplit(size: i32, mostOffDiagonal: i32): Split {
  const A = record<Split>();
  A.size = size;
  A.lower = allocateTriangle(size, mostOffDiagonal);
  A.upper = allocateTriangle(size, mostOffDiagonal);
  A.diagonal = doubles(size);
  return A;
}

function allocateTriangle(size: i32, mostEntries: i32): Triangle {
  const triangle = record<Triangle>();
  triangle.start = ints(size + 1);
  triangle.start[0] = 0;
  triangle.index = ints(mostEntries);
  triangle.values = doubles(mostEntries);
  return triangle;
}
