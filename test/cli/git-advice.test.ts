import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, docproof, folderWith, git, start } from '../support/project.ts';

const origin = folderWith();
commit(origin, { 'content/index.md': '# One\n\nFirst words.\n' }, 'v1.0.0');
git(origin, 'branch', '-M', 'main');
git(origin, 'branch', 'release-1');
git(origin, 'checkout', '-b', 'topic');
commit(origin, { 'content/index.md': '# One\n\nOther words.\n' }, 'v1.1.0');
commit(origin, {
  'refs/docproof.json': { versions: [{ id: 'v1', ref: 'release-1', root: 'content' }] },
  'tags/docproof.json': { tags: { match: 'v*', root: 'content' } },
});
git(origin, 'checkout', 'main');
commit(origin, { 'content/new.md': '# Added on main\n' });

function cloneOfTopic(...flags) {
  const folder = folderWith();
  git(folder, 'clone', '--single-branch', ...flags, '--branch', 'topic', `file://${origin}`, 'clone');
  return join(folder, 'clone');
}

test.each([
  ['diff origin/main', '--depth=1'],
  ['diff origin/main', '--no-tags'],
  ['diff release-1', '--depth=1'],
  ['diff v1.0.0', '--depth=1'],
  ['diff HEAD~2', '--depth=1'],
  ['diff origin/main...HEAD', '--depth=1'],
  ['check refs', '--depth=1'],
  ['check refs', '--no-tags'],
  ['check tags', '--depth=1'],
])('%s works in a clone of one branch with %s, once its advice is followed', async (call, flag) => {
  const cwd = cloneOfTopic(flag);
  const refused = await docproof(call.split(' '), { cwd });
  const advice = /run: (git .*)/.exec(refused.stderr)?.[1];
  expect([refused.status > 0, advice], refused.stderr).toEqual([true, expect.any(String)]);
  expect(await start('sh', ['-c', advice], { cwd }).done).toMatchObject({ status: 0 });
  expect(await docproof(call.split(' '), { cwd })).toMatchObject({ status: 0 });
});

test('A...B leaves out what A has gained since B left it', async () => {
  const diff = async (...args) => (await docproof(['diff', ...args, '--markdown'], { cwd: origin })).stdout;
  expect(await diff('main', 'topic')).toContain('new');
  const summary = await diff('main...topic');
  expect(summary).toContain('<ins>Other</ins>');
  expect(summary).not.toContain('new');
});

test("git's own error reaches the user", async () => {
  const result = await docproof(['diff', 'main'], {
    cwd: origin,
    env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1', GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' },
  });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/dubious ownership.*safe\.directory/s) });
});
