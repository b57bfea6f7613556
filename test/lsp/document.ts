import type { Diagnostic, Position, PublishDiagnosticsParams, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { TestServer } from './server';

/** A document that is open in a test server. A bar in its text marks the cursor. */
export class TestDocument {
  position!: Position;
  private content!: TextDocument;

  constructor(
    private readonly server: TestServer,
    readonly uri: string,
    markedText: string,
  ) {
    this.setText(markedText, 1);
    void server.notify('textDocument/didOpen', {
      textDocument: { uri, languageId: 'lcp', version: 1, text: this.text },
    });
  }

  get text(): string {
    return this.content.getText();
  }

  get version(): number {
    return this.content.version;
  }

  change(markedText: string): void {
    this.setText(markedText, this.version + 1);
    void this.server.notify('textDocument/didChange', {
      textDocument: { uri: this.uri, version: this.version },
      contentChanges: [{ text: this.text }],
    });
  }

  close(): Promise<void> {
    return this.server.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  }

  /** Sends `textDocument/<feature>` for the cursor's position. */
  ask<Result>(feature: string, params: object = {}): Promise<Result> {
    const place = { textDocument: { uri: this.uri }, position: this.position };
    return this.server.request(`textDocument/${feature}`, { ...place, ...params });
  }

  /** What the editor shows once the current text has been checked to the end. */
  async diagnostics(): Promise<Diagnostic[]> {
    await this.ask('diagnostic');
    return this.published().at(-1)?.diagnostics ?? [];
  }

  /** Everything published for this document so far, in order. */
  published(): PublishDiagnosticsParams[] {
    return this.server
      .messages<PublishDiagnosticsParams>('textDocument/publishDiagnostics')
      .filter(({ uri }) => uri === this.uri);
  }

  textIn(range: Range): string {
    return this.content.getText(range);
  }

  textAfter(edits: TextEdit[]): string {
    return TextDocument.applyEdits(this.content, edits);
  }

  private setText(markedText: string, version: number): void {
    this.content = TextDocument.create(this.uri, 'lcp', version, markedText.replace('|', ''));
    this.position = this.content.positionAt(Math.max(0, markedText.indexOf('|')));
  }
}
