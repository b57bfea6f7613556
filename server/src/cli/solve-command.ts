import { resolve } from 'node:path';
import { experimentRuns } from '../experiments/design';
import { runSession } from '../api/session';
import type { JobWorker } from '../jobs/workers/job-worker';
import type { SolveEvent } from '../protocol';
import { diagnosticLines, SolveLog } from '../report/solve-log';
import type { SolveCommand } from './arguments';
import { commandError, EXIT, hasErrors, print, printJson } from './output';
import { ProgressLine } from './progress-line';
import { readStandardInput, shownName } from './standard-input';
import { summaryLayout } from './summary-layout';
import { checkOutputs, writeOutputs } from './write-outputs';

export async function solveCommand(command: SolveCommand, worker: JobWorker): Promise<number> {
  const { file, json, jobs, assess, set } = command;
  checkOutputs(command);
  const name = shownName(file);
  const target = file === '-' ? await readStandardInput() : { name, path: resolve(file) };
  const progress = new ProgressLine(process.stderr);
  const log = new SolveLog(name, (text) => {
    progress.erase();
    print(text);
  });
  const onEvent = (event: SolveEvent): void => {
    progress.add(event);
    if (!json) log.add(event);
  };
  const interruption = new AbortController();
  process.once('SIGINT', () => interruption.abort());
  const { report, source, storedRuns } = await runSession(
    { target, jobs, assess, set },
    { signal: interruption.signal, onEvent },
    worker,
  );
  progress.end();

  const failures = source ? await writeOutputs(command, { ...report, source, runs: storedRuns() }) : [];
  const asked = summaryLayout(command.layout, experimentRuns(report.runs));
  // With --summary, the file that could not be written has told it.
  if ('error' in asked && report.runs.length > 0 && !command.tables.some(({ table }) => table === 'summary')) {
    failures.push(commandError('usage', `Cannot arrange the summary: ${asked.error}.`));
  }
  const diagnostics = [...report.diagnostics, ...failures];
  if (json) {
    printJson({ ...report, diagnostics });
  } else {
    const layout = 'error' in asked ? undefined : asked;
    log.end(report, layout);
    for (const line of diagnosticLines(name, failures)) process.stderr.write(`${line}\n`);
  }
  if (hasErrors(diagnostics)) return EXIT.badInput;
  if (report.claims?.some(({ verdict }) => verdict === 'refuted')) return EXIT.unsolved;
  return report.runs.every(({ status }) => status === 'solved') ? EXIT.success : EXIT.unsolved;
}
