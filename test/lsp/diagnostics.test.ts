import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { TestDocument } from './document';
import { PROBLEM, sharedServer } from './shared-server';

const shared = sharedServer();
const { checked } = shared;

const codes = async (document: TestDocument) => (await document.diagnostics()).map(({ code }) => code);

test('a finding has its range, code and severity, and goes when it is mended', async () => {
  const document = await checked('# 😀\r\nM = [1 2; 3]\r\nq = [1; 1]');
  const [error] = await document.diagnostics();
  expect(error).toMatchObject({ code: 'ragged-rows', severity: 1, source: 'lcp', range: { start: { line: 1 } } });
  expect(document.textIn(error.range)).toBe('3');
  document.change(PROBLEM);
  expect(await codes(document)).toEqual([]);
});

test('the matrix is analysed', async () => {
  const document = await checked('M = [1 3; 3 1]\nq = [1; 1]\nassume psd');
  const error = (await document.diagnostics()).find(({ severity }) => severity === 1);
  expect(error && document.textIn(error.range)).toBe('psd');
});

test('a typed kernel is judged as it is typed', async () => {
  const messagesFor = async (formula: string) => {
    document.change(`${PROBLEM}solve { kernel = custom(t => ${formula}) }`);
    return (await document.diagnostics()).map(({ message }) => message).join();
  };
  const document = await checked(PROBLEM);
  expect(await messagesFor('(t^2 - 1)/2')).toMatch(/not a kernel: ψ′\(1\) = 1/);
  expect(await messagesFor('(t^1.5 - 1)/1.5 + (exp(t^-4 - 1) - 1)/4')).toMatch(
    /tψ″ − ψ′ > 0 for t > 1 fails at t = \d/,
  );
  expect(await messagesFor('(t^2 - 1)/2 - log(t)')).not.toMatch(/not a kernel|not eligible/);
});

test('each open document has its own, until it is closed', async () => {
  const [sound, faulty] = [shared.server.open(PROBLEM), shared.server.open('M = eye(2)\nq = ones(3)')];
  expect([await codes(sound), await codes(faulty)]).toEqual([[], ['shape-mismatch']]);
  await faulty.close();
  expect(await codes(faulty)).toEqual([]);
});

describe('loaded files', () => {
  const shows = (document: TestDocument, expected: string) =>
    shared.server.until(
      () =>
        document
          .published()
          .at(-1)
          ?.diagnostics.map(({ code }) => code)
          .join() === expected,
    );

  test.each(['new folder/é q.csv', '../beyond.csv'])('%s is followed through its life', async (name) => {
    const document = await checked(`M = eye(2)\nq = load("${name}")`);
    expect(await codes(document)).toEqual(['unreadable-file']);
    shared.server.write(name, '1\n2\n3\n');
    await shows(document, 'shape-mismatch');
    shared.server.write(name, '1\n2\n');
    await shows(document, '');
    rmSync(join(shared.server.folder, name));
    await shows(document, 'unreadable-file');
  });

  test('an error points into the file', async () => {
    const uri = shared.server.write('bad é.csv', '1,2\n3,x\n');
    const [error] = await (await checked('M = load("bad é.csv")\nq = [1; 1]')).diagnostics();
    expect(error.relatedInformation).toMatchObject([
      { location: { uri, range: { start: { line: 1, character: 2 } } } },
    ]);
  });

  test('an untitled document loads from the workspace folder', async () => {
    shared.server.write('three.csv', '1\n2\n3\n');
    expect(await codes(await checked('M = eye(2)\nq = load("three.csv")', 'untitled:Untitled-1'))).toEqual([
      'shape-mismatch',
    ]);
  });
});

describe('in an untrusted workspace', () => {
  const examplesFolder = join(__dirname, '../../examples');
  const untrusted = sharedServer({ initializationOptions: { trusted: false, examplesFolder } });

  test("load may look in the client's folder of examples", async () => {
    const document = await untrusted.checked(`problem = load("${join(examplesFolder, 'absent.mps')}")`);
    expect(await document.diagnostics()).toMatchObject([{ message: expect.stringContaining('no such file') }]);
  });

  test('load stays inside the folders until trust is given', async () => {
    const { server } = untrusted;
    for (const name of ['M.csv', '../other/q.csv']) server.write(name, '1');
    const document = await untrusted.checked('M = load("M.csv")\nq = load("../other/q.csv")');
    expect(await document.diagnostics()).toMatchObject([{ message: expect.stringContaining('not trusted') }]);
    expect(await document.ask('documentLink')).toHaveLength(1);

    const other = [{ uri: server.uriOf('../other'), name: 'other' }];
    await server.notify('workspace/didChangeWorkspaceFolders', { event: { added: other, removed: [] } });
    expect(await codes(document)).toEqual([]);
    await server.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: other } });
    expect(await codes(document)).toEqual(['unreadable-file']);
    await server.notify('lcp/trust', { trusted: true });
    expect(await codes(document)).toEqual([]);
  });
});
