import { inNaturalStorage, withoutStoredZeros } from '../../linalg/sparsity';
import type { BoxLcp, Scaling } from '../problem/box-lcp';
import type { Problem } from '../problem/problem';
import { matrixScaling, programScaling, scalingIfEven } from './equilibration';
import { scalingBesideNegligible } from './negligible-entries';

/** The units that are natural to a problem, found with its negligible entries left out. */
export function scalingOf(lcp: BoxLcp): Scaling {
  const { program } = lcp;
  if (program) return scalingBesideNegligible(lcp.M, (M) => programScaling({ ...lcp, M }, program));
  return scalingIfEven(lcp.M) ?? scalingBesideNegligible(lcp.M, matrixScaling);
}

/** Stores the matrices by their entries alone, so that equal problems get equal answers. */
export function withNaturalStorage(problem: Problem): Problem {
  if (problem.kind === 'lcp') return { ...problem, M: inNaturalStorage(problem.M) };
  return { ...problem, A: withoutStoredZeros(problem.A), Q: problem.Q && inNaturalStorage(problem.Q) };
}
