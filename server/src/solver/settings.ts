import type { Hint } from '../analysis/hint';
import type { MethodName } from '../protocol';
import type { KernelChoice } from './kernels/kernel-choice';

/** A run's settings as the user gave them, already checked against their ranges. Each method fills in its defaults. */
export interface Settings {
  readonly method: MethodName;
  readonly kernel?: KernelChoice;
  readonly step?: StepChoice;
  readonly theta?: number;
  readonly tau?: number;
  readonly epsilon?: number;
  readonly x0?: Float64Array;
  readonly y0?: Float64Array;
  readonly mu0?: number;
  readonly xiP?: number;
  readonly xiD?: number;
  readonly maxIterations?: number;
  /** In seconds. */
  readonly timeLimit?: number;
  /** The file's hints, none of them refuted. */
  readonly hints?: readonly Hint[];
}

export interface StepChoice {
  readonly name: 'theoretical' | 'dynamic' | 'practical' | 'line_search';
  /** The arguments that the user gave, by name. */
  readonly arguments: Readonly<Record<string, number>>;
}

export const DEFAULT_EPSILON = 1e-8;
