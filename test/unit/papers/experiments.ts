import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SILENT } from '../../../server/src/solver/outcome';
import { solve } from '../../../server/src/solver/solve';
import expected from './expected.json';
import { runsOf } from './support';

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

export function runsOfExperiment(file: string) {
  return runsOf(readFileSync(join(PAPERS_FOLDER, file), 'utf8'));
}

export function runExperiment(file: string) {
  return runsOfExperiment(file).map(({ problem, settings, choices }) => ({
    choices,
    ...solve(problem, settings, SILENT),
  }));
}
