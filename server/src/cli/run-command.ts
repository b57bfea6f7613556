import { version } from '../../../package.json';
import type { JobWorker } from '../jobs/workers/job-worker';
import { RESULT_FORMAT } from '../protocol';
import { amplCommand } from './ampl-command';
import { parseCommand, USAGE, UsageError } from './arguments';
import { checkCommand } from './check-command';
import { commandError, EXIT, print, printJson } from './output';
import { solveCommand } from './solve-command';

/** Gives the exit status. */
export async function runCommand(args: string[], worker: JobWorker): Promise<number> {
  process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe early.
    if (code === 'EPIPE') process.exit(EXIT.unsolved);
    process.stderr.write(`lcp: The output could not be written (${message}).\n`);
    process.exit(EXIT.badInput);
  });
  try {
    if (args.includes('-AMPL')) return await amplCommand(args);
    const command = parseCommand(args);
    if (command.name === 'solve') return await solveCommand(command, worker);
    if (command.name === 'check') return await checkCommand(command, worker);
    print(command.name === 'help' ? USAGE : `${version}\n`);
    return EXIT.success;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    if (args.includes('--json')) {
      printJson({ format: RESULT_FORMAT, diagnostics: [commandError('usage', error.message)], runs: [] });
    } else {
      process.stderr.write(`lcp: ${error.message}\n\n${USAGE}`);
    }
    return EXIT.badInput;
  }
}
