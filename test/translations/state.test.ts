import { execSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../../src/core/diagnostic.ts';
import { loadSite } from '../../src/load/load-site.ts';
import { PageStore } from '../../src/load/pages/page-store.ts';
import { findTranslationStates } from '../../src/translations/state.ts';
import { commit, docproof, fence, folderWith, git, header, writeFiles } from '../support/project.ts';

const config = (more = {}) => ({ 'en/docproof.json': { translations: [{ lang: 'zh', dir: '../zh' }], ...more } });

async function statesIn(root, dir = 'en') {
  const store = new PageStore();
  const site = await loadSite(join(root, dir), store);
  const { translationStates, diagnostics } = await findTranslationStates(site, store);
  const named = translationStates.map((each) => [[each.version.id, each.page.path].filter(Boolean).join('/'), each]);
  return {
    site,
    of: Object.fromEntries(named),
    statuses: named.map(([name, { status }]) => `${status} ${name}`),
    diagnostics: [...site.diagnostics, ...diagnostics].map(formatDiagnostic).join('\n'),
  };
}

describe("by git's history", () => {
  const root = folderWith();
  const pages = (folder, names, text) => Object.fromEntries(names.map((name) => [`${folder}/${name}.md`, text]));
  const names = ['vast', 'small', 'wrapped', 'redone', 'pinned'];
  commit(
    root,
    { ...config(), ...pages('en', [...names, 'new'], 'Set GOPATH first.\n'), ...pages('zh', names, '先设置。') },
    'first',
  );
  commit(root, {
    'en/vast.md': 'Set GOPATH first.\n\nThen make a module, and build it.\n',
    'en/wrapped.md': 'Set\nGOPATH\nfirst.\n',
    ...pages('en', ['small', 'redone', 'pinned'], 'Set GOBIN first.\n'),
  });
  commit(root, { 'zh/redone.md': '先设置 GOBIN。', 'zh/pinned.md': `${header({ TranslatedFrom: 'first' })}错字。` });
  const expected = [
    'outdated vast',
    'outdated pinned',
    'outdated small',
    'missing new',
    'current redone',
    'current wrapped',
  ];
  const run = (...args) => docproof(['translations', 'en', ...args], { cwd: root });

  test('the largest change comes first, and rewrapping outdates nothing', async () => {
    expect((await statesIn(root)).statuses).toEqual(expected);
  });

  test('the command shows what changed, as text and as the JSON of diff', async () => {
    const [list, one, json, diff] = await Promise.all([
      run('--exit-code'),
      run('--page', 'zh/small.md'),
      run('--json'),
      docproof(['diff', 'first', 'small', '--dir', 'en', '--json'], { cwd: root }),
    ]);
    expect([list.status, one.status]).toEqual([1, 0]);
    expect(list.stdout).toContain('zh: 3 outdated, 1 missing, 0 unknown, 2 current');
    expect(one.stdout).toContain('[-GOPATH-]{+GOBIN+}');
    const { changes } = JSON.parse(diff.stdout);
    expect(JSON.parse(json.stdout).pages[2]).toMatchObject({
      lang: 'zh',
      version: '',
      page: 'small',
      status: 'outdated',
      changes,
      code: [],
    });
    expect((await run('--page', 'redone', '--exit-code')).status).toBe(0);
  });

  test('a shallow clone gives unknown, until its advice is followed', async () => {
    const clone = folderWith();
    git(clone, 'clone', '--depth=1', `file://${root}`, '.');
    const { statuses, of } = await statesIn(clone);
    expect(statuses.map((line) => line.split(' ')[0])).toEqual(['missing', ...Array(5).fill('unknown')]);
    execSync(/run: (.*)/.exec(of.wrapped.reason)[1], { cwd: clone, stdio: 'pipe' });
    expect((await statesIn(clone)).statuses).toEqual(expected);
  });

  test('moving the translations makes none newer, and one that is not committed is unknown', async () => {
    const clone = folderWith();
    git(clone, 'clone', root, '.');
    git(clone, 'mv', 'zh', 'en/中文');
    commit(clone, config({ translations: [{ lang: 'zh', dir: '中文' }] }));
    writeFiles(clone, { 'en/中文/new.md': '新' });
    expect((await statesIn(clone)).statuses).toEqual(expected.with(3, 'unknown new'));
  });
});

test('a translation is no newer for being inherited or copied into the next version', async () => {
  const root = folderWith();
  const versions = [{ id: 'v1' }, { id: 'v2', extends: 'v1' }, { id: 'v3' }];
  const [before, after] = ['Use make.', `${header({ Aliases: ['a'] })}Use go.`];
  commit(root, {
    ...config({ versions }),
    'en/v1/a.html': before,
    'en/v2/b.md': after,
    'en/v3/a.md': 'Use go.',
    'zh/v1/a.md': '用 make。',
  });
  commit(root, { 'zh/v3/a.md': '用 make。' });
  expect((await statesIn(root)).statuses).toEqual(['outdated v3/a', 'outdated v2/b', 'current v1/a']);
});

test("versions from tags have the translations of their tags, which are none of the source's pages", async () => {
  const root = folderWith();
  const settings = config({ tags: { match: 'v*' }, translations: [{ lang: 'zh', dir: 'zh' }] });
  commit(root, { ...settings, 'en/a.md': 'Use make.', 'en/zh/a.md': '用 make。' }, 'v1');
  commit(root, { 'en/a.md': 'Use go.' }, 'v2');
  expect((await statesIn(root)).statuses).toEqual(['outdated v2/a', 'current v1/a']);
});

test('a translation on disk is current for a tag, and unknown for a branch that it is not on', async () => {
  const root = folderWith();
  commit(root, { 'en/a.md': 'Use make.' }, 'v1');
  git(root, 'branch', 'stable');
  const versions = [
    { id: 'v1', ref: 'v1' },
    { id: 'v2', ref: 'stable' },
  ];
  commit(root, { ...config({ versions }), 'zh/v1/a.md': '一', 'zh/v2/a.md': '二' });
  expect((await statesIn(root)).statuses).toEqual(['unknown v2/a', 'current v1/a']);
});

test('code differs by its lines and blocks, not by comments or spacing', async () => {
  const source =
    fence('go', '// Adds.\nx := a +\nb /* sum */\nurl := "http://a"\ny := 1') +
    fence('sh', 'go vet # lint') +
    fence('json', '{"k": 1}');
  const own = fence('go', '// 加。\n// 两行。\nx:=a+b\nurl := "http://b"\ny := 1') + fence('sh', 'go vet # 检查');
  const { of } = await statesIn(folderWith({ ...config(), 'en/a.md': source, 'zh/a.md': own }));
  expect(of.a.code()).toEqual([
    { line: 5, text: 'url := "http://b"', sourceLine: 5, source: 'url := "http://a"' },
    { line: 11, text: null, sourceLine: 14, source: '{"k": 1}', block: 'missing' },
  ]);
  expect(of.a.reason).toContain('is in no git repository');
});

test('what is wrong in a translation is located', async () => {
  const { diagnostics, statuses } = await statesIn(
    folderWith({
      ...config(),
      'en/v1/start.md': 'x',
      'zh/v1/start.md': '---\ntitle: a\nTranslatedFrom: V1\n---\n',
      'zh/v1/strat.md': 'x',
    }),
  );
  expect(statuses).toEqual(['unknown v1/start']);
  expect(diagnostics).toMatch(/strat.md:1:1: warning: .*no page \/strat\n {2}If it translates start.md/);
  expect(diagnostics).toMatch(/start.md:3:17: warning: .*"V1" is no version or git ref\n {2}Did you mean "v1"/);
});

test.each([
  [{ lang: 'en', dir: '../zh' }, `"en" is the source's language`],
  [{ lang: 'zh', dir: '../cn' }, 'there is no folder'],
  [{ lang: 'zh', dir: '.' }, 'this is the content directory itself'],
  [{ lang: 'zh', dir: '../zh', lable: 'x' }, 'Did you mean "label"?'],
])('the entry %j is refused', async (entry, message) => {
  const root = folderWith({ ...config({ translations: [entry] }), 'en/a.md': 'x', 'zh/a.md': 'x' });
  await expect(statesIn(root)).rejects.toThrow(message);
});
