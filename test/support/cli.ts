import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const LCP = join(__dirname, '../../dist/lcp.js');

/** Runs the built command in a process of its own. */
export function lcp(args: string[], cwd?: string) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [LCP, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return { status, stdout, stderr };
}

export function lcpJson(args: string[], cwd?: string) {
  const { status, stdout, stderr } = lcp([...args, '--json'], cwd);
  return { ...JSON.parse(stdout), exit: status, stderr };
}
