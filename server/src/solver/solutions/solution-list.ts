import { entry } from '../../linalg/matrix';
import { mlMatrix } from '../../linalg/ml-matrix';
import { normInf } from '../../linalg/vector';
import { isNear } from '../assess/exact-solutions';
import { Attempt } from '../core/attempt';
import type { Candidate } from '../core/result';
import type { ScaledLcp } from '../core/scaled-lcp';
import type { Task } from '../core/task';
import { offerExact } from '../pivoting/exact-pivoting';
import { polishAt } from '../postsolve/polish';
import { formOf } from '../problem/conversion';
import { problemSize } from '../problem/problem';
import type { ExactPoint } from '../verify/exact-residual';

/** Entries that agree to this share of their size are the same. */
const SAME = 1e-9;

type Vertex = ExactPoint | Pick<ExactPoint, 'x'>;

/** Collects verified extreme points of the set of solutions that differ in the user's x. */
export class SolutionList {
  readonly points: Candidate[] = [];
  readonly count: number;

  constructor(
    private readonly task: Task,
    private readonly known: Candidate,
  ) {
    this.count = problemSize(task.problem);
  }

  /** Lists a vertex of the standard form. Where a free unknown passes through 0, that need not be an extreme point. */
  add(vertex: Vertex): void {
    const point = this.has(vertex.x) ? undefined : this.verified(vertex);
    if (point && !this.has(point.x) && isExtreme(this.task.lcp, point)) this.points.push(point);
  }

  has(x: Float64Array, share: number = SAME): boolean {
    return this.points.some((point) => isNear(x, point.x, this.count, share));
  }

  /** For exact solutions, which count as two however near they are, unless they round to the same numbers. */
  verifiedAll(exact: readonly ExactPoint[]): Candidate[] {
    const points = exact.flatMap((vertex) => this.verified(vertex) ?? []);
    return [...new Map(points.map((point) => [point.x.subarray(0, this.count).join(), point])).values()];
  }

  /** The point, or its refinement, if that passes the test for a solution. */
  private verified(vertex: Vertex): Candidate | undefined {
    const { problem, lcp } = this.task;
    const attempt = new Attempt(this.task, this.known.algorithm);
    const x = lcp.scaled(vertex.x);
    const passed = 'numerators' in vertex ? offerExact(attempt, vertex) : attempt.offer(x) || polishAt(attempt, x);
    const point = attempt.best;
    if (!passed || !point || !isNear(vertex.x, point.x, this.count)) return undefined;
    // Where Q is convex only up to its printed digits, the optimality conditions also hold at worse points.
    const [own, best] = [point, this.known].map(
      (p) => formOf(problem).toUserPoint(p.x, p.s, p.objective).objective ?? 0,
    );
    return Math.abs(own - best) <= Math.sqrt(lcp.test.epsilon) * (1 + Math.abs(best)) ? point : undefined;
  }
}

/** Whether the rows with sᵢ = 0 pin down the unknowns that are between their bounds. */
export function isExtreme(lcp: ScaledLcp, { x, s }: Candidate): boolean {
  const { lower, upper } = lcp.given;
  const inside = [...x.keys()].filter((i) => lower[i] < x[i] && x[i] < upper[i]);
  const zero = SAME * normInf(lcp.q);
  const rows = [...x.keys()].filter((i) => lower[i] < upper[i] && Math.abs(s[i]) * lcp.scaling.row[i] <= zero);
  if (inside.length === 0 || rows.length < inside.length) return inside.length === 0;
  const block = rows.map((i) => inside.map((j) => entry(lcp.M, i, j)));
  const vectors = { computeLeftSingularVectors: false, computeRightSingularVectors: false };
  return new (mlMatrix().SingularValueDecomposition)(block, vectors).rank === inside.length;
}
