import { createConnection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Notifications } from '../protocol';
import { registerSolving } from './solving';
import { Workspace } from './workspace';

// The transport comes from the command line: --node-ipc or --stdio.
const connection = createConnection();
const documents = new TextDocuments(TextDocument);
const workspace = new Workspace();

connection.onInitialize((params) => {
  workspace.initialize(params);
  return { capabilities: { textDocumentSync: TextDocumentSyncKind.Incremental }, serverInfo: { name: 'lcp' } };
});
connection.onNotification('lcp/trust', ({ trusted }: Notifications['lcp/trust']) => {
  workspace.trusted = trusted;
});

registerSolving(connection, documents, workspace);

documents.listen(connection);
connection.listen();
