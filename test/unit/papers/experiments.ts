import { join } from 'node:path';
import expected from './expected.json';

interface Expectation {
  outer: number;
  inner: number;
  printedOuter?: number;
  printedInner?: number;
  x?: number[];
  objective?: number;
}

/** By file: the counts of a second implementation, the papers' printed counts, and exact answers. */
export const EXPECTED: Record<string, Expectation[]> = expected;

export const PAPERS_FOLDER = join(__dirname, '../../../examples/papers');
