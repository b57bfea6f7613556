import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..');

/** Runs a script's body, and turns a failure into a message and exit status 1. */
export function runScript(body: () => Promise<void>): void {
  body().catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  });
}

/** Runs Node in the project's root, and throws when it fails. */
export function runNode(...args: string[]): void {
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' });
  if (status !== 0) throw new Error(`Failed: node ${args.join(' ')}`);
}

export function toolPath(path: string): string {
  return join(ROOT, 'node_modules', path);
}
