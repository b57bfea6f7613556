// How far a sparse M behaves like a diffusion: its unknowns pull their neighbours along, and moving all alike costs little.
import { entry, type SparseMatrix } from './matrix';

export interface Diffusion {
  /** The vector that moves all unknowns alike. */
  readonly units: Float64Array;
  /** Over about so many neighbours the pull of an unknown fades. */
  readonly reach: number;
  /** How unlike a row's two sides are, beside its diagonal: 0 on a grid in its natural order, and about 0.4 in a random one. */
  readonly imbalance: number;
}

const SAMPLES = 500;
/** The rows that must agree. The others may lie on a boundary. */
const MAJORITY = 0.6;
/** Where pulls fade sooner, sweeps carry them far enough. */
const LEAST_REACH = 8;
/** Beside its diagonal, the positive entries of a row weigh less in elasticity, and more in a plate. */
const MOST_PUSH = 0.5;
/** A row may sum to below 0 by what six digits leave open. Any more, and a large free part is indefinite. */
const PRINTED = 1e-5;

/** `columnScales` are those by which M was equilibrated, which may have hidden it. */
export function diffusionOf(M: SparseMatrix, columnScales?: Float64Array): Diffusion | undefined {
  const candidates = [
    (): number => 1,
    (j: number): number => 1 / (columnScales?.[j] ?? 1),
    (j: number): number => 1 / Math.sqrt(entry(M, j, j)),
  ];
  const { unit, reach, imbalance } = candidates
    .map((unit) => ({ unit, ...measure(M, unit) }))
    .reduce((best, next) => (next.reach > best.reach ? next : best));
  if (!(reach >= LEAST_REACH)) return undefined;
  const units = new Float64Array(M.rows);
  for (let j = 0; j < units.length; j++) units[j] = unit(j);
  return { units, reach, imbalance };
}

function measure(
  { rows, rowStart, columnIndex, values }: SparseMatrix,
  unit: (j: number) => number,
): Omit<Diffusion, 'units'> {
  const leaks = new Float64Array(Math.min(SAMPLES, rows));
  let imbalance = 0;
  for (let count = 0; count < leaks.length; count++) {
    // An irrational stride falls in step with no grid.
    const i = Math.floor(((count * Math.SQRT2) % 1) * rows);
    let [diagonal, sum, push, lopsided] = [0, 0, 0, 0];
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = columnIndex[k];
      const value = values[k] * unit(j);
      sum += value;
      lopsided += Math.sign(j - i) * value;
      if (j === i) diagonal = value;
      else push += Math.max(value, 0);
    }
    leaks[count] = push < MOST_PUSH * diagonal && sum > -PRINTED * diagonal ? Math.abs(sum) / diagonal : Infinity;
    imbalance += Math.abs(lopsided) / diagonal / leaks.length;
  }
  return { reach: 1 / Math.sqrt(leaks.sort()[Math.floor(MAJORITY * leaks.length)]), imbalance };
}
