import { expect, test } from 'vitest';
import { TestServer } from './server';

test.each(['stdio', 'node-ipc'] as const)('starts and shuts down over %s', async (transport) => {
  const server = await TestServer.start({ transport });
  expect(server.initialized.serverInfo?.name).toBe('lcp');
  expect(await server.stop()).toBe(0);
});
