#!/usr/bin/env node
import { createRequire } from 'node:module';
import { JobWorker } from '../jobs/workers/job-worker';

const commandLine = process.argv.slice(2);
if (commandLine[0] === 'lsp' && !commandLine.includes('--help')) startLanguageServer();
else void startCommand();

/** The worker takes longest to be ready, so it starts before the commands are even loaded. */
async function startCommand(): Promise<void> {
  const worker = new JobWorker();
  if (commandLine[0] === 'solve' || commandLine[0] === 'check') worker.warmUp();
  const { runCommand } = await import('./run-command');
  process.exitCode = await runCommand(commandLine, worker);
}

/** The server is a bundle of its own beside this one, and reads its transport from the command line. */
function startLanguageServer(): void {
  if (!commandLine.some((argument) => /^--(stdio|node-ipc|socket|pipe)/.test(argument))) process.argv.push('--stdio');
  createRequire(__filename)('./server.js');
}
