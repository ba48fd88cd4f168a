import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, docproof, fence, folderWith } from '../support/project.ts';

async function annotations(top, folder, args) {
  const env = { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: top };
  const { stdout } = await docproof(['check', '--no-run', ...args], { cwd: join(top, folder), env });
  return stdout.match(/^::.*/gm);
}

test('an error in a tagged version names no file, and has its place in the message', async () => {
  const top = folderWith();
  commit(top, { 'docs/a.md': fence('go', 'strings.ToUper("a")'), 'docs/b.md': '<!--{\n  "Title": ]\n}-->' }, 'v1.2.0');
  commit(top, {
    'docs/a.md': 'Fixed.',
    'docs/b.md': 'Fixed.',
    'site/docproof.json': { versions: [{ id: 'v1', ref: 'v1.2.0', root: 'docs' }] },
  });
  expect(await annotations(top, '.', ['site'])).toEqual([
    expect.stringMatching(/^::error title=docproof page::v1\.2\.0:docs\/b\.md:2:12: \S/),
    expect.stringMatching(/^::error title=docproof missing-name[^:,]*::v1\.2\.0:docs\/a\.md:2:9: .*ToUper/),
  ]);
});

test("a problem has its column, and its file from the workspace's top", async () => {
  const top = folderWith({ 'docs/a, b.md': '<!--{\n  "Title": ]\n}-->' });
  expect(await annotations(top, 'docs', ['a, b.md'])).toEqual([
    expect.stringMatching(/^::error file=docs\/a%2C b\.md,line=2,col=12,title=docproof page::/),
  ]);
});
