import { build, type BuildOptions, type Plugin } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileWasm } from './compile-wasm';
import { thirdPartyNotices } from './notices';
import { NumericsBundle } from './numerics-bundle';
import { ROOT } from './script';

/** Few solves need these, so each is a file of its own that is not even read until then. */
const LAZY_LIBRARIES = ['ml-matrix', 'papaparse'];

const lazyLibraries: Plugin = {
  name: 'lazy libraries',
  setup: (build) =>
    build.onResolve({ filter: new RegExp(`^(${LAZY_LIBRARIES.join('|')})$`) }, ({ path, kind }) =>
      kind === 'require-call' ? { path: `./${path}.js`, external: true } : undefined,
    ),
};

const forNode: BuildOptions = {
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  mainFields: ['module', 'main'],
  plugins: [lazyLibraries],
  // Less to scan at start-up. Names stay, for stack traces and profiles.
  minifyWhitespace: true,
  lineLimit: 200,
};
const forPage: BuildOptions = { platform: 'browser', target: 'es2022' };

export async function buildAll(): Promise<void> {
  await compileWasm();
  const inputs = await Promise.all([
    bundle(entry('extension', 'client/src/extension.ts'), forNode),
    bundle(entry('webview', 'client/webview/main.ts'), forPage),
    bundle(entry('server', 'server/src/lsp/main.ts'), forNode),
    bundle(entry('lcp', 'server/src/cli/main.ts'), forNode),
    bundleWorker(),
    ...LAZY_LIBRARIES.map((library) => bundle(entry(library, library), forNode)),
  ]);
  writeFileSync(join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs.flat()));
}

async function bundleWorker(): Promise<string[]> {
  const numerics = new NumericsBundle();
  const plugins = [lazyLibraries, numerics.plugin];
  const inputs = await bundle(entry('worker', 'server/src/jobs/worker.ts'), { ...forNode, plugins });
  return [...inputs, ...(await bundle(numerics.options(), forNode))];
}

function entry(output: string, source: string): BuildOptions {
  return { entryPoints: { [output]: source }, outdir: 'dist' };
}

/** Returns the files that went into it. */
async function bundle(files: BuildOptions, options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({ ...options, ...files, absWorkingDir: ROOT, bundle: true, metafile: true });
  return Object.keys(metafile.inputs);
}
