import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  built,
  checkJson,
  docproof,
  fence,
  folderWith,
  header,
  read,
  transcript,
  writeFiles,
} from '../support/project.ts';

const goVersion = execFileSync('go', ['env', 'GOVERSION'], { encoding: 'utf8' }).split(/\s/)[0];
const wrong = `# Page\n\n${transcript('$ echo "<a>"\nb')}${fence('', 'a tree')}`;

test('reports a failure at its line, with the command, a diff and a summary', async () => {
  const { status, stdout } = await docproof(['check'], { cwd: folderWith({ 'content/a.md': wrong }) });
  expect(status).toBe(1);
  expect(stdout).toBe(`content/a.md:5: the output differs from the page [${goVersion}] (output)
  in the block at content/a.md:3
  $ echo "<a>"
  - b
  + <a>

- expected (the page)  + actual
Examples: 0 passed, 1 failed, 0 skipped, 1 unchecked (${goVersion})
`);
});

test('writes JSON, JUnit and GitHub annotations', async () => {
  const cwd = folderWith({ 'content/v1/a.md': wrong });
  const { ok, examples, stderr } = await checkJson(['--junit', 'out/r.xml'], {
    cwd,
    env: { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: cwd },
  });
  expect(ok).toBe(false);
  expect(examples).toMatchObject([
    { file: 'content/v1/a.md', version: 'v1', line: 3, kind: 'transcript', status: 'failed', toolchain: goVersion },
    { status: 'unchecked' },
  ]);
  expect(read(cwd, 'out/r.xml')).toMatch(
    /<testsuites name="docproof" tests="2" failures="1" skipped="1">.*\+ &lt;a&gt;<\/failure>/s,
  );
  expect(stderr).toMatch(/^::error file=content\/v1\/a.md,line=5,title=.*%0A\+ <a>$/m);
});

test('colours only when asked, and never passes on the control codes of a page', async () => {
  const cwd = folderWith({ 'content/a.md': transcript('$ echo a\n\x1b[2J') });
  expect((await docproof(['check'], { cwd, env: { FORCE_COLOR: '1' } })).stdout).toContain('\x1b[32m+ a');
  expect((await docproof(['check'], { cwd, env: { FORCE_COLOR: '1', NO_COLOR: '1' } })).stdout).not.toContain('\x1b');
});

test('--plan says what and why, and runs nothing', async () => {
  const cwd = folderWith();
  writeFiles(cwd, {
    'content/a.md': `Save x.go:\n\n${fence('', 'package main\n\nfunc main() {}')}${fence('', `$ touch ${cwd}/ran`)}`,
  });
  const { status, stdout } = await docproof(['check', '--plan', '--sandbox', 'off'], { cwd });
  expect(stdout).toMatch(/3 {2}write ~\/x.go {2}\(the prose names x.go\)\n +9 {2}run .*\n +\$ touch/);
  expect([status, existsSync(join(cwd, 'ran'))]).toEqual([0, false]);
});

test('runs equal scenarios once, and reuses passes but never failures', async () => {
  const cwd = folderWith();
  const logging = (name, rest = '') => transcript(`$ echo ${name} >>${cwd}/log${rest}`);
  writeFiles(cwd, {
    'content/v1/a.md': logging('pass'),
    'content/v2/a.md': `Reworded.\n\n${logging('pass')}`,
    'content/v2/b.md': logging('fail', '\nwrong'),
  });
  const logAfter = async (...flags) => {
    await docproof(['check', '--sandbox', 'off', '--jobs', '1', ...flags], { cwd });
    return read(cwd, 'log').trim().split('\n');
  };
  expect(await logAfter()).toEqual(['pass', 'fail']);
  expect(await logAfter()).toEqual(['pass', 'fail', 'fail']);
  expect((await logAfter('--no-cache')).slice(3)).toEqual(['pass', 'fail']);
});

test('shards split the pages, and their results combine in a build', async () => {
  const cwd = folderWith(
    Object.fromEntries(['a', 'b', 'c'].map((name) => [`content/${name}.md`, transcript(`$ echo ${name}\n${name}`)])),
  );
  const files = [];
  for (const shard of [1, 2]) {
    const { examples } = await checkJson(['--shard', `${shard}/2`, '--cache-dir', `shard${shard}`], { cwd });
    files.push(examples.map(({ file }) => file));
    cpSync(join(cwd, `shard${shard}/results`), join(cwd, 'all/results'), { recursive: true });
  }
  expect(files.map(({ length }) => length)).toEqual([2, 1]);
  expect(new Set(files.flat()).size).toBe(3);
  writeFiles(cwd, { 'content/c.md': transcript('$ echo other\nother') });
  const { dist } = await built(cwd, ['--no-playground', '--cache-dir', 'all']);
  expect(
    ['a', 'b', 'c'].map((name) => /verified with go1|not checked/.exec(read(dist, name, 'index.html'))[0]),
  ).toEqual(['verified with go1', 'verified with go1', 'not checked']);
});

test('a file named alone has its includes, its earlier page and the settings of its site', async () => {
  const second = `${header({ After: 'one', Template: true })}${transcript('$ echo $X$Y\n{{file "n.txt"}}')}`;
  const cwd = folderWith({ 'one.md': transcript('$ X=1'), 'two.md': second, 'n.txt': '1', 'broken.md': '<!--{' });
  expect((await checkJson(['two.md'], { cwd })).examples).toMatchObject([{ file: 'two.md', status: 'passed' }]);
  writeFiles(cwd, { 'docproof.json': { versions: [{ id: 'v1', dir: '.', env: { Y: '2' } }] }, 'n.txt': '12' });
  expect(await checkJson(['two.md'], { cwd })).toMatchObject({ ok: true, examples: [{ version: 'v1' }] });
});

test('a broken page fails the check, and the others still run', async () => {
  const result = await checkJson([folderWith({ 'a.md': '<!--{', 'b.md': transcript('$ true') })]);
  expect(result).toMatchObject({
    status: 1,
    ok: false,
    examples: [{ status: 'passed' }],
    problems: [{ line: 1, message: 'the header has no end' }],
  });
});

test.each([
  [['nowhere'], {}, /no file or folder nowhere/],
  [[], { 'content/notes.txt': '' }, /no page in content/],
  [['--go', '1.3'], { 'content/a.md': transcript('$ true') }, /needs Go 1.3, and the toolchains here are go1/],
  [
    [],
    { 'content/v1/a.md': transcript('$ true'), 'content/docproof.json': { versions: [{ id: 'v1', go: '1.3' }] } },
    /Version v1 needs Go 1.3/,
  ],
  [['--shard', '3/2'], {}, /Give I\/N/],
  [['--jsno'], {}, /Did you mean --json/],
])('check %j exits 2', async (args, files, message) => {
  expect(await docproof(['check', ...args], { cwd: folderWith(files) })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('--version and --help answer, and init writes a site that passes', async () => {
  expect((await docproof(['--version'])).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect((await docproof(['diff', '--help'])).stdout).toMatch(/Examples:\n {2}docproof diff/);
  const cwd = folderWith();
  await docproof(['init'], { cwd });
  expect((await checkJson([], { cwd })).examples.map(({ status }) => status)).toEqual(Array(6).fill('passed'));
  expect((await docproof(['init'], { cwd })).status).toBe(2);
});
