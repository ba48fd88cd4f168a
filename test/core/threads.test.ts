import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { threadId } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../src/core/package.ts';
import { Threads } from '../../src/core/threads.ts';
import { folderWith, read, writeFiles } from '../support/project.ts';

const serving = `
import { writeFileSync } from 'node:fs';
import { threadId } from 'node:worker_threads';
import { serveJobs } from '${pathToFileURL(packagePath('src/core/threads.ts'))}';
serveJobs({ sign: (path) => writeFileSync(path, String(threadId)), whoAmI: () => threadId });`;

function threadsOf(script, cores) {
  const jobs = { sign: (path) => writeFiles('/', { [path]: String(threadId) }), whoAmI: () => threadId };
  const threads = new Threads(join(folderWith({ 'worker.mjs': script }), 'worker.mjs'), jobs, cores);
  onTestFinished(() => threads.stop());
  return threads;
}

test.each([
  [3, 1e6, 3],
  [3, 10, 1],
  [1, 1e6, 1],
])('on %i cores, tasks of %i bytes are all done, by %i threads', async (cores, bytes, count) => {
  const folder = folderWith();
  const tasks = Array.from({ length: 200 }, (_, name) => ({ input: () => join(folder, `${name}`), bytes }));
  await threadsOf(serving, cores).prepare('sign', tasks);
  const signatures = readdirSync(folder).map((name) => read(folder, name));
  expect([signatures.length, new Set(signatures).size]).toEqual([200, count]);
});

test.each([
  ['works', serving, false],
  ['cannot start', 'throw new Error("no")', true],
])('a job for a thread that %s is done', async (_, script, isHere) => {
  const threads = threadsOf(script, 2);
  expect((await threads.dedicated('whoAmI', undefined, true)) === threadId).toBe(isHere);
});
