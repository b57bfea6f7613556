import { join } from 'node:path';

export const ROOT = join(__dirname, '..');

/** Runs a script's body, and turns a failure into a message and exit status 1. */
export function runScript(body: () => Promise<void>): void {
  body().catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  });
}
