// The editor tests, on what is in dist/. `suite` or `packaged` as an argument runs only that half, and LCP_TEST_GREP
// only the tests whose titles match.
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, runScript } from '../../scripts/script';
import { runMocha } from './harness/run-mocha';

const HALVES = { suite: runSuite, packaged: runPackaged };

runScript(async () => {
  const only = process.argv[2];
  if (only !== undefined && !(only in HALVES)) throw new Error(`Choose one of: ${Object.keys(HALVES).join(', ')}.`);
  for (const [name, run] of Object.entries(HALVES)) if (only === undefined || only === name) await run();
});

/** Tests that run inside the extension host. */
async function runSuite() {
  const folder = mkdtempSync(join(tmpdir(), 'lcp-'));
  try {
    await runTests({
      vscodeExecutablePath: (await desktopExecutable()) ?? (await bundle('harness/stand-in.ts', 'stand-in.cjs')),
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: await bundle('suite/index.ts', 'editor-suite.cjs'),
      launchArgs: [folder],
    });
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Tests that use the installed .vsix through the keyboard and the mouse. */
function runPackaged() {
  return runMocha(async () => void (await import('./packaged/index')));
}

async function desktopExecutable() {
  if (process.env.LCP_EDITOR_HOST !== undefined) return undefined;
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    console.log('There is no display for desktop VS Code, so the suite runs on code-server.');
    return undefined;
  }
  try {
    return await downloadAndUnzipVSCode({ cachePath: join(ROOT, '.vscode-test') });
  } catch (error) {
    console.log(`Desktop VS Code could not be downloaded (${error}), so the suite runs on code-server.`);
    return undefined;
  }
}

/** Into build/, which lies as deep as scripts/, so that ROOT holds in the bundle too. */
async function bundle(entry: string, name: string) {
  const outfile = join(ROOT, 'build', name);
  await build({
    entryPoints: [join(__dirname, entry)],
    outfile,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
  return outfile;
}
