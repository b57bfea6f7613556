import { join } from 'node:path';
import { runCompiled } from './code-cache';
import type { JobName, WorkerRequest } from './job-table';

type Emit = (event: unknown) => void;
export type RunJob = (request: WorkerRequest, emit: Emit) => unknown;

/** From the bundle of job-table.ts, which lies beside the one that this is part of. */
export function loadJobs(): RunJob {
  const { JOBS } = runCompiled(join(__dirname, 'jobs.js'), require) as {
    JOBS: Record<JobName, (input: unknown, emit: Emit) => unknown>;
  };
  return ({ name, input }, emit) => JOBS[name](input, emit);
}
