// The records and messages that the server, the command line and the client share. Types and constants only.

/** The version of `--json` output and of exported results. */
export const RESULT_FORMAT = 1;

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

export type MethodName = 'auto' | 'predictor_corrector' | 'lemke' | 'feasible' | 'infeasible';

/** A number as JSON can hold it: null where it does not apply or is not finite. */
export type Reading = number | null;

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
}

export interface RunResult {
  /** What each `each` picked, as written. */
  choices: Record<string, string>;
  status: Status;
  message: string;
  /** The `method` setting. */
  method: MethodName;
  /** The algorithm that produced `x`; under `auto` it tells which one was chosen. */
  algorithm?: string;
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
  seconds: number;
  objective?: number;
  y?: number[];
  certificate?: number[];
  /** The user's names for the entries of x and of y. */
  names?: { columns: string[]; rows: string[] };
  /** The proved bound on `inner`, where a paper gives one and its conditions hold. */
  bound?: { inner: number; source: string };
  /** A direction met while solving, which proves that the handicap is at least `kappa` (null: not sufficient). */
  witness?: { x: number[]; kappa: Reading };
  parameters?: RunParameters;
  /** What the solver tried and why, in order. */
  notes: string[];
}

export interface ProblemSummary {
  form: 'lcp' | 'box' | 'lp' | 'qp';
  n: number;
  /** The rows of A; LP and QP only. */
  constraints?: number;
  nonzeros: number;
  storage: 'dense' | 'sparse';
  method: MethodName;
}

export interface MatrixReport {
  n: number;
  symmetric: boolean;
  definiteness: 'pd' | 'psd' | 'not_psd' | 'undecided';
  /** Null when undecided, here and in `sufficient`. */
  pMatrix: boolean | null;
  sufficient: boolean | null;
  /** Proved bounds on the handicap. */
  kappa: { lower: number; upper: number | null };
  /** For "not_psd": x with xᵀMx < 0, the one that gives `kappa.lower`. */
  witness?: number[];
  /** The class in a few words, such as "P-matrix, κ = 0.25". */
  summary: string;
  /** One sentence for each verdict, saying how it was proved or why it is open. */
  evidence: string[];
}

export interface KernelReport {
  valid: boolean;
  eligible: boolean;
  message: string;
}

export type Severity = 'error' | 'warning' | 'note';

/** A diagnostic as the command line prints it. Lines and columns count from 1. */
export interface ReportedDiagnostic {
  severity: Severity;
  code: string;
  message: string;
  line: number;
  column: number;
}

/** What is solved: the text of a `.lcp` file, and where the files that it loads come from. */
export interface Source {
  /** For display. */
  name: string;
  text: string;
  /** The folder that `load` starts from; null when there is none. */
  folder: string | null;
  /** Set when `text` only loads the whole-problem file `name`. */
  wholeProblem?: boolean;
  /** The SHA-256 of each loaded file by its path as written, to tell when one has changed since the solve. */
  digests?: Record<string, string>;
  /** Loaded files in base64 by their path as written. When present, the disk is not read. */
  files?: Record<string, string>;
}

export interface SolveReport {
  format: typeof RESULT_FORMAT;
  diagnostics: ReportedDiagnostic[];
  /** In the file's order; empty after an error. */
  runs: RunResult[];
}

export interface StoredRun extends RunResult {
  summary?: ProblemSummary;
  iterations: KeptRecord[];
}

/** An exported result. It holds all that is needed to show the runs and to repeat them. */
export interface StoredResults extends SolveReport {
  /** The release that wrote it. */
  version: string;
  source: Source;
  runs: StoredRun[];
}

/** `run` is an index into the planned runs. Events of different runs interleave. */
export type SolveEvent =
  | { kind: 'planned'; source: Source; choices: Record<string, string>[]; diagnostics: ReportedDiagnostic[] }
  | { kind: 'started'; run: number; summary: ProblemSummary }
  | { kind: 'parameters'; run: number; parameters: RunParameters }
  | { kind: 'iterations'; run: number; records: KeptRecord[] }
  | { kind: 'note'; run: number; text: string }
  | { kind: 'finished'; run: number; result: RunResult };

export type RunEvent = Exclude<SolveEvent, { kind: 'planned' }>;

/** M's entries on a grid of at most 128 × 128 cells, row by row: the entry of largest size in each cell. */
export interface MatrixPattern {
  rows: number;
  cols: number;
  gridRows: number;
  gridCols: number;
  cells: number[];
}

export interface MatrixDetails {
  /** "M", or "A" for an LP or QP. */
  name: string;
  pattern: MatrixPattern;
  report: MatrixReport | null;
}

export interface KernelCurve {
  label: string;
  t: number[];
  psi: Reading[];
}

export interface IteratePath {
  iterates: [number, number][];
  /** From large μ to small; empty when the problem has no central path that could be followed. */
  central: [number, number][];
}

export type TableFormat = 'csv' | 'markdown' | 'latex';

/** What the table of experiments needs of a run. */
export type TableRun = Pick<
  RunResult,
  'choices' | 'status' | 'outer' | 'inner' | 'seconds' | 'residual' | 'objective' | 'bound'
>;

export type TableRequest =
  | { table: 'runs'; runs: TableRun[] }
  /** One measure, with the two things that vary down and across. */
  | {
      table: 'grid';
      runs: TableRun[];
      down: string;
      across: string;
      measure: 'outer' | 'inner' | 'seconds';
      /** Whether the least of each row (the default) or of each column is marked, or nothing. */
      best?: 'row' | 'column' | 'none';
    }
  | { table: 'iterations'; records: KeptRecord[] }
  | { table: 'solution'; run: Pick<RunResult, 'x' | 's' | 'y' | 'names'> };

/** Requests from the client, by method name. All of them honour LSP cancellation. */
export interface Requests {
  /**
   * Solves an open document's text, or the file at `uri`, or `source`. It replaces the solve in progress, and answers
   * when all runs have ended. `id` comes back in the notifications.
   */
  'lcp/solve': { params: { id: number; uri?: string; source?: Source }; result: SolveReport };
  'lcp/matrix': { params: { source: Source; run: number }; result: MatrixDetails };
  /** ψ for each of the given runs; null for a run with no kernel. */
  'lcp/kernels': { params: { source: Source; runs: number[] }; result: (KernelCurve | null)[] };
  /** Repeats a run to follow two components of x, counted from 0. */
  'lcp/path': { params: { source: Source; run: number; components: [number, number] }; result: IteratePath };
  'lcp/table': { params: TableRequest & { format: TableFormat }; result: string };
  /** The text of a results file, with the loaded files embedded. */
  'lcp/exportResults': { params: Pick<StoredResults, 'source' | 'diagnostics' | 'runs'>; result: string };
  'lcp/openResults': { params: { uri: string }; result: StoredResults };
}

export interface Notifications {
  /** To the server: ends the solve in progress, whose unfinished runs become "cancelled". */
  'lcp/stop': Record<string, never>;
  /** To the client. */
  'lcp/progress': { id: number; event: SolveEvent };
  /** To the client: whole lines of the log, in reading order. */
  'lcp/log': { id: number; text: string };
  /** To the server, when the user grants trust. */
  'lcp/trust': { trusted: boolean };
}

export interface InitializationOptions {
  /** When false, `load` stays inside the workspace folders. Defaults to true. */
  trusted?: boolean;
  /** Where the client keeps its copies of the examples. `load` may read there in an untrusted workspace too. */
  examplesFolder?: string;
}

/** The commands that the server's code lenses name. Each takes the document's URI as a string. */
export const SOLVE_COMMAND = 'lcp.solve';
export const SHOW_MATRIX_COMMAND = 'lcp.showMatrix';
