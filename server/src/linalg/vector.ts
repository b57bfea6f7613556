export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm1(a: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += Math.abs(a[i]);
  return sum;
}

export function norm2(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

/** NaN when any entry is, so that a test against a tolerance fails. */
export function normInf(a: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i]));
  return largest;
}

/** y ← y + αx */
export function addScaled(y: Float64Array, alpha: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += alpha * x[i];
}

/** The α at which x + αΔx first reaches 0 in the entries `first` to `end` − 1; Infinity when it never does. */
export function leastRatio(x: Float64Array, dx: Float64Array, first: number, end: number = x.length): number {
  let least = Infinity;
  // The first test nearly always fails, so the processor foresees it, and few entries need a division.
  for (let i = first; i < end; i++) if (!(least * dx[i] > -x[i]) && dx[i] < 0) least = Math.min(least, -x[i] / dx[i]);
  return least;
}

/** The entry that sorting would put at `place`, by Hoare's selection. It rearranges `a`. */
export function select(a: Float64Array, place: number): number {
  for (let low = 0, high = a.length - 1; low < high;) {
    const pivot = a[place];
    let i = low;
    let j = high;
    while (i <= j) {
      while (a[i] < pivot) i++;
      while (a[j] > pivot) j--;
      if (i > j) break;
      const held = a[i];
      a[i++] = a[j];
      a[j--] = held;
    }
    if (j < place) low = i;
    if (place < i) high = j;
  }
  return a[place];
}

/** `count` vectors of zeros. */
export function zeroVectors(length: number, count: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(length));
}

/** −1 when all are finite. */
export function firstNotFinite(a: Float64Array): number {
  let k = 0;
  // Four at a time, since large matrices come through here. A sum that only overflowed is sorted out below.
  for (const last = a.length - 4; k <= last; k += 4)
    if (!Number.isFinite(a[k] + a[k + 1] + (a[k + 2] + a[k + 3]))) break;
  for (; k < a.length; k++) if (!Number.isFinite(a[k])) return k;
  return -1;
}
