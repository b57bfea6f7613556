import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/script';
import type { WorkbenchOptions } from '../harness/workbench';
import { User } from './user';

/** One editor for the tests of a `describe`. A test that fails leaves a screenshot in build/failures. */
export function useEditor(files: Record<string, string>, options?: WorkbenchOptions) {
  let user: User;
  const violations: string[] = [];
  before(async () => {
    user = await User.start(files, options);
    user.page.on('console', (message) => {
      const isOurs = /webview\.(js|css)/.test(message.location().url + message.text());
      if (isOurs && message.type() === 'error') violations.push(message.text());
    });
    user.page.on('pageerror', ({ stack }) => stack?.includes('webview.js') && violations.push(stack));
  });
  afterEach(async function () {
    if (this.currentTest?.state !== 'failed') return;
    const folder = join(ROOT, 'build/failures');
    mkdirSync(folder, { recursive: true });
    await user.page.screenshot({ path: join(folder, `${this.currentTest.title.replace(/\W+/g, '-')}.png`) });
  });
  after(async () => {
    await user?.workbench.close();
    if (violations.length > 0) throw new Error(`The results page reported errors:\n${violations.join('\n')}`);
  });
  return () => user;
}
