import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import type { Editor } from './editor';
import { diagnostics } from './features/diagnostics';
import { instantFindings, type OpenDocument } from './open-document';

/** A check that ends within this time is published once, whole. */
const HOLD_MS = 30;

/** Parsing a pasted matrix again at each keystroke would hold up every request: large texts wait for a pause. */
const CHARACTERS_PER_MS_OF_PAUSE = 10_000;

/** Decides when a document's diagnostics go out, so that they come early and do not flicker. */
export class Publisher {
  private timer?: NodeJS.Timeout;
  private shown = '[]';

  constructor(
    private readonly open: OpenDocument,
    private readonly editor: Editor,
    private readonly send: (params: PublishDiagnosticsParams) => void,
  ) {}

  edited(): void {
    this.after(this.open.document.getText().length / CHARACTERS_PER_MS_OF_PAUSE, () => {
      if (instantFindings(this.open.view().parsed).length > 0) this.publish();
      else this.progressed();
    });
  }

  progressed(): void {
    if (this.open.stage === 'analysed') this.publish();
    else this.after(HOLD_MS, () => this.publish());
  }

  closed(): void {
    clearTimeout(this.timer);
    this.send({ uri: this.open.document.uri, diagnostics: [] });
  }

  private after(delayMs: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, delayMs);
  }

  private publish(): void {
    clearTimeout(this.timer);
    const { uri, version } = this.open.document;
    const current = diagnostics(this.open.view(), this.editor);
    const serialised = JSON.stringify(current);
    // The end of a check always goes out, so that every version that was checked is answered.
    if (serialised === this.shown && this.open.stage !== 'analysed') return;
    this.shown = serialised;
    this.send({ uri, version, diagnostics: current });
  }
}
