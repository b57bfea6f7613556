import { expect, test } from 'vitest';
import { lcpOf, notesOf, refusalOf, rowsOf } from './read';

test('reads dense storage column by column, and stops after q', () => {
  const text = '2\n0\n2\n2\n2\t2\n1 2\n3 4\n-5 -6\n\nExample 4.4';
  // prettier-ignore
  expect(lcpOf('a.dat', text)).toEqual({ M: [[1, 3], [2, 4]], q: [-5, -6] });
  expect(notesOf('a.dat', text)).toBe('');
  expect(notesOf('a.dat', '1 0 1 1 1 1 2 3\n4')).toContain('numbers after q');
});

test('reads blocks of unequal size, with one left out', () => {
  const text = '3 1 3 3  3 2 2  2 3  2 3  3 3  0 2 3  0 1 1  0 1 2 3 4  1 5 6  2 7  -1 -2 -3';
  // prettier-ignore
  expect(lcpOf('a.dat', text)).toEqual({ M: [[1, 3, 5], [2, 4, 6], [0, 0, 7]], q: [-1, -2, -3] });
});

test('reads a table that starts like a problem as a table', () => {
  expect(rowsOf('a.dat', '2 0\n2 2\n').flat()).toEqual([2, 0, 2, 2]);
  expect(rowsOf('a.dat', '2\n0\n2\n2\n2\n').flat()).toEqual([2, 0, 2, 2, 2]);
});

test.each([
  ['2\n0\n2\n2\n2 2\n1 2\n3 4\n-5\n', /ends where an entry of q should be/],
  ['2\n0\n2\n2\n2 2\n1 x\n3 4\n-5 6\n', /^6:3 Expected an entry of M: "x"/],
  ['2\n0\n3\n2\n2 2\n1 2\n3 4\n-5 6\n', /^3:1 Expected the number of rows, 2, but found "3"/],
  ['2\n2\n2\n2\n2 2 1\n', /^2:1 .*storage type 2/],
  ['2\n1\n2\n2\n1\n1\n1\n2\n2\n2\n1\n0 1\n5\n', /^13:1 Expected a block-column index/],
  ['1 2\n3\n', /This row has 1 entry/],
])('refuses %j', (text, message) => expect(refusalOf('a.dat', text)).toMatch(message));
