import type { BuildOptions, Plugin } from 'esbuild';
import { relative, resolve, sep } from 'node:path';
import { ROOT } from './script';

/** All that runs during a solve. */
const NUMERICAL_LAYERS = /^server\/src\/(solver\/|analysis\/|linalg\/|jobs\/thinner)/;

/**
 * Moves the numerical layers out of the worker's bundle into dist/numerics.js, so that they alone can be compiled ahead of
 * use (server/src/jobs/compile-ahead.ts). Build the worker with `plugin`, and then `options()`.
 */
export class NumericsBundle {
  private readonly modules = new Set<string>();

  readonly plugin: Plugin = {
    name: 'numerics',
    setup: (build) => {
      build.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
        if (path === './numerics.js') return { path, external: true };
        const module = relative(ROOT, resolve(resolveDir, path)).replaceAll(sep, '/');
        return NUMERICAL_LAYERS.test(module) ? { path: module, namespace: 'numerics' } : undefined;
      });
      build.onLoad({ filter: /^/, namespace: 'numerics' }, ({ path }) => {
        this.modules.add(path);
        return { contents: `module.exports = require('./numerics.js')['${path}'];` };
      });
    },
  };

  options(): BuildOptions {
    const exports = [...this.modules].sort().map((module) => `export * as '${module}' from './${module}';`);
    return { stdin: { contents: exports.join('\n'), resolveDir: ROOT }, outfile: 'dist/numerics.js' };
  }
}
