// What a user does in the editor, by keyboard and mouse.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Locator } from 'playwright-core';
import { packageVsix } from '../../../scripts/package-vsix';
import { until } from '../harness/until';
import { Workbench, type WorkbenchOptions } from '../harness/workbench';

let vsix: Promise<string> | undefined;

export class User {
  /** Installs the .vsix in a clean profile, and opens a folder that holds `files`. */
  static async start(files: Record<string, string>, options: WorkbenchOptions = {}) {
    const workbench = await Workbench.start({ vsix: await (vsix ??= packageVsix()), ...options });
    for (const [name, text] of Object.entries(files)) {
      const path = join(workbench.folder, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
    await workbench.open();
    return new User(workbench);
  }

  private constructor(readonly workbench: Workbench) {}

  get page() {
    return this.workbench.page;
  }

  get results() {
    return this.workbench.webview;
  }

  get editor() {
    return this.page.locator('.editor-group-container').first().locator('.monaco-editor .view-lines');
  }

  inExplorer(name: string) {
    return this.page.locator('.explorer-folders-view').getByRole('treeitem', { name });
  }

  async open(name: string) {
    await this.workbench.persist(`${name} to open`, async (timeout) => {
      // A pointer that rests on one file raises a tooltip, which may cover the next.
      await this.page.mouse.move(0, 0);
      await this.inExplorer(name).dblclick({ timeout });
      await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor({ timeout });
    });
    if (name.endsWith('.lcp')) await this.page.locator('.part.statusbar').getByText('LCP', { exact: true }).waitFor();
  }

  async openExample(name: string) {
    await this.workbench.runCommand('LCP: Open Example…');
    await this.page.getByPlaceholder('Open an example').waitFor();
    await this.workbench.pick(name);
    await this.page.locator(`.monaco-editor[data-uri$="/${name}.lcp"]`).waitFor();
  }

  /** Opens a file, presses the key, and waits until the results, which must be another file's, are about this one. */
  async solve(name: string) {
    await this.open(name);
    await this.page.keyboard.press('ControlOrMeta+Enter');
    await this.results.getByRole('heading', { name }).waitFor();
  }

  sees(selector: string, text: string | RegExp) {
    return this.results.locator(selector, { hasText: text }).filter({ visible: true }).first().waitFor();
  }

  isNotified(text: string | RegExp) {
    return this.page.locator('.notification-toast', { hasText: text }).first().waitFor();
  }

  isInLog(text: RegExp) {
    return this.page.locator('.part.panel .view-line', { hasText: text }).first().waitFor();
  }

  async openTab(name: string) {
    await this.results.getByRole('tab', { name }).click();
    await this.results.getByRole('tab', { name, selected: true }).waitFor();
  }

  chart(name: string) {
    return this.results.locator(`[data-chart="${name}"]`).filter({ visible: true });
  }

  /** The pixels of a plot. */
  picture(name: string) {
    return this.chart(name)
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  }

  /** Presses an export button, accepts the proposed name, and reads the file. */
  async export(button: Locator | string, proposed: string) {
    await this.workbench.runCommand('Notifications: Clear All Notifications');
    await (typeof button === 'string' ? this.results.getByRole('button', { name: button }) : button).click();
    const input = this.page.locator('.quick-input-box input');
    await until(`the name ${proposed}`, async () => (await input.inputValue()).endsWith(proposed));
    await this.page.locator('.quick-input-list .monaco-list-row').first().waitFor();
    await this.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    const path = join(this.workbench.folder, proposed);
    await until(proposed, () => existsSync(path));
    await this.isNotified(`Saved ${proposed}`);
    await this.workbench.runCommand('Notifications: Clear All Notifications');
    return readFileSync(path);
  }
}
