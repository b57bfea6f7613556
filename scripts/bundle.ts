import { build, type BuildOptions, type Plugin } from 'esbuild';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import writeFileAtomic from 'write-file-atomic';
import { codeCacheOf, scriptOf } from '../server/src/jobs/code-cache';
import { compileWasm } from './compile-wasm';
import { thirdPartyNotices } from './notices';
import { ROOT } from './script';

const DIST = join(ROOT, 'dist');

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
const asFunction: BuildOptions = {
  ...forNode,
  banner: { js: '(function (require, __dirname, module) {' },
  footer: { js: '})' },
};
const forPage: BuildOptions = { platform: 'browser', target: 'es2022' };

export async function buildAll(): Promise<void> {
  await compileWasm();
  // V8 would take the bytecode of another source of the same length.
  mkdirSync(DIST, { recursive: true });
  for (const name of readdirSync(DIST)) if (name.endsWith('.cache')) rmSync(join(DIST, name), { force: true });
  const inputs = await Promise.all([
    bundle('extension', 'client/src/extension.ts', forNode),
    bundle('webview', 'client/webview/main.ts', forPage),
    bundle('server', 'server/src/lsp/main.ts', forNode),
    bundle('lcp', 'server/src/cli/main.ts', forNode),
    bundle('worker', 'server/src/jobs/worker.ts', forNode),
    bundle('jobs', 'server/src/jobs/job-table.ts', asFunction),
    ...LAZY_LIBRARIES.map((library) => bundle(library, library, forNode)),
  ]);
  writeCodeCache(join(DIST, 'jobs.js'));
  writeFileSync(join(DIST, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs.flat()));
}

/** Returns the files that went into it. */
async function bundle(output: string, entry: string, options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({
    ...options,
    absWorkingDir: ROOT,
    entryPoints: { [output]: entry },
    outdir: DIST,
    bundle: true,
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

/** See server/src/jobs/code-cache.ts. */
function writeCodeCache(file: string): void {
  // Only regular expressions are left that esbuild has not escaped.
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escape));
  setFlagsFromString('--no-lazy');
  const script = scriptOf(file);
  setFlagsFromString('--lazy');
  writeFileAtomic.sync(codeCacheOf(file), script.createCachedData());
}
