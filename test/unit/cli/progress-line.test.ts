import { afterEach, expect, test, vi } from 'vitest';
import { ProgressLine } from '../../../server/src/cli/progress-line';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function drawn(isTTY) {
  vi.useFakeTimers();
  vi.stubEnv('TERM', 'xterm');
  const written = [];
  const progress = new ProgressLine({ isTTY, write: (text) => written.push(text) });
  progress.add({ kind: 'planned', choices: [{}, {}] });
  progress.add({ kind: 'finished', run: 0 });
  vi.advanceTimersByTime(250);
  progress.end();
  return written;
}

test('a terminal sees the count of runs, and is left clean', () => {
  expect(drawn(true)).toEqual([expect.stringContaining('1 of 2 runs done'), '\r\x1b[K']);
});

test('a pipe sees nothing', () => {
  expect(drawn(false)).toEqual([]);
});
