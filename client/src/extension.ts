import { workspace, type ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import type { InitializationOptions } from '../../server/src/protocol';

let client: LanguageClient | undefined;

export async function activate(extension: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    'lcp',
    'LCP Language Server',
    { module: extension.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
    {
      documentSelector: [{ language: 'lcp' }],
      initializationOptions: (): InitializationOptions => ({ trusted: workspace.isTrusted }),
    },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
