import { parentPort } from 'node:worker_threads';
import { JOBS, type WorkerReply, type WorkerRequest } from './job-table';

const reply = (message: WorkerReply): void => parentPort?.postMessage(message);

// An exception is a bug: it ends this thread, and the JobWorker reports the crash.
parentPort?.on('message', ({ name, input }: WorkerRequest) => {
  const job = JOBS[name] as (input: unknown, emit: (event: unknown) => void) => unknown;
  reply({ output: job(input, (event) => reply({ event })) });
});
