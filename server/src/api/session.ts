// Solving a whole file. The command line imports this file alone, so as not to load the solver twice.
import { SolveSession, type SolveRequest } from '../jobs/running/solve-session';
import type { JobWorker } from '../jobs/workers/job-worker';
import type { SolveEvent, SolveReport, Source, StoredRun } from '../protocol';
import type { RunOptions } from './types';

export type SessionRequest = Omit<SolveRequest, 'confinement'>;

export interface Session {
  readonly report: SolveReport;
  /** Absent when nothing was run. */
  readonly source?: Source;
  /** The runs with their iteration records. */
  storedRuns(): StoredRun[];
}

export async function runSession(
  request: SessionRequest,
  { signal, onEvent }: Pick<RunOptions, 'signal' | 'onEvent'>,
  worker?: JobWorker,
): Promise<Session> {
  let source: Source | undefined;
  const thrown: unknown[] = [];
  const pass = (event: SolveEvent): void => {
    if (event.kind === 'planned') source = event.source;
    try {
      if (thrown.length === 0) onEvent?.(event);
    } catch (error) {
      // This is a worker's callback, where the caller could not catch it.
      thrown.push(error);
      session.stop();
    }
  };
  const session = new SolveSession({ ...request, confinement: null }, pass, worker);
  const stop = (): void => session.stop();
  signal?.addEventListener('abort', stop);
  if (signal?.aborted) stop();
  const report = await session.solve().finally(() => signal?.removeEventListener('abort', stop));
  if (thrown.length > 0) throw thrown[0];
  return { report, source, storedRuns: () => session.storedRuns() };
}
