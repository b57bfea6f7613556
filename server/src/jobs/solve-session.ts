import { availableParallelism } from 'node:os';
import { RESULT_FORMAT } from '../protocol';
import type { RunEvent, RunResult, SolveEvent, SolveReport, Source, StoredRun } from '../protocol';
import type { Confinement } from './disk-reader';
import { JobWorker, type JobEnd } from './job-worker';
import type { OpenedFile } from './open-file';
import type { Preparation } from './prepare-jobs';
import { RunHistory } from './run-history';

export interface SolveRequest {
  /** The text to solve, or the file that holds it. */
  target: Source | { name: string; path: string };
  confinement: Confinement;
  /** How many runs may work at once; all cores by default. */
  jobs?: number;
}

/** One solve of a file: checks it, then spreads its runs over workers. Every run ends with one "finished" event. */
export class SolveSession {
  private readonly workers: JobWorker[];
  private histories: RunHistory[] = [];
  private stopped = false;

  /** The session owns `worker`, which may have been warmed up, and ends it. */
  constructor(
    private readonly request: SolveRequest,
    private readonly onEvent: (event: SolveEvent) => void,
    worker: JobWorker = new JobWorker(),
  ) {
    this.workers = [worker];
  }

  async solve(): Promise<SolveReport> {
    try {
      const { failure, ...preparation } = await this.prepare();
      const { source, diagnostics, runs } = preparation;
      this.histories = runs.map(({ choices }) => new RunHistory(choices));
      if (runs.length > 0)
        this.onEvent({ kind: 'planned', source, diagnostics, choices: runs.map((run) => run.choices) });
      if (failure) this.finish(0, failure);
      else await this.spreadRuns(preparation);
      return { format: RESULT_FORMAT, diagnostics, runs: this.histories.flatMap(({ result }) => result ?? []) };
    } finally {
      // WebAssembly memory never shrinks, so a worker is not kept for the next solve.
      this.stop();
    }
  }

  /** The runs that have not ended become "cancelled", and `solve` returns without waiting for any thread. */
  stop(): void {
    this.stopped = true;
    for (const worker of this.workers) worker.stop();
  }

  /** The runs with their records, for a results file. */
  storedRuns(): StoredRun[] {
    return this.histories.flatMap((history) => (history.result ? history.stored(history.result) : []));
  }

  private async prepare(): Promise<Preparation & { failure?: JobFailure }> {
    const { target, confinement } = this.request;
    const [worker] = this.workers;
    const unread: Source = { name: target.name, text: '', folder: null };
    // Stopped or lost before its runs are known, the file is reported as one run.
    const failed = (source: Source, failure: JobFailure): Preparation & { failure: JobFailure } => ({
      source,
      diagnostics: [],
      runs: [{ choices: {}, analysisSeconds: 0 }],
      failure,
    });
    const opened: JobEnd<OpenedFile> =
      'path' in target ? await worker.run('openFile', target.path) : { kind: 'done', output: { source: target } };
    if (opened.kind !== 'done') return failed(unread, opened);
    if ('diagnostic' in opened.output) return { source: unread, diagnostics: [opened.output.diagnostic], runs: [] };
    const { source } = opened.output;
    const prepared = this.stopped ? STOPPED : await worker.run('prepare', { source, confinement });
    return prepared.kind === 'done' ? prepared.output : failed(source, prepared);
  }

  private async spreadRuns({ source, runs }: Preparation): Promise<void> {
    const { confinement, jobs = availableParallelism() } = this.request;
    while (this.workers.length < Math.min(jobs, runs.length)) this.workers.push(new JobWorker());
    // The more runs there are, the fewer records each keeps.
    const resolution = Math.max(2, Math.min(60, 2000 / runs.length));
    let next = 0;
    await Promise.all(
      this.workers.map(async (worker) => {
        for (let run = next++; run < runs.length; run = next++) {
          const input = { source, confinement, run, resolution, ...runs[run] };
          this.finish(run, this.stopped ? STOPPED : await worker.run('solveRun', input, (event) => this.emit(event)));
        }
      }),
    );
  }

  private finish(run: number, end: JobEnd<RunResult | { error: string }>): void {
    this.emit({ kind: 'finished', run, result: resultOf(this.histories[run], end) });
  }

  private emit(event: RunEvent): void {
    this.histories[event.run].add(event);
    this.onEvent(event);
  }
}

type JobFailure = Exclude<JobEnd<never>, { kind: 'done' }>;

const STOPPED: JobFailure = { kind: 'stopped' };

function resultOf(history: RunHistory, end: JobEnd<RunResult | { error: string }>): RunResult {
  switch (end.kind) {
    case 'done':
      return 'error' in end.output ? history.cutShort('numerical_error', end.output.error) : end.output;
    case 'stopped':
      return history.cutShort('cancelled', 'Stopped before it finished.');
    case 'crashed':
      return history.cutShort(
        'numerical_error',
        `The solver's worker crashed (${end.message}); solve again, and report this if it repeats.`,
      );
  }
}
