import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { codeCacheOf, runCompiled, scriptOf } from '../../../server/src/jobs/code-cache';
import { scratchFolder } from '../../support/scratch';

const scratch = scratchFolder();

test.each(['absent', 'fitting', 'damaged'])('a bundle runs when its stored bytecode is %s', (state) => {
  const file = join(scratch, `${state}.js`);
  writeFileSync(file, '(function (require, folder) { require(folder); })');
  if (state === 'fitting') writeFileSync(codeCacheOf(file), scriptOf(file).createCachedData());
  if (state === 'damaged') writeFileSync(codeCacheOf(file), 'no bytecode');
  const required = [];
  runCompiled(file, (name) => required.push(name));
  expect(required).toEqual([scratch]);
});
