import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyseMatrix } from '../../../server/src/analysis/analyse';
import { exactDot } from '../../../server/src/analysis/exact/dyadic';
import { matrixAnalysis } from '../../../server/src/analysis/matrix-analysis';
import { entry, fromRows, toRows, toSparse, transpose, type Matrix } from '../../../server/src/linalg/matrix';
import { Random } from '../../../server/src/linalg/random';
import type { MatrixReport } from '../../../server/src/protocol';
import { definitenessOf, isSufficient, principalMinors } from './brute-force';
import { badlyScaled, build, gram, normals, permuted, plainKappa, plusSkew, times } from './matrices';

const runs = (numRuns: number) => ({ numRuns, seed: 4 });
const seeds = fc.integer({ min: 1, max: 1e9 });

/** Small entries with many zeros, so that singular minors and one-sided entries are common. */
const plainIntegers = (max: number) =>
  fc.tuple(fc.integer({ min: 1, max }), seeds).map(([n, seed]) => {
    const random = new Random(seed);
    const density = 0.3 + 0.7 * random.uniform();
    return build(n, (i, j) => (i === j ? random.below(4) : random.uniform() < density ? random.below(5) - 2 : 0));
  });

/** Sufficient but singular by construction, or one entry away from that. */
const nearlySufficient = (max: number) =>
  fc.tuple(fc.integer({ min: 2, max }), seeds).map(([n, seed]) => {
    const random = new Random(seed);
    const G = gram(n, random.below(n), seed, Math.round);
    const skew = build(n, () => (random.uniform() < 0.2 ? random.below(3) - 1 : 0));
    const rowScale = Array.from({ length: n }, () => 1 + random.below(3));
    const M = build(n, (i, j) => rowScale[i] * (entry(G, i, j) + entry(skew, i, j) - entry(skew, j, i)));
    if (random.uniform() < 0.5) M.values[random.below(n * n)] += 1;
    return M;
  });

const integers = (max: number) => fc.oneof(plainIntegers(max), nearlySufficient(max));

const reals = fc.tuple(fc.integer({ min: 2, max: 9 }), seeds).map(([n, seed]) => {
  const random = new Random(seed);
  const B = normals(n, seed + 1);
  const [shift, density] = [Math.sqrt(n) * (0.5 + random.uniform()), 0.3 + random.uniform()];
  const general = build(n, (i, j) => (i === j ? shift : random.uniform() < density ? entry(B, i, j) : 0));
  const monotone = plusSkew(gram(n, 1 + random.below(n), seed), random.below(2), seed);
  return badlyScaled(random.uniform() < 0.5 ? general : monotone, 'rows', random.below(3), seed);
});

const verdicts = ({ definiteness, pMatrix, sufficient }: MatrixReport) => ({ definiteness, pMatrix, sufficient });

/** The exact sign of each term xᵢ(Mx)ᵢ. */
const termSigns = (M: Matrix, x: Float64Array) =>
  toRows(M).map((row, i) => Math.sign(x[i]) * Math.sign(Number(exactDot(row, x).mantissa)));

describe('on any matrix', () => {
  test('the verdicts are those of brute force', () => {
    fc.assert(
      fc.property(integers(4), (M) => {
        const A = toRows(M);
        expect(verdicts(analyseMatrix(M))).toEqual({
          definiteness: definitenessOf(A),
          pMatrix: principalMinors(A).every((minor) => minor > 0),
          sufficient: isSufficient(A),
        });
      }),
      runs(300),
    );
  });

  test('whole numbers up to 8×8 are always decided, and alike for the transpose', () => {
    fc.assert(
      fc.property(integers(8), (M) => {
        const found = verdicts(analyseMatrix(M));
        expect(Object.values(found).filter((verdict) => verdict === null || verdict === 'undecided')).toEqual([]);
        expect(verdicts(analyseMatrix(transpose(M)))).toEqual(found);
      }),
      runs(150),
    );
  });

  test('every witness verifies', () => {
    fc.assert(
      fc.property(fc.oneof(integers(7), reals), (M) => {
        const { definiteness, witness, kappa } = analyseMatrix(M);
        expect(witness !== undefined).toBe(definiteness === 'not_psd');
        if (witness) {
          expect(kappa.lower).toBeGreaterThan(0);
          expect(plainKappa(M, witness)).toBeGreaterThanOrEqual(kappa.lower * (1 - 1e-12));
        }
        const analysis = matrixAnalysis(M);
        const { reversal } = analysis.sufficient;
        if (reversal) {
          const signs = termSigns(reversal.transposed ? transpose(M) : M, reversal.x);
          expect([signs.includes(-1), signs.includes(1)]).toEqual([true, false]);
        }
        const { nullVector } = analysis.definiteness;
        if (nullVector) {
          const value = toRows(M).flatMap((row, i) => row.map((a, j) => a * nullVector[i] * nullVector[j]));
          expect(nullVector.some((component) => component !== 0)).toBe(true);
          expect(value.reduce((sum, term) => sum + term)).toBeCloseTo(0, 9);
        }
      }),
      runs(300),
    );
  });

  test('no vector beats a proved upper bound', () => {
    let bounded = 0;
    fc.assert(
      fc.property(fc.oneof(nearlySufficient(6), reals), seeds, (M, seed) => {
        const { kappa, witness } = analyseMatrix(M);
        if (kappa.upper === null) return;
        if (kappa.upper > 0) bounded++;
        expect(kappa.lower).toBeLessThanOrEqual(kappa.upper);
        const random = new Random(seed);
        let best = 0;
        for (let trial = 0; trial < 300; trial++) {
          const near = trial % 2 === 0 ? witness : undefined;
          const x = Array.from({ length: M.rows }, (_, i) =>
            near ? near[i] + 0.01 * random.normal() : random.normal(),
          );
          best = Math.max(best, plainKappa(M, x));
        }
        expect(best).toBeLessThanOrEqual(kappa.upper * (1 + 1e-9) + 1e-9);
      }),
      runs(150),
    );
    expect(bounded).toBeGreaterThan(30);
  });

  test('the verdicts do not depend on scale, order or storage', () => {
    const factors = fc.constantFrom(1e-150, 1e150, 0.1, 1 / 3, 7e-11, Math.PI);
    fc.assert(
      fc.property(fc.oneof(integers(6), reals), factors, seeds, (M, factor, seed) => {
        const plain = analyseMatrix(M);
        const changed = analyseMatrix(toSparse(times(permuted(M, seed), factor)));
        expect({ ...verdicts(changed), symmetric: changed.symmetric }).toEqual({
          ...verdicts(plain),
          symmetric: plain.symmetric,
        });
        expect(changed.kappa.lower).toBeLessThanOrEqual((plain.kappa.upper ?? Infinity) * (1 + 1e-9));
        expect(plain.kappa.lower).toBeLessThanOrEqual((changed.kappa.upper ?? Infinity) * (1 + 1e-9));
      }),
      runs(150),
    );
  });

  test('scaling rows and columns badly, with its rounding, never reverses a verdict', () => {
    fc.assert(
      fc.property(integers(6), fc.constantFrom('rows', 'both'), seeds, (M, side, seed) => {
        const plain = analyseMatrix(M);
        const scaled = analyseMatrix(badlyScaled(M, side, 30, seed));
        expect([plain.sufficient, null]).toContain(scaled.sufficient);
        expect([plain.pMatrix, null]).toContain(scaled.pMatrix);
        if (side === 'both') expect(scaled.definiteness).toBe(plain.definiteness);
      }),
      runs(300),
    );
  });

  test('a 2×2 block has the handicap that a fine scan of directions finds', () => {
    const [diagonal, other] = [fc.integer({ min: 1, max: 9 }), fc.integer({ min: -30, max: 30 })];
    fc.assert(
      fc.property(diagonal, other, other, diagonal, (a, b, c, d) => {
        fc.pre(a * d > b * c);
        const M = fromRows([
          [a, b],
          [c, d],
        ]);
        let scanned = 0;
        for (let angle = 0; angle < Math.PI; angle += 5e-4) {
          scanned = Math.max(scanned, plainKappa(M, [Math.cos(angle), Math.sin(angle)]));
        }
        const { lower, upper } = analyseMatrix(M).kappa;
        expect(Math.abs(lower - scanned)).toBeLessThanOrEqual(1e-3 * (1 + scanned));
        expect(upper).toBeCloseTo(lower, 8);
      }),
      runs(40),
    );
  });
});
