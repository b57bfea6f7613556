import { multiply } from '../../linalg/matrix';
import { scaled } from '../../linalg/structure';
import { normInf } from '../../linalg/vector';
import { project, type BoxLcp, type Scaling } from './box-lcp';
import { StandardForm } from './standard-form';

/**
 * A box LCP as the path-following methods need it: s = Mz + q, where the first `firstPair` unknowns are free with sᵢ = 0 and
 * the rest are pairs zᵢ, sᵢ ≥ 0. Free unknowns are not split, so a standard-form LP keeps its n pairs and its interior.
 */
export class MixedForm extends StandardForm {
  readonly pairs: number;
  readonly scaling: Scaling;
  /** D's entry for each row: 1 without rescaling. */
  readonly rowFactors: Float64Array;
  /** A weighted LCP's, in this form's units. */
  readonly weights?: Float64Array;

  /** With `d`, the diagonal of a positive D, this is the form of (DM, Dq). Points in the box are still the user's. */
  constructor(
    readonly box: BoxLcp,
    scalingOf: (lcp: BoxLcp) => Scaling,
    d?: Float64Array,
  ) {
    const rescaled = d ? withRowsScaled(box, d) : box;
    super(rescaled, true);
    this.pairs = this.size - this.firstPair;
    this.weights = rescaled.weights;
    this.scaling = this.scalingFrom(scalingOf(rescaled));
    this.rowFactors = this.q.map((_, k) => (d && k < this.parts.length ? d[this.parts[k]] : 1));
  }

  xInBox(z: Float64Array, s: Float64Array): Float64Array {
    const x = project(this.box, this.toBox(z));
    // In a horizontal LCP the free y stands for s, which the methods keep positive.
    if (this.box.horizontal) x.set(s.subarray(this.firstPair, x.length), this.firstPair);
    return x;
  }

  pairsInBox(z: Float64Array, s: Float64Array): { x: Float64Array; s: Float64Array } {
    const { parts, signs, box, rowFactors } = this;
    const x = this.xInBox(z, s);
    const boxS = multiply(box.M, x).map((product, i) => product + box.q[i]);
    parts.forEach((i, k) => (boxS[i] = (signs[k] * s[k]) / rowFactors[k]));
    this.limited.forEach((k, place) => (boxS[parts[k]] -= z[parts.length + place] / rowFactors[k]));
    return { x, s: boxS };
  }

  gapWithoutRescaling(z: Float64Array, s: Float64Array): number {
    const { rowFactors, firstPair } = this;
    return rowFactors.reduce((sum, factor, i) => (i < firstPair ? 0 : sum + (z[i] * s[i]) / factor), 0);
  }

  /** The pairs for a point that is strictly feasible in the box. Multipliers are chosen so that both sides are positive. */
  fromBox(x: Float64Array): { z: Float64Array; s: Float64Array } {
    const { parts, signs, origin, M, q } = this;
    const z = q.map((_, k) => (k < parts.length ? signs[k] * (x[parts[k]] - origin[parts[k]]) : 0));
    const slack = (): Float64Array => multiply(M, z).map((product, k) => (k < this.firstPair ? 0 : product + q[k]));
    const slopes = slack();
    this.limited.forEach(
      (k, place) => (z[parts.length + place] = Math.max(-slopes[k], 0) + (Math.abs(slopes[k]) || 1)),
    );
    return { z, s: slack() };
  }

  /** The size of q and √w after equilibration, which is also the size to expect of the scaled z and s. */
  dataSize(): number {
    const { row, column } = this.scaling;
    const ofWeights = this.weights ? normInf(this.weights.map((weight, i) => (weight * row[i]) / column[i])) : 0;
    return this.q.reduce((largest, value, i) => Math.max(largest, Math.abs(value) * row[i]), Math.sqrt(ofWeights)) || 1;
  }

  /** The least size to expect of a product xᵢsᵢ. */
  get gapSize(): number {
    const { row, column } = this.scaling;
    return this.dataSize() ** 2 * row.reduce((least, scale, i) => Math.min(least, column[i] / scale), Infinity);
  }
}

function withRowsScaled(box: BoxLcp, d: Float64Array): BoxLcp {
  const times = (vector: Float64Array): Float64Array => vector.map((value, i) => value * d[i]);
  const M = scaled(box.M, d, new Float64Array(d.length).fill(1));
  return { ...box, M, q: times(box.q), weights: box.weights && times(box.weights) };
}
