import { analyseMatrix } from '../analysis/analyse';
import { kappaProvedBy } from '../analysis/witness';
import { createSystem } from '../linalg/create-system';
import { entry } from '../linalg/matrix';
import type { ShiftedSystem } from '../linalg/shifted-system';
import { normInf } from '../linalg/vector';
import { Workspace } from '../linalg/workspace';
import type { IterationRecord } from '../protocol';
import { project, type BoxLcp } from './box-lcp';
import type { Budget, LimitStatus } from './budget';
import { applyScaling, type Scaling } from './equilibration';
import { Judge, type Verdict } from './judge/solution';
import type { Monitor } from './outcome';

/** What an algorithm knows of its iterate, in the scaled problem. */
export type Progress = Partial<Pick<IterationRecord<number>, 'mu' | 'gap' | 'residual' | 'alpha'>>;

/**
 * What the algorithms that try one problem share. They work on the equilibrated `lcp` and offer points; only the
 * judge, on the problem as `given`, can make the search `solved`.
 */
export class Search {
  readonly lcp: BoxLcp;
  readonly judge: Judge;
  readonly n: number;
  /** The algorithm at work. */
  stage = '';
  best?: Verdict & { algorithm: string };
  limit?: LimitStatus;
  witness?: { x: Float64Array; kappa: number };
  private createdSystem?: ShiftedSystem;
  private acquiredWorkspace?: Workspace;
  private smallestDiagonal?: number;

  constructor(
    readonly given: BoxLcp,
    readonly epsilon: number,
    readonly budget: Budget,
    readonly monitor: Monitor,
    scaling?: Scaling,
  ) {
    this.judge = new Judge(given, epsilon, scaling);
    this.lcp = applyScaling(given, this.judge.scaling);
    this.n = given.q.length;
  }

  get system(): ShiftedSystem {
    return (this.createdSystem ??= createSystem(this.lcp.M));
  }

  /** For the vectors of an algorithm whose loops are in assembly/. They last until `release`. */
  get workspace(): Workspace {
    return (this.acquiredWorkspace ??= Workspace.acquire());
  }

  get solved(): boolean {
    return this.best?.passed === true;
  }

  get isOver(): boolean {
    return this.solved || this.limit !== undefined;
  }

  get hasPositiveDiagonal(): boolean {
    if (this.smallestDiagonal === undefined) {
      let smallest = Infinity;
      for (let i = 0; i < this.n && smallest > 0; i++) smallest = Math.min(smallest, entry(this.lcp.M, i, i));
      this.smallestDiagonal = smallest;
    }
    return this.smallestDiagonal > 0;
  }

  /** Counts a Newton step or a pivot; false when a limit forbids it. */
  mayStep(): boolean {
    this.limit ??= this.budget.spend();
    return this.limit === undefined;
  }

  /** Has a scaled point judged, and keeps it if it is the best so far. Of two solutions the later one is kept. */
  offer(scaledX: Float64Array): boolean {
    const verdict = this.judge.verdict(project(this.given, this.unscaled(scaledX)));
    const isFinite = verdict.passed || Number.isFinite(verdict.residual + verdict.gap + normInf(verdict.s));
    if (verdict.passed || (isFinite && !this.solved && !(this.best && badness(this.best) < badness(verdict)))) {
      this.best = { ...verdict, algorithm: this.stage };
    }
    return verdict.passed;
  }

  /** Keeps a scaled direction if it proves a larger handicap than any before it. */
  offerWitness(scaledDirection: Float64Array): void {
    if (!this.given.program && this.witness?.kappa !== Infinity) this.keepWitness(this.unscaled(scaledDirection));
  }

  /** For when all has failed, and the class of M may tell the user why. */
  seekWitness(): void {
    if (this.given.program || this.witness?.kappa === Infinity) return;
    const { witness } = analyseMatrix(this.given.M);
    if (witness) this.keepWitness(Float64Array.from(witness));
  }

  private keepWitness(x: Float64Array): void {
    const kappa = x.every(Number.isFinite) ? kappaProvedBy(this.given.M, x) : 0;
    if (kappa > (this.witness?.kappa ?? 0)) this.witness = { x, kappa };
  }

  /** `scaledX` is called only if the monitor wants a component. */
  report({ mu = NaN, gap = NaN, residual = NaN, alpha = NaN }: Progress, scaledX: () => Float64Array): void {
    const { steps } = this.budget;
    this.monitor.iteration(
      { stage: this.stage, outer: steps, inner: steps, mu, gap, residual, psi: NaN, delta: NaN, alpha },
      (index) => scaledX()[index] * this.judge.scaling.column[index],
    );
  }

  unscaled(scaledX: Float64Array): Float64Array {
    const { column } = this.judge.scaling;
    const x = new Float64Array(this.n);
    for (let i = 0; i < x.length; i++) x[i] = scaledX[i] * column[i];
    return x;
  }

  scaled(x: Float64Array): Float64Array {
    return x.map((value, i) => value / this.judge.scaling.column[i]);
  }

  bestScaled(): Float64Array | undefined {
    return this.best && this.scaled(this.best.x);
  }

  /** out ← Mx + q, in the scaled problem. */
  slack(x: Float64Array, out: Float64Array = new Float64Array(this.n)): Float64Array {
    const { q } = this.lcp;
    this.system.multiply(x, out);
    for (let i = 0; i < q.length; i++) out[i] += q[i];
    return out;
  }

  /** Gives back the factorisation's memory. `system` makes a new one if it is needed again. */
  release(): void {
    this.createdSystem?.release();
    this.createdSystem = undefined;
    this.acquiredWorkspace?.release();
    this.acquiredWorkspace = undefined;
  }
}

/** Among points that are no solution, one that has run off towards infinity tells the user least. */
function badness({ residual, x }: Verdict): number {
  return residual + 1e-9 * normInf(x);
}
