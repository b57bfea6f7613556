// Runs scripts/NAME.ts, installing the dependencies first when they are missing. Plain JavaScript, as it comes before them.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const [name] = process.argv.splice(2, 1);

if (!existsSync(new URL('node_modules/tsx', root))) {
  // A global install from a git URL hands its --global down to this npm.
  const install = spawnSync('npm ci --ignore-scripts --include=dev --global=false --location=project', {
    cwd: fileURLToPath(root),
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (install.status !== 0) process.exit(install.status ?? 1);
}

await import('tsx');
await import(`./${name}.ts`);
