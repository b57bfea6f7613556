import type { ReportedDiagnostic } from './diagnostic';
import type { ExperimentFields } from './experiment';
import type { Assessment } from './matrix';
import type { ModelFields } from './model';
import type { Reading } from './reading';
import type { ReportFigure, ReportValue } from './report';
import type { CourseSummary, SteppedFields } from './steps';
import type { TracedStep } from './trace';

export type Status =
  | 'solved'
  | 'infeasible'
  | 'unbounded'
  | 'not_sufficient'
  | 'no_solution_found'
  | 'iteration_limit'
  | 'time_limit'
  | 'numerical_error'
  | 'cancelled';

/** The state after one step. Methods fill in an `IterationRecord<number>`, with NaN for null. */
export interface IterationRecord<Value = Reading> {
  /** The algorithm at work, such as "feasible" or "block pivoting"; `START_STAGE` while a start is sought. */
  stage: string;
  outer: number;
  inner: number;
  mu: Value;
  gap: Value;
  residual: Value;
  psi: Value;
  delta: Value;
  alpha: Value;
  /** The method's own readings, by the keys of its columns. */
  extra?: Record<string, Value>;
}

/** A column of a method's log, and a quantity that can be plotted. */
export interface LogColumn {
  /** A field of the record, or else a key of its `extra`. */
  key: string;
  heading: string;
  help: string;
  /** The parameter of the run that the quantity should stay below, such as "tau". */
  limit?: string;
}

export function readingOf(record: IterationRecord, key: string): Reading {
  const value = record.extra?.[key] ?? record[key as keyof IterationRecord];
  return typeof value === 'number' ? value : null;
}

/** Whether x was verified. A sequence that was cut short keeps the solution of its last step. */
export function hasSolution(result: Pick<RunResult, 'status' | 'test'> | undefined): boolean {
  return result?.status === 'solved' || result?.test !== undefined;
}

/** Steps of this stage are reported apart from a paper method's counts. */
export const START_STAGE = 'start';

/** A record that survived thinning; `step` is its place among all records of the run, from 0. */
export interface KeptRecord extends IterationRecord {
  step: number;
}

/** The settings that a run really used, defaults and estimates filled in. */
export interface RunParameters {
  epsilon: number;
  /** With its arguments, such as "tan_power(p = 2)". */
  kernel?: string;
  step?: string;
  theta?: number;
  tau?: number;
  mu0?: number;
  kappa?: number;
  xi_p?: number;
  xi_d?: number;
  /** Any other setting of the method, by its name. */
  [setting: string]: number | string | undefined;
}

export interface RunResult extends ModelFields, SteppedFields, ExperimentFields {
  /** What each `each` picked, as written. */
  choices: Record<string, string>;
  status: Status;
  message: string;
  /** The `method` setting. */
  method: string;
  /** The algorithm that produced `x`; under `auto` it tells which one was chosen. */
  algorithm?: string;
  /** The test that a solution passed: x as it is, x with further digits found in twice the precision, or a paper's rule. */
  test?: 'residual' | 'refined residual' | 'exact residual' | 'stopping rule';
  n: number;
  /** A solution only when the status is "solved"; otherwise the best point found, or empty. */
  x: number[];
  /** Mx + q; for an LP or QP, the reduced costs. */
  s: number[];
  residual: Reading;
  gap: Reading;
  outer: number;
  inner: number;
  /** Steps spent on finding a start, which `inner` leaves out. */
  startIterations?: number;
  /** How many steps of a kernel method were shorter than their rule gave. */
  shortened?: number;
  seconds: number;
  objective?: number;
  y?: number[];
  certificate?: number[];
  /** The user's names for the entries of x and of y. */
  names?: { columns: string[]; rows: string[] };
  /** The proved bound on `inner`, where the conditions of its proof hold. */
  bound?: { inner: number; source: string };
  /** A direction met while solving, which proves that the handicap is at least `kappa` (null: not sufficient). */
  witness?: { x: number[]; kappa: Reading };
  parameters?: RunParameters;
  /** What the solver tried and why, in order. */
  notes: string[];
  /** Under `solutions = k`: distinct solutions, the first of which is x. */
  solutions?: number[][];
  /** True only when it is proved that `solutions` lacks none. */
  complete?: boolean;
  assessment?: Assessment;
  /** The values of the `report` block, in its order. */
  report?: Record<string, ReportValue>;
  /** Where `solutions` has several: the values of the `report` block for each. */
  reports?: Record<string, ReportValue>[];
  /** Under `trace = k`: the first k steps. */
  trace?: TracedStep[];
  /** The figures of the `report` block. */
  figures?: ReportFigure[];
  /** Errors of the `report` block that showed only after solving. */
  diagnostics?: ReportedDiagnostic[];
}

export interface ProblemSummary {
  form: 'lcp' | 'box' | 'lp' | 'qp' | 'horizontal' | 'weighted';
  n: number;
  /** The rows of A; LP and QP only. */
  constraints?: number;
  /** LP and QP only, like `constant`, which is added to the objective. */
  sense?: 'minimise' | 'maximise';
  constant?: number;
  nonzeros: number;
  storage: 'dense' | 'sparse';
  method: string;
  course?: CourseSummary;
  /** What the method logs. Absent in results of the first release. */
  columns?: LogColumn[];
}
