import { listFiles, PackageManager } from '@vscode/vsce';
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/script';
import { SMALL } from '../support/problems';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
writeFileSync(join(scratch, 'small.lcp'), SMALL);

// Under `npm test`, these would make the npm below think that it works for this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name)),
);
const shell = (command, cwd = scratch) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function installAndSolve(spec, name) {
  const prefix = join(scratch, name);
  shell(`npm install --global --prefer-offline --prefix "${prefix}" "${spec}"`);
  const command = join(prefix, process.platform === 'win32' ? 'lcp' : 'bin/lcp');
  return JSON.parse(shell(`"${command}" solve small.lcp --json`)).runs[0].x;
}

test('the command works from the tarball', () => {
  // Without scripts, so that dist/ is not rebuilt under the other tests.
  const tarball = shell(`npm pack --ignore-scripts --silent --pack-destination "${scratch}"`, ROOT).trim();
  expect(installAndSolve(join(scratch, tarball), 'from-tarball')).toEqual([1, 2, 0]);
});

test('the command works from a git URL', { timeout: 900_000 }, () => {
  const repository = join(scratch, 'repository');
  mkdirSync(repository);
  const files = shell('git ls-files -z --cached --others --exclude-standard', ROOT).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(repository, file));
  shell(
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test',
    repository,
  );
  expect(installAndSolve(`git+${pathToFileURL(repository).href}`, 'from-git')).toEqual([1, 2, 0]);
});

test('the extension holds what runs, its icon and the notices, and no sources', async () => {
  const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
  const { icon } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(files).toEqual(
    expect.arrayContaining([
      icon,
      'LICENSE',
      'dist/extension.js',
      'dist/server.js',
      'dist/worker.js',
      'dist/jobs.js',
      'dist/webview.js',
    ]),
  );
  expect(
    files.filter((file) => /\.(ts|map|mjs)$|^(node_modules|test|scripts|server|client|build)\//.test(file)),
  ).toEqual([]);
  const notices = readFileSync(
    join(
      ROOT,
      files.find((file) => file.endsWith('THIRD-PARTY-NOTICES.txt')),
    ),
    'utf8',
  );
  for (const name of ['chevrotain', 'ml-matrix', 'uplot', 'vscode-languageclient', 'vscode-languageserver']) {
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
  }
});
