import type { Settings } from './settings';

export type LimitStatus = 'iteration_limit' | 'time_limit';

/** Counts Newton steps and pivots against `max_iterations` and `time_limit`. */
export class Budget {
  steps = 0;
  readonly maxSteps: number;
  private readonly deadline: number;

  constructor(settings: Pick<Settings, 'maxIterations' | 'timeLimit'>, defaultMaxSteps: number) {
    this.maxSteps = settings.maxIterations ?? defaultMaxSteps;
    this.deadline = settings.timeLimit === undefined ? Infinity : performance.now() + 1000 * settings.timeLimit;
  }

  /** Call before each step: counts it, or names the limit that forbids it. */
  spend(): LimitStatus | undefined {
    const limit = this.reached();
    if (limit === undefined) this.steps++;
    return limit;
  }

  reached(): LimitStatus | undefined {
    if (this.steps >= this.maxSteps) return 'iteration_limit';
    return this.deadline !== Infinity && performance.now() >= this.deadline ? 'time_limit' : undefined;
  }
}
