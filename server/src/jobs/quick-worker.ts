import { createContext, runInContext } from 'node:vm';
import type { JobEvent, JobInput, JobName, JobOutput } from './job-table';
import { JobWorker, type JobEnd } from './job-worker';
import { loadJobs, type RunJob } from './load-jobs';

/** For all jobs together. It is also the longest that a stop can be kept waiting. */
const PATIENCE_MS = 100;

/**
 * Starting a thread takes as long as solving a small file. So this worker tries its first jobs on the calling thread,
 * and starts one only when a job throws or outlasts its patience. That job then begins again, and nothing of the try is shown.
 */
export class QuickWorker extends JobWorker {
  private patience = PATIENCE_MS;
  /** Only a script can be given a timeout. */
  private readonly context = createContext();

  constructor(
    private readonly runJob: RunJob = loadJobs(),
    script?: string,
  ) {
    super(script);
  }

  override run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    onEvent: (event: JobEvent<Name>) => void = () => undefined,
  ): Promise<JobEnd<JobOutput<Name>>> {
    const events: JobEvent<Name>[] = [];
    const done = this.attempt(() => this.runJob({ name, input }, (event) => events.push(event as JobEvent<Name>)));
    if (!done) return super.run(name, input, onEvent);
    for (const event of events) onEvent(event);
    return Promise.resolve({ kind: 'done', output: done.output as JobOutput<Name> });
  }

  private attempt(job: () => unknown): { output: unknown } | undefined {
    if (this.patience <= 0) return undefined;
    const start = Date.now();
    try {
      return { output: runInContext('job()', Object.assign(this.context, { job }), { timeout: this.patience }) };
    } catch {
      this.patience = 0;
      return undefined;
    } finally {
      this.patience -= Date.now() - start;
    }
  }
}
