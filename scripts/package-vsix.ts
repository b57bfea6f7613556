import { createVSIX } from '@vscode/vsce';
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './script';

/** Packages what is in dist/, so build first. Returns the path of the .vsix. */
export async function packageVsix(packagePath: string = join(ROOT, 'build/lcp-workbench.vsix')): Promise<string> {
  mkdirSync(dirname(packagePath), { recursive: true });
  await createVSIX({
    cwd: ROOT,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  return packagePath;
}
