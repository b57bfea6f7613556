import { Disposable, Uri, ViewColumn, window, workspace, type WebviewPanel } from 'vscode';
import { pageHtml } from './page-html';
import type { FromPage, PageContent, TabName, ToPage } from './page-messages';
import { outlineResults, outlineRun } from './results';
import type { ResultsStore } from './results-store';
import { setting } from './settings';

/** The one panel beside the editor. It keeps the page up to date with the store. */
export class ResultsPanel implements Disposable {
  private panel?: WebviewPanel;
  private isReady = false;
  private wantedTab?: TabName;
  private changedRuns: Set<number> | 'all' = new Set();
  private timer?: NodeJS.Timeout;
  private readonly subscriptions: Disposable;

  constructor(
    private readonly root: Uri,
    private readonly store: ResultsStore,
    private readonly onMessage: (message: FromPage) => void,
  ) {
    this.subscriptions = Disposable.from(
      store.onDidChange(({ run }) => this.schedule(run)),
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('lcp.export') && this.schedule()),
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (panel) => {
          await store.restored;
          // A solve may have opened a new panel while the restored one lay hidden.
          if (this.panel) panel.dispose();
          else this.adopt(panel);
        },
      }),
    );
  }

  get isActive(): boolean {
    return this.panel?.active ?? false;
  }

  show({ focus, tab }: { focus: boolean; tab?: TabName }): void {
    this.wantedTab = tab;
    if (this.panel) {
      // Revealed in the editor's own column, it would cover the text that is being worked on.
      const covers = !focus && !this.panel.visible && this.panel.viewColumn === window.activeTextEditor?.viewColumn;
      this.panel.reveal(covers ? ViewColumn.Beside : undefined, !focus);
    } else {
      const place = { viewColumn: ViewColumn.Beside, preserveFocus: !focus };
      this.adopt(window.createWebviewPanel(VIEW_TYPE, 'LCP Results', place, { retainContextWhenHidden: true }));
    }
    this.schedule();
  }

  post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private adopt(panel: WebviewPanel): void {
    const dist = Uri.joinPath(this.root, 'dist');
    this.panel = panel;
    this.isReady = false;
    panel.iconPath = Uri.joinPath(this.root, 'media/icon.png');
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    panel.webview.html = pageHtml(panel.webview, dist);
    panel.webview.onDidReceiveMessage((message: FromPage) => {
      if (message.kind !== 'ready') return this.onMessage(message);
      this.isReady = true;
      this.schedule();
    });
    panel.onDidChangeViewState(() => this.flush());
    panel.onDidDispose(() => (this.panel = undefined));
  }

  private schedule(run?: number): void {
    if (run === undefined) this.changedRuns = 'all';
    else if (this.changedRuns !== 'all') this.changedRuns.add(run);
    this.timer ??= setTimeout(() => this.flush(), UPDATE_MILLISECONDS);
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.panel?.visible || !this.isReady) return;
    const { changedRuns } = this;
    const { results } = this.store;
    this.changedRuns = new Set();
    if (changedRuns === 'all') {
      this.post({ kind: 'content', content: this.content() });
    } else if (results && changedRuns.size > 0) {
      this.post({
        kind: 'runs',
        results: results.id,
        changed: [...changedRuns].map((index) => [index, outlineRun(results.runs[index])]),
      });
    }
    if (this.wantedTab) this.post({ kind: 'tab', tab: this.wantedTab });
    this.wantedTab = undefined;
  }

  private content(): PageContent {
    const { shown, pinned, inspected, results } = this.store;
    return {
      results: shown && outlineResults(shown),
      pinned: pinned && { address: pinned.address, name: pinned.source.name, run: outlineRun(pinned.run) },
      hasHiddenResults: Boolean(inspected && results),
      paper: { widthMm: setting('export.plotWidth'), dpi: setting('export.pngResolution') },
    };
  }
}

const VIEW_TYPE = 'lcp.results';
const UPDATE_MILLISECONDS = 60;
