import { greatestCommonDivisor, quotient } from '../../analysis/exact/dyadic';
import type { Reading } from '../../analysis/exact/readings';
import { toDense } from '../../linalg/matrix';
import type { BoxLcp } from '../problem/box-lcp';
import { Layout } from '../problem/layout';
import type { ExactPoint } from '../verify/exact-residual';
import { IntegerTableau } from './integer-tableau';

/** One reading of a box LCP as a standard one, with nothing rounded. */
export class IntegerStandardForm extends Layout {
  readonly tableau: IntegerTableau;
  /** `exactOrigin` and z are in multiples of 1/unit. */
  private readonly unit: bigint;
  private readonly exactOrigin: bigint[];

  constructor(lcp: BoxLcp, read: Reading) {
    super(lcp);
    const { parts, limited } = this;
    const [{ values }, n, signs] = [toDense(lcp.M), lcp.q.length, this.signs.map(BigInt)];
    const bounds = read([...this.origin, ...limited.map((k) => lcp.upper[parts[k]]), 1]);
    const origin = (this.exactOrigin = bounds.slice(0, n));
    const unit = (this.unit = bounds[n + limited.length]);
    const rows = parts.map((i, k) => {
      const row = read([...values.subarray(i * n, (i + 1) * n), lcp.q[i], 1]);
      const constant = origin.reduce((sum, value, j) => sum + row[j] * value, row[n] * unit);
      const multipliers = limited.map((part) => (part === k ? row[n + 1] : 0n));
      return [...parts.map((j, part) => signs[k] * signs[part] * row[j]), ...multipliers, signs[k] * constant];
    });
    limited.forEach((k, place) => {
      const room = bounds[n + place] - origin[parts[k]];
      rows.push([...parts.map((_, part) => (part === k ? -1n : 0n)), ...limited.map(() => 0n), room]);
    });
    this.tableau = IntegerTableau.of(rows.map(inLowestTerms)).covered();
  }

  pointAt(vertex: IntegerTableau): ExactPoint {
    const moves = this.movesInBox(vertex.ray(vertex.n + 1));
    const numerators = this.exactOrigin.map((value, i) => value * vertex.denominator + moves[i]);
    const denominator = vertex.denominator * this.unit;
    return { numerators, denominator, x: Float64Array.from(numerators, (value) => quotient(value, denominator)) };
  }

  movesInBox(z: readonly bigint[]): bigint[] {
    return Array.from(this.rising, (k, i) => (z[k] ?? 0n) - (z[this.falling[i]] ?? 0n));
  }

  /** The variables that are 0 where each xᵢ is at its lower bound (−1), at its upper (1), has sᵢ = 0 (0), or is left open. */
  zerosFor(sideOf: (i: number) => number | undefined): number[] {
    const { parts, signs, limited, size } = this;
    const sides = parts.map(sideOf);
    return [
      ...sides.flatMap((side, k) => (side === undefined ? [] : [side === -signs[k] ? size + k : k])),
      ...limited.flatMap((k, at) => (sides[k] === undefined ? [] : [parts.length + at + (sides[k] === 1 ? 0 : size)])),
    ];
  }
}

export function inLowestTerms(integers: bigint[]): bigint[] {
  const divisor = integers.reduce(greatestCommonDivisor, 0n) || 1n;
  return integers.map((value) => value / divisor);
}
