import { describe, expect, test } from 'vitest';
import type { CompletionList, Hover, SignatureHelp, SymbolInformation } from 'vscode-languageserver';
import { PROBLEM, sharedServer } from './shared-server';

describe('an editor that announces next to nothing', () => {
  const plain = sharedServer({ capabilities: { textDocument: { hover: { contentFormat: ['plaintext'] } } } });

  test('gets no snippets', async () => {
    const { items } = await (await plain.checked('solve { kernel = | }')).ask<CompletionList>('completion');
    expect(items.find(({ label }) => label === 'tan_power')).toMatchObject({
      textEdit: { newText: 'tan_power' },
      documentation: { kind: 'plaintext' },
    });
  });

  test('gets hovers as plain text', async () => {
    const { contents } = await (await plain.checked('solve { kernel = |logarithmic }')).ask<Hover>('hover');
    expect(contents).toEqual({ kind: 'plaintext', value: expect.stringMatching(/^logarithmic\n\nψ\(t\) = /) });
    expect(JSON.stringify(contents)).not.toContain('data:');
  });

  test('gets a flat outline and parameters by name', async () => {
    const document = await plain.checked('solve { kernel = power(|) }');
    expect(await document.ask<SymbolInformation[]>('documentSymbol')).toMatchObject([
      { name: 'solve', location: { uri: document.uri } },
      { name: 'kernel', containerName: 'solve' },
    ]);
    expect((await document.ask<SignatureHelp>('signatureHelp')).signatures[0].parameters?.[0].label).toBe('q');
  });

  test('is sent nothing but diagnostics', async () => {
    await plain.checked(PROBLEM);
    const methods = new Set(plain.server.received.map(({ method }) => method));
    expect([...methods]).toEqual(['textDocument/publishDiagnostics']);
  });

  test('gets no answer about a document that is not open', async () => {
    const document = await plain.checked(`|${PROBLEM}`);
    await document.close();
    expect(await document.ask('hover')).toBeNull();
  });
});

describe('an editor that only pulls diagnostics', () => {
  const pulling = sharedServer({ capabilities: { textDocument: { diagnostic: {} } } });

  test('gets them on request', async () => {
    const document = pulling.server.open('M = eye(2)\nq = ones(3)');
    expect(pulling.server.initialized.capabilities.diagnosticProvider).toBeDefined();
    expect(await document.ask('diagnostic')).toMatchObject({ items: [{ code: 'shape-mismatch' }] });
    expect(document.published()).toEqual([]);
  });
});
