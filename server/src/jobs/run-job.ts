import type { Run } from '../language/run';
import { countNonzeros } from '../linalg/matrix';
import type { ProblemSummary, RunEvent, RunParameters, RunResult } from '../protocol';
import type { Monitor } from '../solver/outcome';
import { problemSize } from '../solver/problem';
import { solve } from '../solver/solve';
import { evaluateRun, type RunAddress } from './prepare-jobs';
import { Thinner, toReading } from './thinner';

export interface RunInput extends RunAddress {
  choices: Record<string, string>;
  analysisSeconds: number;
  /** The Thinner's. */
  resolution: number;
}

/** Solves one run, and streams its thinned records. */
export function solveRun(input: RunInput, emit: (event: RunEvent) => void): RunResult | { error: string } {
  const { run: index, choices, analysisSeconds, resolution } = input;
  const { run, error } = evaluateRun(input);
  if (!run) return { error };
  const { problem, settings } = run;
  emit({ kind: 'started', run: index, summary: summarise(run) });

  const notes: string[] = [];
  let parameters: RunParameters | undefined;
  const thinner = new Thinner(resolution, (records) => emit({ kind: 'iterations', run: index, records }));
  const monitor: Monitor = {
    iteration: (record) => thinner.add(record),
    parameters: (used) => {
      thinner.flush();
      emit({ kind: 'parameters', run: index, parameters: (parameters = used) });
    },
    note: (text) => {
      thinner.flush();
      notes.push(text);
      emit({ kind: 'note', run: index, text });
    },
  };

  const start = performance.now();
  const { status, message, x, s, y, certificate, residual, gap, ...rest } = solve(problem, settings, monitor);
  const seconds = analysisSeconds + (performance.now() - start) / 1000;
  thinner.flush();

  return {
    choices,
    status,
    message,
    method: settings.method,
    n: problemSize(problem),
    x: toArray(x),
    s: toArray(s),
    residual: toReading(residual),
    gap: toReading(gap),
    ...rest,
    seconds,
    y: y && toArray(y),
    certificate: certificate && toArray(certificate),
    names: problem.kind === 'program' ? problem.names : undefined,
    parameters,
    notes,
  };
}

function summarise({ problem, settings: { method } }: Run): ProblemSummary {
  const n = problemSize(problem);
  if (problem.kind === 'lcp') {
    return {
      form: problem.box ? 'box' : 'lcp',
      n,
      nonzeros: countNonzeros(problem.M),
      storage: problem.M.kind,
      method,
    };
  }
  const { A, Q } = problem;
  const nonzeros = countNonzeros(A) + (Q ? countNonzeros(Q) : 0);
  return { form: Q ? 'qp' : 'lp', n, constraints: A.rows, nonzeros, storage: A.kind, method };
}

function toArray(vector: Float64Array): number[] {
  // Adding 0 turns −0 into 0.
  return Array.from(vector, (value) => value + 0);
}
