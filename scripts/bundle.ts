import { build, type BuildOptions } from 'esbuild';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileWasm } from './compile-wasm';
import { thirdPartyNotices } from './notices';
import { ROOT } from './script';

const forNode: BuildOptions = {
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  mainFields: ['module', 'main'],
};
const forPage: BuildOptions = { platform: 'browser', target: 'es2022' };

const BUNDLES: [output: string, entry: string, options: BuildOptions][] = [
  ['extension', 'client/src/extension.ts', forNode],
  ['webview', 'client/webview/main.ts', forPage],
  ['server', 'server/src/lsp/main.ts', forNode],
  ['lcp', 'server/src/cli/main.ts', forNode],
  ['worker', 'server/src/jobs/worker.ts', forNode],
];

export async function buildAll(): Promise<void> {
  await compileWasm();
  const results = await Promise.all(
    BUNDLES.filter(([, entry]) => existsSync(join(ROOT, entry))).map(([output, entry, options]) =>
      build({
        ...options,
        absWorkingDir: ROOT,
        entryPoints: { [output]: entry },
        outdir: 'dist',
        bundle: true,
        metafile: true,
      }),
    ),
  );
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync(join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs));
}
