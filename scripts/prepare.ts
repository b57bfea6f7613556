import { lstatSync, mkdirSync, statSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { name } from '../package.json';
import { buildAll } from './bundle';
import { ROOT, runScript } from './script';

runScript(async () => {
  await buildAll();
  unlinkTemporaryClone();
});

/**
 * To prepare a git URL, npm runs `npm install` in a temporary clone. Under `--global` that inner install is global too,
 * so it links the package's place to the clone; npm then unpacks through the link and deletes the clone, with the
 * package in it. An empty folder in place of the link is what the outer install expects to find.
 */
function unlinkTemporaryClone(): void {
  const { _PACOTE_NO_PREPARE_: preparingFromGit, npm_config_global_prefix: prefix } = process.env;
  if (!preparingFromGit || !prefix) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  const isLink = lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || statSync(place, { throwIfNoEntry: false })?.ino !== statSync(ROOT).ino) return;
  unlinkSync(place);
  mkdirSync(place);
}
