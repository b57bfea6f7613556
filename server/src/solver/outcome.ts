import type { IterationRecord, RunParameters, RunResult } from '../protocol';

/** How a solve ended, in the user's variables. Every number in its vectors is finite. */
export interface Outcome extends Pick<
  RunResult,
  'status' | 'message' | 'algorithm' | 'outer' | 'inner' | 'startIterations' | 'objective' | 'bound' | 'witness'
> {
  x: Float64Array;
  s: Float64Array;
  y?: Float64Array;
  certificate?: Float64Array;
  /** NaN when there is no point to measure, like `gap`. */
  residual: number;
  gap: number;
}

/** Where a method reports while it runs. */
export interface Monitor {
  /** Once, as soon as they are known; again if a restart changes them. */
  parameters(parameters: RunParameters): void;

  /**
   * At the start, after every step and after every μ-update. The method may reuse the record, and the monitor thins.
   * `component` gives xᵢ at this iterate in the user's variables.
   */
  iteration(record: IterationRecord<number>, component: (index: number) => number): void;

  /** One sentence for the log: what is tried and why. */
  note(text: string): void;
}

export const SILENT: Monitor = { parameters: () => undefined, iteration: () => undefined, note: () => undefined };
