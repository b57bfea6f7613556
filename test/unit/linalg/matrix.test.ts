import { describe, expect, it } from 'vitest';
import {
  entry,
  multiply,
  multiplyTransposed,
  toDense,
  toRows,
  toSparse,
  transpose,
} from '../../../server/src/linalg/matrix';
import { SparseBuilder } from '../../../server/src/linalg/sparse-builder';
import { bandwidths } from '../../../server/src/linalg/sparsity';
import { denseOf } from './matrices';

describe.each([toDense, toSparse])('a matrix stored by %o', (store) => {
  const M = store(denseOf(2, 3, (i, j) => (i === j ? 0 : 3 * i + j)));

  it('gives its entries and its transpose', () => {
    expect([entry(M, 1, 0), entry(M, 1, 1), entry(M, 1, 2)]).toEqual([3, 0, 5]);
    expect(toRows(transpose(M)).join(';')).toBe('0,3;1,0;2,5');
  });

  it('multiplies from both sides', () => {
    expect([...multiply(M, Float64Array.of(1, 10, 100))]).toEqual([210, 503]);
    expect([...multiplyTransposed(M, Float64Array.of(1, 10))]).toEqual([30, 1, 52]);
  });

  it('measures a band with gaps', () => {
    const band = denseOf(9, 9, (i, j) => (i - j === 2 || (i === 3 && j === 8) ? 1 : 0));
    expect(bandwidths(store(band))).toEqual({ below: 2, above: 5 });
  });
});

describe('SparseBuilder', () => {
  it('sorts entries, adds repeated ones and drops those that cancel', () => {
    const builder = new SparseBuilder();
    for (let k = 0; k < 20; k++) builder.add(2, 1 - (k % 2), k);
    builder.add(0, 1, 4);
    builder.add(0, 1, -4);
    const { rowStart, columnIndex, values } = builder.build(3, 2);
    expect([rowStart.join(), columnIndex.join(), values.join()]).toEqual(['0,0,0,2', '0,1', '100,90']);
  });
});
