import { existsSync, readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { seededSite, writeSite } from '../../bench/seeded-site.ts';
import { freePort } from '../support/astro-project.ts';
import { built, folderWith, snapshot, startDocproof } from '../support/project.ts';

const longList = Array.from({ length: 49_000 }, (_, index) => `- item *${index}*\n`).join('');

test.each([
  ['build', ['--no-playground'], 'go-config'],
  ['check', [], 'compiled'],
  ['diff', ['v1', 'v2'], 'compiled'],
  ['dev', ['--no-playground', '--port', String(await freePort())], 'go-config'],
])('Ctrl-C ends docproof %s in the middle of a long page', async (command, args, signOfStart) => {
  const cwd = folderWith({ 'content/v1/a.md': longList, 'content/v2/a.md': longList });
  const TMPDIR = folderWith();
  const { child, done } = startDocproof([command, ...args, '--cache-dir', 'cache'], {
    cwd,
    env: { TMPDIR, NODE_COMPILE_CACHE: '' },
  });
  await expect.poll(() => existsSync(join(cwd, 'cache', signOfStart))).toBe(true);
  await sleep(1000);
  child.kill('SIGINT');
  const { status, stderr } = await done;
  expect([child.signalCode ?? status, stderr]).toEqual([expect.toBeOneOf(['SIGINT', 130]), '']);
  // Had it waited for the parser, the page would be in the cache.
  expect(existsSync(join(cwd, 'cache/pages'))).toBe(false);
  await expect.poll(() => readdirSync(TMPDIR).filter((name) => name.startsWith('docproof'))).toEqual([]);
});

test('Ctrl-C while a site is written leaves the previous one, and nothing beside it', async () => {
  const cwd = folderWith({ 'content/v1/a.md': 'x' });
  const before = snapshot((await built(cwd)).dist);
  writeSite(seededSite(40, 30), (version) => join(cwd, `content/v${version}`));
  const { child, done } = startDocproof(['build', '--no-playground'], { cwd });
  const watcher = watch(cwd, () => {
    watcher.close();
    setTimeout(() => child.kill('SIGINT'), 20);
  });
  expect(await done).toMatchObject({ status: 130, stdout: '', stderr: '' });
  expect(snapshot(join(cwd, 'dist'))).toEqual(before);
  await expect.poll(() => readdirSync(cwd).sort()).toEqual(['content', 'dist']);
});
