import { describe, expect, it } from 'vitest';
import { fromRows, toDense, toRows, toSparse } from '../../../server/src/linalg/matrix';
import { isSymmetric, principalSubmatrix, scaled } from '../../../server/src/linalg/structure';
import { denseOf, vectorOf } from './matrices';

describe.each([
  ['dense', toDense],
  ['sparse', toSparse],
])('%s', (kind, store) => {
  it('finds symmetry exactly', () => {
    const withCorner = (value: number) => store(denseOf(3, 3, (i, j) => (i === 0 && j === 2 ? value : i + j - 2)));
    expect(isSymmetric(withCorner(0))).toBe(true);
    expect(isSymmetric(withCorner(1e-300))).toBe(false);
    expect(isSymmetric(store(fromRows([[0, 0]])))).toBe(false);
  });

  it('takes a principal submatrix in the order asked for', () => {
    const part = principalSubmatrix(store(denseOf(3, 3, (i, j) => 3 * i + j)), [2, 0]);
    expect(part.kind).toBe(kind);
    expect(toRows(part).join(';')).toBe('8,6;2,0');
  });

  it('scales rows and columns', () => {
    const M = store(denseOf(2, 3, (i, j) => i + j));
    expect(toRows(scaled(M, Float64Array.of(1, 10), Float64Array.of(2, 3, 4))).join(';')).toBe('0,3,8;20,60,120');
  });

  it('keeps symmetry under equal scales', () => {
    const scale = vectorOf(20, (i) => Math.exp(Math.sin(i)));
    expect(isSymmetric(scaled(store(denseOf(20, 20, (i, j) => Math.cos(i * j))), scale, scale))).toBe(true);
  });
});
