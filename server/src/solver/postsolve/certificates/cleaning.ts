import { createSystem } from '../../../linalg/create-system';
import { forEachNonzero } from '../../../linalg/matrix';
import { SparseBuilder } from '../../../linalg/sparse-builder';
import { normInf } from '../../../linalg/vector';
import { FAR_BOUND } from '../../presolve/equilibration';
import { verifyCertificate, type Certificate, type Constraints } from '../../verify/farkas';
import { rowSums } from '../../../linalg/row-sums';

interface Repair {
  readonly nearly: number;
  /** What changes are measured in. Absent: in the weights themselves. */
  readonly units?: Float64Array;
  /** How far past 0, on the safe side, the columns' sums are aimed. */
  readonly clearance?: number;
}

/** Shares of the largest weight below which a weight is taken for noise, in the order in which they are tried. */
const NOISE_LEVELS = [1e-7, 1e-11, 1e-4, 0];
const ROUNDS = 5;
/**
 * The ways to mend a guess. A column whose terms cancel to `nearly` is made to cancel exactly, though it may only have
 * seemed to. Changes in proportion to each weight keep the signs; but a tiny weight can be wrong by many times itself.
 */
const REPAIRS = [
  { nearly: 1e-6, isProportional: true },
  { nearly: 1e-13, isProportional: false },
  { nearly: 1e-6, isProportional: false },
];
const LARGEST_DENOMINATOR = 60;
/** As a share of a column's terms: more than a plain floating-point sum of them loses. */
const CLEARANCE = 1e-12;

/** Turns a rough guess into a certificate that can be verified, if it is near one. `units` are the weights' natural sizes. */
export function cleanCertificate(
  constraints: Constraints,
  guess: Float64Array,
  units: Float64Array,
): Certificate | undefined {
  const { lower, upper } = constraints.rowBounds;
  const usable = guess.map((value, i) => (Number.isFinite(value > 0 ? lower[i] : upper[i]) ? value : 0));
  const largest = normInf(usable.map((value, i) => value / units[i]));
  if (!(largest > 0 && largest < Infinity)) return undefined;
  const triedCounts = new Set<number>();
  for (const level of NOISE_LEVELS) {
    const y = usable.map((value, i) => (Math.abs(value / units[i]) > level * largest ? value / largest : 0));
    const count = supportOf(y).length;
    if (triedCounts.has(count)) continue;
    triedCounts.add(count);
    for (const { nearly, isProportional } of REPAIRS) {
      const certificate = mended(constraints, y.slice(), { nearly, units: isProportional ? undefined : units });
      if (certificate) return certificate;
    }
  }
  return undefined;
}

function mended(constraints: Constraints, y: Float64Array, repair: Repair): Certificate | undefined {
  for (let round = 0; ; round++) {
    const certificate = verified(constraints, y);
    if (certificate || round === ROUNDS) return certificate;
    // Only proportional changes get the last digits of the small weights right.
    if (!cancelColumns(constraints, y, round < ROUNDS - 1 ? repair : { nearly: repair.nearly })) return undefined;
  }
}

/** Where the inequalities can hold with room to spare, makes them: the proof is then exact, and survives a plain check. */
export function withClearance(constraints: Constraints, certificate: Certificate): Certificate {
  if (certificate.proof === 'exact' && certificate.y.every(Number.isInteger)) return certificate;
  const y = certificate.y.slice();
  const isMoved = cancelColumns(constraints, y, { nearly: 100 * CLEARANCE, clearance: CLEARANCE });
  return isMoved && verifyCertificate(constraints, y) === 'exact' ? { y, proof: 'exact' } : certificate;
}

export function supportOf(y: Float64Array): number[] {
  return [...y.keys()].filter((i) => y[i] !== 0);
}

/** Whole numbers are easier to check by hand, and often make the proof exact. */
function verified(constraints: Constraints, y: Float64Array): Certificate | undefined {
  const unit = 2 ** Math.floor(Math.log2(normInf(y)));
  for (const candidate of [wholeMultiple(y), y.map((value) => value / unit)]) {
    const proof = candidate && verifyCertificate(constraints, candidate);
    if (proof) return { y: candidate, proof };
  }
  return undefined;
}

function wholeMultiple(y: Float64Array): Float64Array | undefined {
  const smallest = y.reduce((least, value) => (value === 0 ? least : Math.min(least, Math.abs(value))), Infinity);
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-7 && Math.abs(value) < 1e6;
  for (let count = 1; count <= LARGEST_DENOMINATOR; count++) {
    const factor = count / smallest;
    if (y.every((value) => isWhole(value * factor))) return y.map((value) => Math.round(value * factor));
  }
  return undefined;
}

/** Changes y by the least amount that makes (Aᵀy)ⱼ = 0 where xⱼ could otherwise run away. False if it cannot. */
function cancelColumns(constraints: Constraints, y: Float64Array, { nearly, units, clearance = 0 }: Repair): boolean {
  const { columns, columnBounds } = constraints;
  const safeSide = (j: number): number =>
    Number(columnBounds.lower[j] === -Infinity) - Number(columnBounds.upper[j] === Infinity);
  const rows = supportOf(y);
  const before = y.slice();
  const scale = units ? y.map((value, i) => value && units[i]) : before;
  const tight = tightColumns(constraints, y, nearly, scale);
  if (!tight || tight.size === 0) return false;

  // With B the tight columns' scaled terms as shares of their sizes, [I −Bᵀ; B δ] gives the shortest t with Bt = −Aᵀy / size.
  const size = rows.length + tight.size;
  const placeOfRow = new Int32Array(y.length);
  rows.forEach((i, place) => (placeOfRow[i] = place));
  const builder = new SparseBuilder();
  forEachNonzero(columns, (j, i, value) => {
    const column = tight.get(j);
    if (!column || y[i] === 0) return;
    builder.add(rows.length + column.place, placeOfRow[i], (value * scale[i]) / column.size);
    builder.add(placeOfRow[i], rows.length + column.place, -(value * scale[i]) / column.size);
  });
  const system = createSystem(builder.build(size, size));
  try {
    if (!system.factor(new Float64Array(size).fill(1e-13).fill(1, 0, rows.length))) return false;
    for (let pass = 0; pass < 5; pass++) {
      const sums = rowSums(columns, y).values;
      const t = new Float64Array(size);
      for (const [j, column] of tight) t[rows.length + column.place] = clearance * safeSide(j) - sums[j] / column.size;
      system.solve(t, t);
      rows.forEach((i, place) => (y[i] += scale[i] * t[place]));
    }
    for (const i of rows) if (!(y[i] / before[i] > 1e-4)) y[i] = 0;
    return normInf(y) > 0;
  } finally {
    system.release();
  }
}

/** The columns that must cancel; undefined when y would show no contradiction even if they did. */
function tightColumns(
  constraints: Constraints,
  y: Float64Array,
  nearly: number,
  scale: Float64Array,
): Map<number, { place: number; size: number }> | undefined {
  const { columns, rowBounds, columnBounds } = constraints;
  const tight = new Map<number, { place: number; size: number }>();
  const { values, sizes } = rowSums(columns, y);
  const scaleSizes = rowSums(columns, scale).sizes;
  let margin = 0;
  for (const i of supportOf(y)) margin += y[i] * (y[i] > 0 ? rowBounds.lower[i] : rowBounds.upper[i]);
  for (let j = 0; j < columns.rows; j++) {
    if (sizes[j] === 0) continue;
    const [lower, upper] = [columnBounds.lower[j], columnBounds.upper[j]];
    const supply = values[j] * (values[j] > 0 ? upper : lower);
    const isNearlyCancelled = upper - lower >= FAR_BOUND && Math.abs(values[j]) <= nearly * sizes[j];
    if (supply === Infinity || isNearlyCancelled) tight.set(j, { place: tight.size, size: scaleSizes[j] });
    else margin -= supply;
  }
  return margin > 0 ? tight : undefined;
}
