#!/usr/bin/env node
// Takes the place of the VS Code executable for @vscode/test-electron, and runs the suite in code-server.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { runScript } from '../../../scripts/script';
import { Workbench } from './workbench';

const args = process.argv.slice(2);
const WHOLE_SUITE_MILLISECONDS = 3_600_000;
const WORKBENCH_CHATTER =
  /^(Extension host .* is (un)?responsive|Resolv\w+ connection|Creati\w+ (a socket|of workbench)|Ignoring fetching|Updating additional|\[Service Worker|ChatSessionStore)/;

runScript(async () => {
  const workbench = await Workbench.start({ folder: args.find((arg) => !arg.startsWith('-')), forTests: true });
  try {
    await runSuite(workbench);
  } finally {
    await workbench.close();
  }
});

async function runSuite(workbench: Workbench) {
  const { page, scratch } = workbench;
  // The workbench reports success when its extension host dies, so a pass also has to leave this file.
  const passed = join(scratch, 'passed');
  const wrapper = join(scratch, 'suite.cjs');
  const [suite, marker] = [option('extensionTestsPath'), passed].map((path) => JSON.stringify(path));
  writeFileSync(
    wrapper,
    `exports.run = () => require(${suite}).run().then(() => require('fs').writeFileSync(${marker}, ''));`,
  );

  await page.exposeFunction('codeAutomationLog', (_level: string, parts: unknown[]) => {
    const line = format(...parts);
    if (!WORKBENCH_CHATTER.test(line)) console.log(line);
  });
  const code = await new Promise<number>((resolve, reject) => {
    setTimeout(() => reject(new Error('The suite did not end.')), WHOLE_SUITE_MILLISECONDS).unref();
    page.on('crash', () => reject(new Error('The browser crashed.')));
    page
      .exposeFunction('codeAutomationExit', resolve)
      .then(() =>
        workbench.open({ extensionDevelopmentPath: option('extensionDevelopmentPath'), extensionTestsPath: wrapper }),
      )
      .catch(reject);
  });
  if (code !== 0) throw new Error('The suite failed.');
  if (!existsSync(passed)) throw new Error('The extension host died before the suite ended.');
}

function option(name: string) {
  const given = args.find((arg) => arg.startsWith(`--${name}=`));
  if (!given) throw new Error(`--${name} is missing.`);
  return given.slice(name.length + 3);
}
