import { Doubles, doubles, filledDoubles } from '../../linalg/assembly/memory';
import { Rows } from './rows';

/** Sweeps of projected over-relaxation, for a sparse M with a positive diagonal. */
export function relax(M: Rows, q: Doubles, lower: Doubles, upper: Doubles, x: Doubles, omega: f64, sweeps: i32): void {
  const stepSizes = doubles(M.n);
  for (let i = 0; i < M.n; i++) {
    stepSizes[i] = omega / M.entry(i, i);
    x[i] = min(max(x[i], lower[i]), upper[i]);
  }
  for (let count = 0; count < sweeps; count++) sweep(M, q, lower, upper, stepSizes, x);
}

/** The most that the skew part of M weighs in any row, beside its diagonal entry. */
export function asymmetry(M: Rows): f64 {
  const skew = filledDoubles(M.n, 0);
  for (let i = 0; i < M.n; i++) addSkewOfRow(M, i, skew);
  let most: f64 = 0;
  for (let i = 0; i < M.n; i++) most = max(most, skew[i] / M.entry(i, i));
  return most;
}

export function addSkewOfRow(M: Rows, i: i32, skew: Doubles): void {
  for (let k = M.start[i], end = M.start[i + 1]; k < end; k++) {
    const mirror = M.entry(M.index[k], i);
    skew[i] += abs(M.values[k] - mirror) / 2;
    if (mirror === 0) skew[M.index[k]] += abs(M.values[k]) / 2;
  }
}

export function sweep(M: Rows, q: Doubles, lower: Doubles, upper: Doubles, stepSizes: Doubles, x: Doubles): void {
  const start = M.start;
  const index = M.index;
  const values = M.values;
  for (let i = 0, n = M.n; i < n; i++) {
    let s = q[i];
    // Backwards, so that the entries which were updated last are needed last.
    for (let k = start[i + 1] - 1, first = start[i]; k >= first; k--) s += values[k] * x[index[k]];
    const next = x[i] - stepSizes[i] * s;
    x[i] = next < lower[i] ? lower[i] : next > upper[i] ? upper[i] : next;
  }
}
