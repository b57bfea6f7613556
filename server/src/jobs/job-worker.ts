import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { JobEvent, JobInput, JobName, JobOutput, WorkerReply, WorkerRequest } from './job-table';

export type JobEnd<Output> =
  { kind: 'done'; output: Output } | { kind: 'stopped' } | { kind: 'crashed'; message: string };

/** A thread that runs one job at a time and can be stopped anywhere. After a stop or a crash, the next job gets a new thread. */
export class JobWorker {
  private thread?: Worker;
  private job?: { onEvent: (event: unknown) => void; end: (end: JobEnd<unknown>) => void };

  constructor(private readonly script: string = join(__dirname, 'worker.js')) {}

  get busy(): boolean {
    return this.job !== undefined;
  }

  /** Stops the job in progress, if there is one, and runs this one. Never rejects. */
  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    onEvent: (event: JobEvent<Name>) => void = () => undefined,
  ): Promise<JobEnd<JobOutput<Name>>> {
    if (this.busy) this.stop();
    const thread = this.start();
    return new Promise((end) => {
      this.job = { onEvent, end } as NonNullable<typeof this.job>;
      thread.ref();
      thread.postMessage({ name, input } satisfies WorkerRequest);
    });
  }

  /** Starts the thread ahead of its first job. */
  warmUp(): void {
    this.start();
  }

  /** Ends the job at once, without waiting for the thread to die, and frees the thread's memory. */
  stop(): void {
    this.discard({ kind: 'stopped' });
  }

  private start(): Worker {
    if (this.thread) return this.thread;
    const thread = new Worker(this.script);
    const whileCurrent =
      <Value>(handle: (value: Value) => void) =>
      (value: Value): void => {
        if (this.thread === thread) handle(value);
      };
    const crash = (message: string): void => this.discard({ kind: 'crashed', message });
    thread.on(
      'message',
      whileCurrent((reply: WorkerReply) => {
        if ('event' in reply) this.job?.onEvent(reply.event);
        else this.finish({ kind: 'done', output: reply.output });
      }),
    );
    thread.on(
      'error',
      whileCurrent((error: unknown) => crash(error instanceof Error ? error.message : String(error))),
    );
    thread.on(
      'exit',
      whileCurrent((code: number) => crash(`it exited with status ${code}`)),
    );
    thread.unref();
    return (this.thread = thread);
  }

  private discard(end: JobEnd<never>): void {
    const thread = this.thread;
    this.finish(end);
    this.thread = undefined;
    void thread?.terminate();
  }

  private finish(end: JobEnd<unknown>): void {
    const job = this.job;
    this.job = undefined;
    // An idle thread must not keep the process alive.
    this.thread?.unref();
    job?.end(end);
  }
}
