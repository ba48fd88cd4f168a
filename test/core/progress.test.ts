import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { progressTo } from '../../src/core/progress.ts';

test('a wait is never silent for five seconds, and a short one is', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  onTestFinished(() => vi.useRealTimers());
  const lines = [];
  const { promise, resolve } = Promise.withResolvers();
  progressTo({ write: (line) => lines.push(line) }).during('compiling', promise);
  vi.advanceTimersByTime(3000);
  expect(lines).toEqual([]);
  vi.advanceTimersByTime(7000);
  resolve();
  await setImmediate();
  vi.advanceTimersByTime(60_000);
  expect(lines).toEqual(['Still compiling (5s)\n', 'Still compiling (9s)\n']);
});
