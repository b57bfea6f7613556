// For a saddle-point matrix whose factors fill in. Most unknowns of its longer side have a large shift, and so weigh little in
// the normal equations. Only the heavy ones are factored, with the diagonal of the light ones. Conjugate gradients do the rest.
import { createSystem } from './create-system';
import { LightUnknowns } from './light-unknowns';
import { entry, type Matrix, type SparseMatrix } from './matrix';
import type { Checking, ShiftedSystem, ToleratingSystem } from './shifted-system';
import { principalSubmatrix } from './structure';
import { addScaled, dot, normInf, select, zeroVectors } from './vector';

/** One iteration takes as long as so many of a factorisation's operations, for each entry of M. */
const WORK_PER_ENTRY = 40;
/** Costs in iterations: of whole factors from which thinning pays, and of choosing and ordering the heavy unknowns. */
const COST = { leastOfWhole: 130, ofSettingUp: 40 };
/** Thinned factors that cost more than this share of the whole ones are not worth their iterations. */
const MOST_OF_WHOLE = 0.6;
/** When the solves with one shift take so many times as long as its factors, more unknowns are counted as heavy. */
const PATIENCE = 2;
const GROWTH = 1.1;
/** Whatever the tolerance, the error falls by this factor, in the energy norm. */
const REDUCTION = { least: 1e-2, most: 1e-14 };

/** `whole` holds M = [Q −Bᵀ; B 0], where Q has `split` rows and is semidefinite. Undefined where `whole` serves better. */
export function thinnedSystem(M: Matrix, split: number, whole: ShiftedSystem): ThinnedSystem | undefined {
  const leastWork = COST.leastOfWhole * WORK_PER_ENTRY * M.values.length;
  if (split === M.rows || M.kind === 'dense') return undefined;
  if (M.rows ** 3 / 3 < leastWork || (whole.factorWork?.() ?? 0) < leastWork) return undefined;
  const { rows: n, rowStart, columnIndex } = M;
  const isJoinedInQ = (j: number): boolean => {
    for (let k = rowStart[j]; k < rowStart[j + 1]; k++) if (columnIndex[k] < split && columnIndex[k] !== j) return true;
    return false;
  };
  const all = new Int32Array(n).map((_, j) => j);
  const [columns, rows] = [all.subarray(0, split), all.subarray(split)];
  return new ThinnedSystem(M, whole, columns.length > rows.length && !columns.some(isJoinedInQ) ? columns : rows);
}

interface Thinning {
  readonly kept: Int32Array;
  readonly factors: ShiftedSystem;
  readonly light: LightUnknowns;
}

/** The heavy unknowns only ever grow in number, and at worst it ends with the whole factors. */
export class ThinnedSystem implements ToleratingSystem {
  readonly n: number;
  private readonly shift: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly squaredNorms: Float64Array;
  private readonly wholeCost: number;
  private heavyCount: number;
  private thinning?: Thinning;
  private iterationsLeft = 0;

  /** `candidates` are the unknowns that may be light. */
  constructor(
    private readonly M: SparseMatrix,
    private readonly whole: ShiftedSystem,
    private readonly candidates: Int32Array,
  ) {
    this.n = M.rows;
    this.shift = new Float64Array(this.n);
    this.diagonal = this.shift.map((_, j) => entry(M, j, j));
    this.squaredNorms = new Float64Array(this.n);
    for (const j of candidates) {
      for (let k = M.rowStart[j]; k < M.rowStart[j + 1]; k++) this.squaredNorms[j] += M.values[k] ** 2;
    }
    this.wholeCost = this.costOf(whole);
    // A vertex has as many as there are unknowns on the other side. Far from one, fewer serve.
    this.heavyCount = Math.min(this.n - candidates.length, candidates.length) / 2;
  }

  multiply(x: Float64Array, out: Float64Array): void {
    this.whole.multiply(x, out);
  }

  factor(d: Float64Array): boolean {
    this.shift.set(d);
    this.release();
    if (this.heavyCount >= this.candidates.length) return this.whole.factor(d);
    const { kept, factors, light } = (this.thinning = this.thin());
    const cost = COST.ofSettingUp + this.costOf(factors);
    if (cost > MOST_OF_WHOLE * this.wholeCost) return this.factorWith(Infinity);
    this.iterationsLeft = Math.min(PATIENCE * cost, this.wholeCost - cost);
    return factors.factor(light.diagonal.map((value, i) => value + d[kept[i]]));
  }

  solve(b: Float64Array, out: Float64Array, checking?: Checking, tolerance = 0): void {
    while (this.thinning) {
      if (this.iterate(this.thinning, b, out, checking, tolerance)) return;
      if (!this.factorWith(GROWTH * Math.max(this.heavyCount, this.n - this.candidates.length)))
        return void out.fill(NaN);
    }
    this.whole.solve(b, out, checking);
  }

  /** Frees the thinned factors, until the next `factor`. */
  release(): void {
    this.thinning?.factors.release();
    this.thinning = undefined;
  }

  private factorWith(heavyCount: number): boolean {
    this.heavyCount = heavyCount;
    return this.factor(this.shift);
  }

  private costOf(system: ShiftedSystem): number {
    return (system.factorWork?.() ?? 0) / (WORK_PER_ENTRY * this.M.values.length);
  }

  private thin(): Thinning {
    const { M, n, shift, candidates } = this;
    const pivots = this.diagonal.slice();
    addScaled(pivots, 1, shift);
    const weights = this.weigh(pivots);
    const lastLight = Math.max(candidates.length - Math.ceil(this.heavyCount) - 1, 0);
    const place = new Int32Array(n);
    const light = this.markLight(weights, select(weights.slice(), lastLight), place);
    const kept = this.numberRest(place);
    return {
      kept,
      factors: createSystem(principalSubmatrix(M, kept)),
      light: new LightUnknowns(M, light, pivots, place, kept.length),
    };
  }

  /** What each candidate adds to the normal equations. */
  private weigh(pivots: Float64Array): Float64Array {
    const { candidates, squaredNorms } = this;
    const weights = new Float64Array(candidates.length);
    for (let t = 0; t < weights.length; t++) {
      weights[t] = pivots[candidates[t]] > 0 ? squaredNorms[candidates[t]] / pivots[candidates[t]] : Infinity;
    }
    return weights;
  }

  /** Lists them, and gives them the place −1. */
  private markLight(weights: Float64Array, heaviest: number, place: Int32Array): Int32Array {
    const { candidates, shift } = this;
    const light = new Int32Array(weights.length);
    let count = 0;
    for (let t = 0; t < weights.length; t++) {
      const j = candidates[t];
      if (weights[t] <= heaviest && weights[t] < Infinity && shift[j] < Infinity) place[(light[count++] = j)] = -1;
    }
    return light.subarray(0, count);
  }

  /** Lists the unknowns that are neither light nor left out, and gives each its place in that list. */
  private numberRest(place: Int32Array): Int32Array {
    const { shift } = this;
    const kept = new Int32Array(place.length);
    let count = 0;
    for (let j = 0; j < place.length; j++) {
      if (shift[j] === Infinity) place[j] = -1;
      if (place[j] === 0) kept[(place[j] = count++)] = j;
    }
    return kept.subarray(0, count);
  }

  /**
   * The factors P differ from the kept system only by the light unknowns' coupling. So P times the direction comes from a
   * recurrence, and the huge weights of the heavy unknowns never enter a sum. False when it takes too long.
   */
  private iterate(
    { kept, factors, light }: Thinning,
    b: Float64Array,
    out: Float64Array,
    checking: Checking | undefined,
    tolerance: number,
  ): boolean {
    const [x, residual, z, direction, factorsTimesDirection, product] = zeroVectors(kept.length, 6);
    gather(z, b, kept);
    light.eliminate(b, z);
    factors.solve(z, x, checking);
    light.addCoupling(x, residual);
    for (let last = Infinity, first = 0; ; this.iterationsLeft--) {
      factors.solve(residual, z, checking);
      const energy = dot(residual, z);
      first ||= energy;
      if (energy <= REDUCTION.most ** 2 * first) break;
      if (energy <= REDUCTION.least ** 2 * first && normInf(residual) <= tolerance) break;
      if (Number.isNaN(energy) || this.iterationsLeft <= 0) return false;
      scaleAndAdd(direction, energy / last, z);
      scaleAndAdd(factorsTimesDirection, energy / last, residual);
      product.set(factorsTimesDirection);
      light.addCoupling(direction, product);
      const alpha = energy / dot(direction, product);
      addScaled(x, -alpha, direction);
      addScaled(residual, -alpha, product);
      last = energy;
    }
    light.substitute(b, x, out);
    this.fillIn(out, x, kept);
    return true;
  }

  private fillIn(out: Float64Array, x: Float64Array, kept: Int32Array): void {
    const { shift } = this;
    for (let j = 0; j < out.length; j++) if (shift[j] === Infinity) out[j] = 0;
    for (let i = 0; i < kept.length; i++) out[kept[i]] = x[i];
  }
}

function gather(out: Float64Array, from: Float64Array, places: Int32Array): void {
  for (let i = 0; i < out.length; i++) out[i] = from[places[i]];
}

/** y ← x + βy */
function scaleAndAdd(y: Float64Array, beta: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] = x[i] + beta * y[i];
}
