import { expect, test } from 'vitest';
import { notesOf, refusalOf, rowsOf } from './read';

test.each([
  ['# name: M\n# type: sparse matrix\n# nnz: 3\n# rows: 3\n# columns: 3\n1 1 2\n2 2 2\n3 3 5\n', /^2:1 Octave/],
  ['# name: M\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n1\n1\n', /^2:1 Octave/],
  ['M =\n\n   1.0e+03 *\n\n   2.0000  -1.0000\n  -1.0000   2.0000\n', /^3:4 .*MATLAB displays/],
  ['  Columns 1 through 2\n\n 1 2\n 3 4\n', /^1:3 .*MATLAB displays/],
  ['[[2. 1.]\n [1. 2.]]\n', /^1:1 .*in brackets/],
  ['M = [2 1; 1 2];\n', /^1:1 .*in brackets/],
])('the printout %j is refused with its cause', (text, message) => {
  expect(refusalOf('a.txt', text)).toMatch(message);
});

test.each([
  '# name: M\n# type: matrix\n# rows: 2\n# columns: 2\n 2 1\n 1 3\n',
  ',2020,2021\n2020,2,1\n2021,1,3\n',
  ',10,20\nA,2,1\nB,1,3\n',
])('%j is a table', (text) => {
  expect(rowsOf('a.txt', text)).toEqual([
    [2, 1],
    [1, 3],
  ]);
});

test('a lone row may start with the name of its vector', () => {
  expect(rowsOf('a.csv', 'q,-1,2\n')).toEqual([[-1, 2]]);
});

test('an empty first cell in a table of numbers is still an error', () => {
  expect(refusalOf('a.csv', ',10,20\n5,2,1\n6,1,3\n')).toMatch(/^1:1 This cell is empty/);
});

test("a single row below pandas' column numbers gets a note", () => {
  expect(notesOf('a.csv', '0,1,2\n-1,2,3\n')).toContain('may be data or column numbers');
});
