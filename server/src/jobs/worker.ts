import { parentPort } from 'node:worker_threads';
import type { WorkerReply, WorkerRequest } from './job-table';
import { loadJobs } from './load-jobs';

const runJob = loadJobs();
const reply = (message: WorkerReply): void => parentPort?.postMessage(message);

// An exception is a bug: it ends this thread, and the JobWorker reports the crash.
parentPort?.on('message', (request: WorkerRequest) => reply({ output: runJob(request, (event) => reply({ event })) }));
