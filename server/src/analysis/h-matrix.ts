import { multiply, type Matrix } from '../linalg/matrix';
import { solveInPlace } from './breakdown';
import { unlessTooLarge } from './definiteness';
import { diagonalOf, forEachInRow, mapEntries } from './entries';
import { ENTRY_TOLERANCE, UNIT_ROUNDOFF } from './rounding';

/**
 * Weights w > 0 with Mᵢᵢwᵢ > Σⱼ|Mᵢⱼ|wⱼ in every row, by more than rounding. They exist when M is an H-matrix with a positive
 * diagonal, and they prove it a P-matrix.
 */
export function dominanceWeights(M: Matrix): Float64Array | undefined {
  const diagonal = diagonalOf(M);
  if (diagonal.some((value) => value <= 0)) return undefined;
  const comparison = mapEntries(M, (i, j, value) => (i === j ? 1 : -Math.abs(value) / diagonal[i]));
  const weights = new Float64Array(M.rows).fill(1);
  // Whatever the weights, some row of an H-matrix is dominant.
  if (!multiply(comparison, weights).some((slack) => slack > 0)) return undefined;
  // Each solve is a step of inverse iteration, which evens out the rows' margins.
  for (let solves = 0; !dominates(comparison, weights); solves++) {
    if (solves === 3 || !unlessTooLarge(() => solveInPlace(comparison, new Float64Array(M.rows), weights)))
      return undefined;
    if (!weights.every((weight) => weight > 0 && weight < Infinity)) return undefined;
  }
  return weights;
}

function dominates(comparison: Matrix, weights: Float64Array): boolean {
  return weights.every((weight, i) => {
    let [slack, terms] = [0, 0];
    forEachInRow(comparison, i, (j, value) => {
      slack += value * weights[j];
      terms++;
    });
    return slack > 2 * weight * (ENTRY_TOLERANCE + (terms + 4) * UNIT_ROUNDOFF);
  });
}
