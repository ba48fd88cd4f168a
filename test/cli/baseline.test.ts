import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkJson, docproof, fence, folderWith, read, transcript } from '../support/project.ts';

const slip = fence('go', 'strings.ToUper("a")');
const wrongOutput = transcript('$ echo $RANDOM-$$; echo b\n[..]\nc');
const old = { 'README.md': `## A\n\n${slip}`, 'docs/run.md': `Run it.\n\n${wrongOutput}`, 'docs/broken.md': '<!--{' };
const recorded = folderWith(old);
const recording = await docproof(['check', '--write-baseline', 'ci/known.json'], { cwd: recorded });
const baseline = read(recorded, 'ci/known.json');

const project = (files = {}) => folderWith({ ...old, 'ci/known.json': baseline, ...files });
const against = (cwd, ...args) => docproof(['check', '--baseline', 'ci/known.json', ...args], { cwd });

test('the README and docs are found, and their faults are written sorted and readable', () => {
  expect(recording).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Checking README.md and docs\n.*Recorded 3 faults/s),
  });
  expect(JSON.parse(baseline).failures).toEqual([
    {
      file: '../README.md',
      section: 'A',
      code: 'strings.ToUper("a")',
      fault: expect.stringContaining('ToUper'),
    },
    { file: '../docs/broken.md', fault: expect.stringContaining('header') },
    {
      file: '../docs/run.md',
      code: 'echo $RANDOM-$$; echo b',
      fault: 'the output differs from the page',
      details: ['c'],
    },
  ]);
});

test('known faults stay failed and set no status, after lines have moved and the prose has changed', async () => {
  const cwd = project({
    'README.md': `# B\n\nMore words.\n\n## Use\n\n${fence('go', '// Shout.\nstrings.ToUper("a")')}`,
  });
  const args = ['--baseline', 'ci/known.json', '--junit', 'junit.xml', '--summary', 'summary.md'];
  const result = await checkJson(args, { cwd, env: { GITHUB_ACTIONS: 'true' } });
  expect(result).toMatchObject({ status: 0, ok: true, mended: [], problems: [{ known: true }] });
  expect(result.examples).toMatchObject([
    { status: 'failed', known: true },
    { status: 'failed', known: true },
  ]);
  expect(result.stderr).not.toContain('::error');
  expect(read(cwd, 'junit.xml')).toContain('failures="0" skipped="2"');
  expect(read(cwd, 'summary.md')).toMatch(/^## docproof: passed\n.*2 failed blocks/s);
});

test.each([
  [
    'in a block that has a known one',
    { 'README.md': fence('go', 'strings.ToUper("a")\nstrings.ToLowr("a")') },
    'README.md:3:9: ',
  ],
  ['that is a copy of a known one', { 'README.md': `## New\n\n${slip}## A\n\n${slip}` }, 'README.md:4:9: '],
  ['on a page that is a copy of a known one', { 'docs/copy.md': old['docs/run.md'] }, 'docs/copy.md:6: '],
  [
    'in the output of a known command',
    { 'docs/run.md': transcript('$ echo $RANDOM-$$; echo b\na\nc') },
    'docs/run.md:3: ',
  ],
])('a new fault %s fails alone', async (_, files, place) => {
  const { status, stdout } = await against(project(files));
  expect([status, stdout.match(/^\S+\.md:\d\S* /gm)]).toEqual([1, [place]]);
});

test('mended entries are named, but not those that were not looked for', async () => {
  const cwd = project({ 'README.md': fence('go', 'strings.ToUpper("a")') });
  rmSync(join(cwd, 'docs/broken.md'));
  const { status, stdout } = await against(cwd, '--no-run');
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /No longer found \(2\).*\n {2}\.\.\/README.md: .*ToUper.*\n {2}\.\.\/docs\/broken.md: .*\nProof/,
  );
});

test('recording some pages, from another folder, keeps the entries of the others', async () => {
  const cwd = project({ 'README.md': '# Mended' });
  await docproof(['check', '../README.md', '--write-baseline', 'known.json'], { cwd: join(cwd, 'ci') });
  expect(JSON.parse(read(cwd, 'ci/known.json')).failures).toEqual(JSON.parse(baseline).failures.slice(1));
});

test('a baseline that an editor has saved as UTF-16 with CRLF still holds', async () => {
  const saved = Buffer.from(`\ufeff${baseline.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect((await against(project({ 'ci/known.json': saved }), '--no-run')).status).toBe(0);
});

test.each([
  [['--baseline', 'none.json'], /no baseline none.json.*--write-baseline none.json/],
  [['--baseline', 'bad.json'], /bad.json:2:\d+: .*"failures" is wrong/],
  [['--write-baseline', 'README.md'], /README.md:1:1: .*is not valid JSON/],
])('%j is refused, and nothing is lost', async (args, message) => {
  const cwd = project({ 'bad.json': '{"docproofBaseline": 1,\n"failures": 3}' });
  expect(await docproof(['check', ...args], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(read(cwd, 'README.md')).toBe(old['README.md']);
});

test("a summary shows every fault, and a page's text cannot leave its fence", async () => {
  const cwd = folderWith({
    'README.md': `${slip.repeat(12)}~~~console\n$ true\n\`\`\`\`\n~~~\n`,
    'summary.md': 'Earlier.\n',
  });
  await docproof(['check', '--summary', 'summary.md'], { cwd });
  expect(read(cwd, 'summary.md')).toMatch(/^Earlier.\n## docproof: 13 faults\n\n`{5}text\n.*Examples: .*\n`{5}\n\n$/s);
});

test('below the top of a repository, its pages are still found; build takes the docs', async () => {
  const top = folderWith({ '.git/HEAD': '', 'README.md': slip, 'doc/guide.md': '# Guide' });
  const cwd = join(top, 'internal');
  mkdirSync(cwd);
  expect((await checkJson([], { cwd })).examples).toMatchObject([{ status: 'failed' }]);
  await docproof(['build', '--no-playground'], { cwd: top });
  expect(read(top, 'dist/guide/index.html')).toContain('Guide');
  rmSync(join(top, 'doc'), { recursive: true });
  expect((await docproof(['build'], { cwd: top })).stderr).toMatch(/no folder content or docs.*name "\."/);
});
