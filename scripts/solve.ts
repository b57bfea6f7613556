import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildAll } from './bundle';
import { ROOT, runScript } from './script';

runScript(async () => {
  await buildAll();
  // Ctrl+C is for the solver, which reports the cancelled runs.
  process.on('SIGINT', () => undefined);
  // npm moves to the project's root; paths are meant from where the user typed them.
  const { status } = spawnSync(process.execPath, [join(ROOT, 'dist/lcp.js'), 'solve', ...process.argv.slice(2)], {
    cwd: process.env.INIT_CWD,
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
});
