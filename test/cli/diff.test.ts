import { expect, test } from 'vitest';
import { markedText } from '../support/marked.ts';
import { htmlPage } from '../support/pages.ts';
import { commit, docproof, folderWith, header, writeFiles } from '../support/project.ts';

const text = (word) => `# Guide\n\n## Run\n\nBuild it with the ${word} command, then try it.\n`;
const files = { 'old.md': text('make'), 'new.md': text('go') };
const site = {
  'content/v1/a.md': text('make'),
  'content/v1/gone.md': 'x',
  'content/v2/b.md': header({ Aliases: ['a'] }) + text('go'),
};
const diff = (args, cwd = folderWith(files)) => docproof(['diff', ...args], { cwd });
const json = async (args, cwd) => JSON.parse((await diff([...args, '--json'], cwd)).stdout);

test('prints a word diff, and exits 1 only when asked to', async () => {
  expect(await diff(['old.md', 'new.md'])).toMatchObject({
    status: 0,
    stdout: '§ Run\n\n  Build it with the [-make-]{+go+} command, then try it.\n\n1 change: 1 word added, 1 removed.\n',
  });
  expect((await diff(['old.md', 'new.md', '--exit-code'])).status).toBe(1);
  expect((await diff(['old.md', 'old.md', '--exit-code'])).status).toBe(0);
});

test('prints JSON, and a whole document with the marks in main', async () => {
  expect((await json(['old.md', 'new.md'])).changes).toMatchObject([
    { type: 'edited', section: 'Run', old: expect.stringContaining('make'), new: expect.stringContaining('go') },
  ]);
  const { stdout } = await diff(['old.md', 'new.md', '--html']);
  expect(stdout).toMatch(/^<!doctype html>/);
  expect(markedText((await htmlPage(/<main>.*<\/main>/s.exec(stdout)[0])).tree, 'removed')).toEqual(['make']);
});

test.each([[['v1', 'v2']], [['v1']], [['content/v1', 'content/v2']]])(
  'compares the versions %j, following a rename',
  async (args) => {
    const { pages } = await json(args, folderWith(site));
    expect(pages.map(({ page, status }) => `${page} ${status}`)).toEqual(['b renamed', 'gone removed']);
  },
);

test('takes a page by either of its names', async () => {
  for (const name of ['a', '/b/', 'b.md']) {
    expect((await json(['v1', 'v2', name], folderWith(site))).changes).toHaveLength(1);
  }
});

test('takes a page by its file, where its URL is another', async () => {
  const repo = folderWith();
  commit(repo, { 'README.md': text('make'), 'other.md': text('make') });
  writeFiles(repo, { 'README.md': text('go'), 'other.md': text('gb') });
  expect((await json(['HEAD', 'README.md', '--dir', '.'], repo)).changes).toMatchObject([
    { new: expect.stringContaining('the go command') },
  ]);
});

test('summarises a git ref against the working tree, with text that stays text', async () => {
  const repo = folderWith();
  commit(repo, site);
  writeFiles(repo, { 'content/v1/a.md': text('`<b>@all` \\*') });
  const { stdout } = await diff(['HEAD', '--markdown'], repo);
  expect(stdout).toContain('| v1/a | changed | +2 −1 |');
  expect(stdout).toContain('<del>make</del><ins>&lt;b&gt;@\u2060all \\*</ins>');
});

test('on a site of tags, a ref is compared with the folder that the next tag will have', async () => {
  const repo = folderWith();
  commit(repo, { 'docs/a.md': text('make'), 'content/docproof.json': { tags: { match: 'v*', root: 'docs' } } }, 'v1');
  expect((await json(['HEAD'], writeFiles(repo, { 'docs/a.md': text('go') }))).changes).toMatchObject([
    { page: 'a', type: 'edited' },
  ]);
});

test.each([
  [['old.md', 'none.md'], 2, /no file none.md/],
  [['v1', 'v3'], 2, /"v3" is no file, version or git ref. The versions in content are v1, v2/],
  [['v1', 'v2', 'gome'], 2, /Did you mean "gone"/],
  [['old.md', 'bad.md'], 1, /bad.md:1:1: error/],
])('diff %j exits %i', async (args, status, message) => {
  expect(await diff(args, folderWith({ ...files, ...site, 'bad.md': '<!--{' }))).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});
