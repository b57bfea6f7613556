import { setTimeout } from 'node:timers/promises';
import type { Notifications, SolveReport } from '../../server/src/protocol';
import { TestServer } from '../lsp/server';
import type { Section } from './section';

// Nearly all of this solve's time is spent inside factorisations.
const DENSE = `n = 3000; B = randn(n, n, 1); M = B - B' + eye(n); q = randn(n, 1, 2)
  solve { method = predictor_corrector }`;

export const section: Section = async (report) => {
  const server = await TestServer.start();
  const { uri } = server.open(DENSE);
  let slowest = 0;
  for (let id = 1; id <= 5; id++) {
    const solving = server.request<SolveReport>('lcp/solve', { id, uri });
    await server.until(() =>
      server
        .messages<Notifications['lcp/progress']>('lcp/progress')
        .some((sent) => sent.id === id && sent.event.kind === 'iterations'),
    );
    await setTimeout(100 * id);
    const start = performance.now();
    await server.notify('lcp/stop', {});
    if ((await solving).runs[0].status !== 'cancelled') throw new Error('The solve ended before it was stopped.');
    slowest = Math.max(slowest, performance.now() - start);
  }
  await server.stop();
  report({
    what: 'Stop during a dense solve, n = 3000',
    measured: `${slowest.toFixed(1)} ms, the slowest of 5`,
    target: { text: 'at most 200 ms', met: slowest <= 200 },
  });
};
