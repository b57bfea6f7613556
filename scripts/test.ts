import { buildAll } from './bundle';
import { runNode, runScript, toolPath } from './script';

runScript(async () => {
  await buildAll();
  runNode(toolPath('eslint/bin/eslint.js'), '--max-warnings=0', '.');
  runNode(toolPath('typescript/bin/tsc'));
  runNode(toolPath('vitest/vitest.mjs'), 'run');
  runNode(toolPath('tsx/dist/cli.mjs'), 'test/editor/main.ts');
});
