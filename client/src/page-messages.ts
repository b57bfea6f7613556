// What the extension and the results page say to each other. Types only.
// The page is told an outline of each run, and asks for the bulky parts when it shows them.
import type {
  IteratePath,
  KeptRecord,
  KernelCurve,
  MatrixDetails,
  ProblemSummary,
  ReportedDiagnostic,
  RunParameters,
  RunResult,
  TableFormat,
  TableRequest,
} from '../../server/src/protocol';

export type ResultOutline = Omit<RunResult, 'x' | 's' | 'y' | 'certificate' | 'names' | 'witness' | 'notes'>;

export interface RunOutline {
  choices: Record<string, string>;
  summary?: ProblemSummary;
  parameters?: RunParameters;
  notes: string[];
  recordCount: number;
  latest?: KeptRecord;
  result?: ResultOutline;
  /** The first few entries of the answer. */
  preview?: { x: number[]; s: number[]; length: number };
  hasCertificate?: boolean;
}

/** Where results came from: a solve, an exported file, or Show Matrix, which has no runs. */
export type Origin = 'solve' | 'file' | 'matrix';

export interface ResultsOutline {
  id: string;
  name: string;
  origin: Origin;
  solving: boolean;
  runs: RunOutline[];
  diagnostics: ReportedDiagnostic[];
  /** Why the solve broke off. */
  failure?: string;
  /** What has changed since the solve. */
  stale?: string;
}

export interface RunAddress {
  /** The id of the results that hold the run. */
  results: string;
  run: number;
}

export interface PinnedOutline {
  address: RunAddress;
  name: string;
  run: RunOutline;
}

export interface PageContent {
  results?: ResultsOutline;
  pinned?: PinnedOutline;
  /** Whether results lie behind a matrix that is on show. */
  hasHiddenResults: boolean;
  paper: { widthMm: number; dpi: number };
}

export interface RunVectors {
  x: Float64Array;
  s: Float64Array;
  y: Float64Array;
  certificate: Float64Array;
  witness?: RunResult['witness'];
  names?: RunResult['names'];
}

export interface Questions {
  records: { params: RunAddress & { from: number }; answer: KeptRecord[] };
  vectors: { params: RunAddress; answer: RunVectors };
  matrix: { params: RunAddress; answer: MatrixDetails };
  kernels: { params: { results: string; runs: number[] }; answer: (KernelCurve | null)[] };
  path: { params: RunAddress & { components: [number, number] }; answer: IteratePath };
}

export type Question = {
  [Name in keyof Questions]: { name: Name; params: Questions[Name]['params'] };
}[keyof Questions];

/** The page sends a table of runs as it shows it, and names the bulky tables of one run. */
export type TableChoice =
  Extract<TableRequest, { table: 'runs' | 'grid' }> | { table: 'iterations' | 'solution'; run: number };

export type TabName = 'experiments' | 'convergence' | 'solution' | 'path' | 'matrix';

export type PageCommand =
  'solveAgain' | 'stop' | 'showLog' | 'showResults' | 'exportResults' | 'openResults' | 'openExample' | 'newFile';

export type ToPage =
  | { kind: 'content'; content: PageContent }
  | { kind: 'runs'; results: string; changed: [index: number, run: RunOutline][] }
  | { kind: 'tab'; tab: TabName }
  | { kind: 'answer'; ticket: number; answer: unknown }
  | { kind: 'refusal'; ticket: number; reason: string };

export type FromPage =
  | { kind: 'ready' }
  | { kind: 'ask'; ticket: number; question: Question }
  | { kind: 'withdraw'; ticket: number }
  | { kind: 'command'; command: PageCommand }
  | { kind: 'pin'; run: number | null }
  | { kind: 'saveTable'; choice: TableChoice; format: TableFormat }
  | { kind: 'savePicture'; name: string; format: 'svg' | 'png'; bytes: Uint8Array }
  | { kind: 'complain'; message: string };
