import { afterAll, beforeAll } from 'vitest';
import { TestServer, type ServerOptions } from './server';

/** One server for all the tests of a file or a `describe`. */
export function sharedServer(options?: ServerOptions) {
  let server: TestServer;
  beforeAll(async () => {
    server = await TestServer.start(options);
  });
  afterAll(() => server.stop());
  return {
    get server() {
      return server;
    },
    /** Opens a document, and waits until it has been checked. */
    checked: async (markedText: string, name?: string) => {
      const document = server.open(markedText, name);
      await document.diagnostics();
      return document;
    },
  };
}

/** A whole, sound problem to put before the text under test. */
export const PROBLEM = 'M = [2 1; 1 2]\nq = [-1; -1]\n';
