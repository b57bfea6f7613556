// A real VS Code (code-server) with a throwaway profile, driven through Chromium.
import { mkdtempSync, mkdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, FrameLocator, Page } from 'playwright-core';
import { launchHost, type LaunchOptions, type RunningHost } from '../../../scripts/editor-host/launch';
import { launchBrowser } from './browser';
import { PATIENCE } from './until';

export interface WorkbenchOptions extends Omit<LaunchOptions, 'profile'> {
  /** The workspace folder; a new empty one by default. */
  folder?: string;
}

export class Workbench {
  static async start(options: WorkbenchOptions = {}): Promise<Workbench> {
    const scratch = mkdtempSync(join(tmpdir(), 'lcp-'));
    const folder = options.folder ?? join(scratch, 'workspace');
    mkdirSync(folder, { recursive: true });
    // As on the desktop. In a browser the editor would save as the user types.
    const settings = { 'files.autoSave': 'off', ...options.settings };
    const host = await launchHost({ ...options, settings, profile: scratch });
    const browser = await launchBrowser();
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(PATIENCE);
    await page.request.post(`http://${host.authority}/login`, { form: { password: host.password }, maxRedirects: 0 });
    return new Workbench(page, folder, scratch, host, browser);
  }

  private constructor(
    readonly page: Page,
    readonly folder: string,
    /** A folder that is removed on closing. */
    readonly scratch: string,
    private readonly host: RunningHost,
    private readonly browser: Browser,
  ) {}

  /** Loads the workbench. Each option is an absolute path. */
  async open(paths: { openFile?: string; extensionDevelopmentPath?: string; extensionTestsPath?: string } = {}) {
    const { authority } = this.host;
    const payload = Object.entries(paths).map(([name, path]) => [name, `vscode-remote://${authority}${path}`]);
    const query = new URLSearchParams({ folder: this.folder, payload: JSON.stringify(payload) });
    await this.page.goto(`http://${authority}/?${query}`);
    await this.page.locator('.monaco-workbench .part.editor').waitFor();
  }

  /** Runs a command from the palette by its whole title, such as "LCP: Solve LCP". */
  async runCommand(title: string) {
    await this.page.locator('.part.statusbar').focus();
    await this.page.keyboard.press('F1');
    await this.pick(title, `>${title}`);
  }

  /** Types into the open quick pick and chooses the row with this label. */
  async pick(label: string, typed = label) {
    await this.page.locator('.quick-input-box input').fill(typed);
    const exactly = this.page.getByText(label, { exact: true });
    await this.page.locator('.quick-input-list .monaco-list-row', { has: exactly }).first().click();
  }

  get webview(): FrameLocator {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  async close() {
    await this.browser.close();
    this.host.stop();
    await this.host.ended;
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}
