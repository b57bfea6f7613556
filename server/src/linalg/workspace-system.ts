import { isSameList } from './equality';
import type { Factoriser, Factors, Sweeps } from './factoriser';
import { iterate, type Iterating } from './krylov';
import type { Matrix } from './matrix';
import {
  TooLargeError,
  type Checking,
  type Effort,
  type Iteration,
  type IterativeSolve,
  type Relax,
  type Relaxed,
  type ShiftedSystem,
} from './shifted-system';
import type { Address } from './wasm/routines';
import { Workspace } from './wasm/workspace';

/** Backward errors: one that needs no refinement, and one that calls for safer factors if refinement leaves it. */
const ACCURATE = 1e-13;
const ACCEPTABLE = 1e-10;
const MOST_REFINEMENTS = 6;

/** A system on the WebAssembly routines. It tries the cheapest factorisation first, and a safer one when that lets it down. */
export class WorkspaceSystem implements ShiftedSystem {
  readonly n: number;
  readonly isSymmetric?: boolean;
  readonly iterate?: IterativeSolve;
  readonly effort?: () => Effort;
  readonly relax?: Relax;
  readonly factorWork?: () => number;
  private workspace: Workspace | undefined;
  private readonly factoriser: Factoriser;
  private readonly shift: Float64Array;
  private readonly input: Float64Array;
  private readonly output: Float64Array;
  private readonly correction: Float64Array;
  private factors: Factors | undefined;
  private nextAttempt = 0;

  constructor(M: Matrix, createFactoriser: (workspace: Workspace) => Factoriser) {
    const n = (this.n = M.rows);
    const workspace = (this.workspace = Workspace.acquire(M.values));
    this.shift = workspace.doubles(n);
    this.input = workspace.doubles(n);
    this.output = workspace.doubles(n);
    this.correction = workspace.doubles(n);
    this.factoriser = createFactoriser(workspace);
    const { isSymmetric, startIterating, effort, relax, factorWork } = this.factoriser;
    this.factorWork = factorWork;
    this.effort = effort;
    this.isSymmetric = isSymmetric;
    this.iterate = startIterating && this.iterateWith.bind(this, startIterating);
    this.relax = relax && this.relaxWith.bind(this, relax);
  }

  multiply(x: Float64Array, out: Float64Array): void {
    this.liveWorkspace();
    this.input.set(x);
    this.factoriser.multiply(this.input.byteOffset, this.output.byteOffset);
    out.set(this.output);
  }

  factor(d: Float64Array): boolean {
    this.liveWorkspace();
    // A sequence of problems mostly keeps its active set.
    if (this.factors && isSameList(d, this.shift)) return true;
    this.shift.set(d);
    return this.factorFrom(0);
  }

  solve(b: Float64Array, out: Float64Array, checking: Checking = 'checked'): void {
    this.liveWorkspace();
    if (this.factors && (this.factors.isStable || checking === 'unchecked')) {
      this.output.set(b);
      this.factors.solve(this.output.byteOffset);
    } else {
      this.input.set(b);
      this.solveChecked();
    }
    out.set(this.output);
  }

  determinantSign(): number | undefined {
    return this.factors?.determinantSign?.();
  }

  release(): void {
    this.workspace?.release();
    this.workspace = undefined;
  }

  /** After release the memory belongs to another matrix, whose answers a stray call would silently spoil. */
  private liveWorkspace(): Workspace {
    if (!this.workspace) throw new Error('The system was used after its release.');
    return this.workspace;
  }

  private iterateWith(
    start: (shift: Address, b: Address) => Iterating,
    ...[d, b, out, limits]: Parameters<IterativeSolve>
  ): Iteration {
    const { input, output, correction } = this;
    return this.aboveFactors(() => {
      // Not in `shift`, which belongs to the factors.
      correction.set(d);
      input.set(b);
      const iteration = iterate(start(correction.byteOffset, input.byteOffset), output.byteOffset, limits);
      out.set(output);
      return iteration;
    });
  }

  private relaxWith(relax: Sweeps, ...[{ q, lower, upper }, x, sweeps]: Parameters<Relax>): Relaxed {
    const { input, output, correction } = this;
    return this.aboveFactors((workspace) => {
      input.set(q);
      correction.set(lower);
      output.set(x);
      const moved = relax(input.byteOffset, correction.byteOffset, workspace.copyOf(upper), output.byteOffset, sweeps);
      x.set(output);
      return moved;
    });
  }

  /** Frees what `use` allocates, and keeps the factors. */
  private aboveFactors<Result>(use: (workspace: Workspace) => Result): Result {
    const workspace = this.liveWorkspace();
    return workspace.temporarily(() => use(workspace));
  }

  private factorFrom(first: number): boolean {
    const { attempts } = this.factoriser;
    this.factors = undefined;
    this.nextAttempt = first;
    while (!this.factors && this.nextAttempt < attempts.length) {
      this.factors = attempts[this.nextAttempt++](this.shift.byteOffset);
    }
    return this.factors !== undefined;
  }

  private solveChecked(): void {
    let error = this.solveAndRefine();
    while (!(error <= ACCEPTABLE) && this.input.every(Number.isFinite) && this.factorMoreSafely()) {
      error = this.solveAndRefine();
    }
  }

  /** Returns the backward error that is left. */
  private solveAndRefine(): number {
    const { factoriser, factors, shift, input, output, correction } = this;
    if (!factors) {
      output.fill(NaN);
      return NaN;
    }
    output.set(input);
    factors.solve(output.byteOffset);
    for (let step = 0, before = Infinity; ; step++) {
      const error = factoriser.residual(shift.byteOffset, input.byteOffset, output.byteOffset, correction.byteOffset);
      if (error <= ACCURATE || !(error < before / 4) || step === MOST_REFINEMENTS) return error;
      factors.solve(correction.byteOffset);
      this.liveWorkspace().routines.subtractScaled(output.byteOffset, correction.byteOffset, -1, this.n);
      before = error;
    }
  }

  /** When no safer factors can be had, the present ones are restored and stay until the next shift. */
  private factorMoreSafely(): boolean {
    const { nextAttempt } = this;
    const attemptCount = this.factoriser.attempts.length;
    if (nextAttempt === attemptCount) return false;
    try {
      if (this.factorFrom(nextAttempt)) return true;
    } catch (error) {
      if (!(error instanceof TooLargeError)) throw error;
    }
    this.factorFrom(nextAttempt - 1);
    this.nextAttempt = attemptCount;
    return false;
  }
}
