import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { packagePath } from '../src/core/package.ts';

test("the analyzer's own tests pass", () => {
  // Go's cache of results does not notice a change in the fixtures that only `go list` reads.
  const { status, stdout, stderr } = spawnSync('go', ['test', '-count=1', './...'], {
    cwd: packagePath('src/analyzer'),
    encoding: 'utf8',
  });
  expect(status, `${stdout}${stderr}`).toBe(0);
});
