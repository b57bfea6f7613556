import { isSameMatrix } from '../linalg/equality';
import { ScaledLcp } from './core/scaled-lcp';
import { nonConvexity, type NonConvexity } from './presolve/convexity';
import { withNaturalStorage } from './presolve/presolve';
import { asBoxLcp } from './problem/conversion';
import type { Problem } from './problem/problem';
import { TerminationTest } from './verify/termination';

/** A problem, ready for the methods. */
export interface SetUp {
  readonly stated: Problem;
  /** In its natural storage. */
  readonly problem: Problem;
  readonly lcp: ScaledLcp;
  readonly curvature?: NonConvexity;
}

/** Takes the place of `earlier`. Where that has the same matrices, its scaling, ordering and factors live on. */
export function setUp(stated: Problem, epsilon: number, earlier?: SetUp): SetUp {
  const problem = inEarlierStorage(stated, earlier) ?? withNaturalStorage(stated);
  const box = asBoxLcp(problem);
  if (
    earlier &&
    earlier.lcp.given.program?.primalCount === box.program?.primalCount &&
    isSameMatrix(earlier.lcp.given.M, box.M)
  ) {
    const test = new TerminationTest(box, epsilon, earlier.lcp.scaling);
    return { stated, problem, lcp: new ScaledLcp(test, test.scaling, earlier.lcp), curvature: earlier.curvature };
  }
  earlier?.lcp.release();
  const curvature = problem.kind === 'program' ? nonConvexity(problem) : undefined;
  return { stated, problem, lcp: new ScaledLcp(new TerminationTest(box, epsilon)), curvature };
}

/** Spares a pass over an M that is the very same. */
function inEarlierStorage(stated: Problem, earlier?: SetUp): Problem | undefined {
  if (stated.kind !== 'lcp' || earlier?.stated.kind !== 'lcp' || earlier.problem.kind !== 'lcp') return undefined;
  return stated.M === earlier.stated.M ? { ...stated, M: earlier.problem.M } : undefined;
}
