import { build, type BuildOptions, type Plugin } from 'esbuild';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { removeCodeCaches, writeCodeCache } from './code-cache';
import { compileWasm } from './compile-wasm';
import { writeDeclarations } from './declarations';
import { thirdPartyNotices } from './notices';
import { ROOT } from './script';
import { writePages } from './web-page';

const DIST = join(ROOT, 'dist');

/** Few solves need these, so each is a file of its own that is not even read until then. */
const LAZY_LIBRARIES = ['d3-scale-chromatic', 'fast-png', 'fflate', 'jsonc-parser', 'ml-matrix', 'papaparse', 'saxen'];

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
const forWeb: BuildOptions = { ...forPage, minify: true, legalComments: 'none', loader: { '.wasm': 'base64' } };

/** `extra` applies to every bundle. */
export async function buildAll(extra: BuildOptions = {}): Promise<void> {
  const bundle = (output: string, entry: string, options: BuildOptions): Promise<string[]> =>
    writeBundle(output, entry, { ...options, ...extra });
  await compileWasm();
  removeCodeCaches(DIST);
  const inputs = await Promise.all([
    bundle('web/engine', 'server/src/lsp/web-main.ts', forWeb),
    bundle('web/page', 'client/standalone/main.ts', forWeb),
    bundle('web/extension', 'client/src/web.ts', { ...forWeb, format: 'cjs', external: ['vscode'] }),
    bundle('extension', 'client/src/desktop.ts', forNode),
    bundle('webview', 'client/webview/main.ts', forPage),
    bundle('server', 'server/src/lsp/main.ts', forNode),
    bundle('lcp', 'server/src/cli/main.ts', forNode),
    bundle('worker', 'server/src/host/node/worker.ts', forNode),
    bundle('jobs', 'server/src/jobs/workers/jobs.ts', forNode),
    bundle('helper', 'server/src/linalg/wasm/helper.ts', forNode),
    bundle('worker-process', 'server/src/host/node/worker-process.ts', forNode),
    bundle('library', 'server/src/api/index.ts', forNode),
    bundle('bridge', 'server/src/api/bridge.ts', forNode),
    ...LAZY_LIBRARIES.map((library) => bundle(library, library, forNode)),
  ]);
  const [engine, script, style] = ['engine.js', 'page.js', 'page.css'].map((name) =>
    readFileSync(join(DIST, 'web', name), 'utf8'),
  );
  writePages(DIST, { engine, script, style, licences: thirdPartyNotices(inputs.slice(0, 2).flat()) });
  for (const name of ['page.js', 'page.css']) rmSync(join(DIST, 'web', name));
  await writeCodeCache(join(DIST, 'jobs.js'));
  writeDeclarations('api/index', join(DIST, 'types'));
  writeFileSync(join(DIST, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs.flat()));
}

/** Returns the files that went into it. */
async function writeBundle(output: string, entry: string, options: BuildOptions): Promise<string[]> {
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
