import { expect, test } from 'vitest';
import { packagePath } from '../../src/core/package.ts';
import { checkJson } from '../support/project.ts';

test('twenty uncached checks of the bundled site agree', async () => {
  const reports = new Set();
  for (let run = 0; run < 20; run++) reports.add((await checkJson([packagePath('content'), '--no-cache'])).stdout);
  expect([...reports].map((report) => JSON.parse(report).ok)).toEqual([true]);
});
