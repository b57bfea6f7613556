import { resolve } from 'node:path';
import type { JobWorker } from '../jobs/workers/job-worker';
import type { CheckReport } from '../jobs/checking/prepare-jobs';
import { RESULT_FORMAT, type Source } from '../protocol';
import { checkLines } from '../report/check-text';
import type { CheckCommand } from './arguments';
import { commandError, EXIT, hasErrors, print, printJson } from './output';
import { readStandardInput, shownName } from './standard-input';
import { checkOutputs, inWorker, writeOutputs } from './write-outputs';

export async function checkCommand(command: CheckCommand, worker: JobWorker): Promise<number> {
  const { file, json } = command;
  checkOutputs(command);
  const target = file === '-' ? await readStandardInput() : resolve(file);
  const report = await check(target, worker);
  if (command.theoryPath && !hasErrors(report.diagnostics)) {
    const opened = typeof target === 'string' ? await inWorker('openFile', target) : { source: target };
    const failures =
      'source' in opened ? await writeOutputs(command, { ...report, ...opened, runs: [] }) : [opened.diagnostic];
    report.diagnostics.push(...failures);
  }
  if (json) printJson({ format: RESULT_FORMAT, ...report });
  else print(`${checkLines(shownName(file), report).join('\n')}\n`);
  return hasErrors(report.diagnostics) ? EXIT.badInput : EXIT.success;
}

async function check(target: string | Source, worker: JobWorker): Promise<CheckReport> {
  process.once('SIGINT', () => worker.stop());
  const end = await worker.run('checkPath', target);
  if (end.kind === 'done') return end.output;
  const reason = end.kind === 'crashed' ? `its worker crashed (${end.message})` : 'it was stopped';
  return { diagnostics: [commandError('crash', `The check did not finish: ${reason}.`)] };
}
