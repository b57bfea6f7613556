import { buildAll } from './bundle';
import { runNode, runScript, toolPath } from './script';

runScript(async () => {
  await buildAll();
  runNode(toolPath('tsx/dist/cli.mjs'), 'test/bench/main.ts', ...process.argv.slice(2));
});
