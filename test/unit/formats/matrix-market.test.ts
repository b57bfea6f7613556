import { expect, test } from 'vitest';
import { matrixOf, notesOf, refusalOf, rowsOf } from './read';

const file = (kind, body) => `%%MatrixMarket ${kind}\n${body}\n`;

test.each([
  ['matrix coordinate real general', '2 3 2\n1 3 1.5\n2 1 -2D0', '0 0 1.5; -2 0 0'],
  ['MATRIX Coordinate Double General', '% a\n\n 2 2 1\n\n% b\n  2\t2  4 ', '0 0; 0 4'],
  ['matrix coordinate real general', '1 2 0', '0 0'],
  ['matrix coordinate integer symmetric', '2 2 2\n1 1 3\n2 1 4', '3 4; 4 0'],
  ['matrix coordinate real symmetric', '2 2 1\n1 2 4', '0 4; 4 0'],
  ['matrix coordinate real hermitian', '2 2 1\n2 1 4', '0 4; 4 0'],
  ['matrix coordinate real skew-symmetric', '2 2 1\n2 1 4', '0 -4; 4 0'],
  ['matrix coordinate pattern symmetric', '2 2 2\n2 1\n2 2', '0 1; 1 1'],
  ['matrix array real general', '2 3\n1\n2\n3\n4\n5\n6', '1 3 5; 2 4 6'],
  ['matrix array real symmetric', '2 2\n1\n2\n3', '1 2; 2 3'],
  ['matrix array real skew-symmetric', '3 3\n1\n0\n3', '0 -1 0; 1 0 -3; 0 3 0'],
  ['vector array real general', '2\n1\ninf', '1; Infinity'],
  ['vector coordinate real general', '3 1\n2 7', '0; 7; 0'],
])('reads %s: %j', (kind, body, rows) => {
  expect(rowsOf('a.mtx', file(kind, body))).toEqual(rows.split('; ').map((row) => row.split(' ').map(Number)));
});

test('keeps a large sparse matrix sparse', () => {
  const matrix = matrixOf('a.mtx', file('matrix coordinate real general', '1000000 1000000 1\n1000000 1 2'));
  expect([matrix.kind, matrix.rows, matrix.values.length]).toEqual(['sparse', 1e6, 1]);
});

test('adds repeated entries, and says so', () => {
  const text = file('matrix coordinate real general', '1 1 2\n1 1 2\n1 1 3');
  expect(rowsOf('a.mtx', text)).toEqual([[5]]);
  expect(notesOf('a.mtx', text)).toContain('added up');
});

test.each([
  ['matrix coordinate complex general', '1 1 1\n1 1 1 0', /^1:1 .*complex.*real part/],
  ['matrix sparse real general', '1 1 0', /^1:1 .*"sparse".*coordinate, array/],
  ['matrix array pattern general', '1 1', /pattern needs/],
  ['matrix array real symmetric', '1 2\n1\n2', /must be square/],
  ['matrix array real general', '2 2\n1 2\n3 4', /^3:3 .*column by column/],
  ['matrix coordinate real symmetric', '2 2 2\n1 2 4\n2 1 4', /^4:5 .*has both/],
  ['matrix coordinate real general', '2 2 1\n0 1 4', /^3:1 .*row index.*from 1 to 2/],
  ['matrix coordinate real general', '2 2 1\n1 3 4', /^3:3 .*column index/],
  ['matrix coordinate real general', '2 2 1\n1.5 1 4', /^3:1 .*whole number/],
  ['matrix coordinate real general', '2 2 2\n1 1\n2 2 4', /^3:4 The line ends where a value/],
  ['matrix coordinate real general', '2 2 1\n1 1 4 5', /^3:7 Unexpected "5"/],
  ['matrix coordinate real general', '2 2 1\n1 1 nan', /^3:5 .*"nan"/],
  ['matrix coordinate real general', '2 2 2\n1 1 4', /after 1 of its 2 entries/],
  ['matrix coordinate real general', '2 2 1\n1 1 4\n2 2 4', /^4:1 The file goes on after the 1 entry/],
  ['matrix coordinate real general', '0 0 0', /empty/],
])('refuses %s: %j', (kind, body, message) => expect(refusalOf('a.mtx', file(kind, body))).toMatch(message));

test('refuses a file without a banner', () => expect(refusalOf('a.mtx', '1 1 1\n1 1 1')).toMatch(/^1:1 .*banner/));
