import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { choleskySucceeds } from '../../../server/src/linalg/cholesky';
import { fromRows, toRows } from '../../../server/src/linalg/matrix';
import { Random } from '../../../server/src/linalg/random';
import { denseOf, graphLaplacian, laplacian } from './matrices';

describe('choleskySucceeds', () => {
  it.each([
    ['1×1', fromRows([[-3]])],
    ['dense', denseOf(70, 70, (i, j) => Math.cos(i * j))],
    ['a grid', laplacian([9, 11])],
    ['a random graph', graphLaplacian(120, 2, new Random(1))],
  ])('changes its answer at the least eigenvalue: %s', (_name, S) => {
    const least = Math.min(...new EigenvalueDecomposition(toRows(S), { assumeSymmetric: true }).realEigenvalues);
    expect(choleskySucceeds(S, new Float64Array(S.rows).fill(1e-10 - least))).toBe(true);
    expect(choleskySucceeds(S, new Float64Array(S.rows).fill(-1e-10 - least))).toBe(false);
  });

  it('fails on a zero pivot', () => {
    expect(
      choleskySucceeds(
        denseOf(2, 2, () => 1),
        new Float64Array(2),
      ),
    ).toBe(false);
    expect(
      choleskySucceeds(
        denseOf(9, 9, () => 0),
        new Float64Array(9),
      ),
    ).toBe(false);
  });

  it.each([NaN, Infinity])('proves nothing with a shift of %f', (shift) => {
    expect(choleskySucceeds(laplacian([2]), Float64Array.of(0, shift))).toBe(false);
  });

  it('drops no multiplier, however small', () => {
    const S = fromRows([
      [1e150, 2],
      [2, 1e-150],
    ]);
    expect(choleskySucceeds(S, new Float64Array(2))).toBe(false);
  });
});
