import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Cache } from '../../src/core/cache.ts';
import { packagePath } from '../../src/core/package.ts';
import { findOnPath } from '../../src/go/host-go.ts';
import { findToolchains, goCommandOf } from '../../src/go/toolchains.ts';
import { checkJson, docproof, fence, folderWith, header, sharedCache, start, transcript } from '../support/project.ts';

const goRoot = execFileSync('go', ['env', 'GOROOT'], { encoding: 'utf8' }).trim();
const program = fence(
  'go file=main.go',
  'package main\n\nimport "errors"\n\nfunc main() { println(errors.New("hi").Error()) }',
);
const page = { 'content/a.md': program + transcript('$ go run main.go\nhi') };
const statusesOf = ({ examples }) => examples.map(({ status }) => status);

test.each([
  ['the directory', '.tool-version'],
  ["the user's configuration", 'config/tool/go'],
])("a version manager's shim chooses Go by %s", async (_, setting) => {
  const shim = `#!/bin/sh\nfor f in .tool-version "$XDG_CONFIG_HOME/tool/go"; do [ -f "$f" ] && exec "$(cat "$f")/bin/go" "$@"; done\necho unset >&2; exit 1`;
  const cwd = folderWith({ ...page, 'shims/go': shim, [setting]: goRoot });
  chmodSync(join(cwd, 'shims/go'), 0o755);
  const env = { PATH: `${cwd}/shims:${process.env.PATH}`, XDG_CONFIG_HOME: join(cwd, 'config') };
  expect(statusesOf(await checkJson(['--no-cache'], { cwd, env }))).toEqual(['passed', 'passed']);

  const elsewhere = { cwd: folderWith(page), env: { PATH: env.PATH } };
  expect(await docproof(['check'], elsewhere)).toMatchObject({ status: 2, stderr: expect.stringContaining('unset') });
  expect((await docproof(['check', '--go', goRoot], elsewhere)).status).toBe(0);
});

/** A GOROOT whose folders are links, as packagers make them. */
function linkedGoRoot(folders) {
  const root = join(folderWith(), 'go');
  cpSync(join(goRoot, 'bin/go'), join(root, 'bin/go'), { dereference: true });
  for (const name of ['VERSION', 'go.env', ...folders]) symlinkSync(join(goRoot, name), join(root, name));
  return root;
}

test('a GOROOT of links works in the sandbox', async () => {
  const cwd = folderWith({
    'content/a.md': transcript('$ go list errors && go tool compile -V\nerrors\ncompile version [..]'),
  });
  const result = await checkJson(['--no-cache', '--go', linkedGoRoot(['pkg', 'src'])], { cwd });
  expect(result.examples).toMatchObject([{ status: 'passed' }]);
});

test('a toolchain that cannot work fails no page', async () => {
  const cwd = folderWith({ 'content/a.md': transcript('$ go list errors\nerrors') });
  const hollow = linkedGoRoot(['pkg']);
  mkdirSync(join(hollow, 'src/runtime'), { recursive: true });
  for (const root of [linkedGoRoot(['pkg']), hollow]) {
    const { status, stdout, stderr } = await docproof(['check', '--no-cache', '--go', root], { cwd });
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(`in ${root} cannot work`);
  }
});

test('on Windows, the go command is go.exe', async () => {
  const root = folderWith({ VERSION: 'go1.25.1' });
  cpSync(join(goRoot, 'bin/go'), join(root, 'bin/go.exe'), { dereference: true });
  mkdirSync(join(root, 'pkg/tool'), { recursive: true });
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  vi.stubEnv('PATH', join(root, 'bin')).stubEnv('GOROOT', root).stubEnv('GOTOOLCHAIN', 'local');
  onTestFinished(() => void [platform.mockRestore(), vi.unstubAllEnvs()]);
  const { toolchains } = await findToolchains(new Cache(sharedCache));
  expect(goCommandOf(toolchains[0])).toBe(join(root, 'bin/go.exe'));
});

test('with only Go on PATH, what needs no shell is checked, and the rest names the choices', async () => {
  const cwd = folderWith({ 'content/a.md': fence('go', 'strings.ToUper("a")') + transcript('$ echo not run') });
  const env = { PATH: join(goRoot, 'bin') };
  const result = await checkJson([], { cwd, env });
  expect([result.status, result.ok, statusesOf(result)]).toEqual([2, false, ['failed', 'unchecked']]);
  expect(result.stderr).toMatch(/install bubblewrap.*--sandbox preferred.*--no-run/s);
  expect(statusesOf(await checkJson(['--no-run'], { cwd, env }))).toEqual(['failed', 'skipped']);
  expect((await docproof(['check', '--write-baseline', 'b.json'], { cwd, env })).status).toBe(2);
  expect(readdirSync(cwd)).toEqual(['content']);
});

test('without /proc, a page runs, with its jobs', async () => {
  const text = transcript('$ export A=1; sleep 60 &\n$ exit 3\n[3]\n$ test -e /proc/self || printenv A\n1');
  const cwd = folderWith({ 'content/a.md': header({ Env: { GOROOT: goRoot } }) + text });
  const command = [process.execPath, packagePath('bin/docproof.js'), 'check', '--no-cache', '--sandbox', 'off'];
  const hidden = ['--dev-bind', '/', '/', '--tmpfs', '/proc', ...command];
  const result = await start(findOnPath('bwrap')[0], hidden, { cwd, env: { GOROOT: goRoot } }).done;
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('1 passed') });
});

// Each takes a few times its limit and no more, so a broken guard fails the test and harms nothing.
const runaways = {
  memory: ['head -c 300000000 /dev/zero | (x=$(tr "\\0" x); sleep 20)', '48 MiB of memory'],
  processes: ['for i in $(seq 100); do sleep 20 & done; wait', '40 processes'],
  disk: ['for i in $(seq 200); do head -c 1000000 /dev/zero >$i; sleep 0.05; done', '16 MiB of disk'],
};

test.each(['required', 'off'])('a runaway is stopped and named, and the page goes on (sandbox %s)', async (sandbox) => {
  const pages = Object.entries(runaways).map(([name, [command]]) => [
    `content/${name}.md`,
    transcript(`$ ${command}`) + transcript('$ rm -f ~/*; echo on\non'),
  ]);
  const limits = { memory: '48MiB', processes: 40, disk: '16MiB' };
  const cwd = folderWith({ ...Object.fromEntries(pages), 'content/docproof.json': { sandbox, limits } });
  const { examples } = await checkJson([], { cwd });
  for (const [name, [, limit]] of Object.entries(runaways)) {
    expect(examples.filter(({ file }) => file.endsWith(`${name}.md`))).toMatchObject([
      { status: 'failed', message: expect.stringContaining(`stopped at the limit of ${limit}`) },
      { status: 'passed' },
    ]);
  }
});
