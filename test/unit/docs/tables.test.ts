import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { docPages, loadDocTables, withCurrentTables } from '../../../scripts/doc-tables';

test.each(docPages())('the tables of %s match their declarations (else run `npm run docs`)', async (page) => {
  const text = readFileSync(page, 'utf8');
  expect(text).toBe(withCurrentTables(text, await loadDocTables()));
});

test('a stale table is written again', () => {
  const page = 'a\n<!-- table:t -->\nold\n<!-- /table -->\nb';
  expect(withCurrentTables(page, { t: () => [['h'], ['x|y']] })).toBe(
    'a\n<!-- table:t -->\n\n| h |\n| --- |\n| x\\|y |\n\n<!-- /table -->\nb',
  );
});
