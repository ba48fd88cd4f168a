import { execFileSync } from 'node:child_process';
import { readdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeAtomically } from '../../src/core/files.ts';
import {
  checkJson,
  docproof,
  fence,
  folderWith,
  header,
  snapshot,
  startDocproof,
  transcript,
} from '../support/project.ts';

const statuses = ({ examples }) => examples.map(({ status, message }) => (status === 'failed' ? message : status));
const isRunning = (marker) =>
  execFileSync('ps', ['-eo', 'args'], { encoding: 'utf8' }).split('\n').includes(`sleep ${marker}`);

test.each(['required', 'off'])(
  'with the sandbox %s, a page touches neither the caller nor another page',
  async (mode) => {
    const home = folderWith({ '.gitconfig': '[user]\nname = Caller\n', 'go/pkg/mod/kept': 'x' });
    const content = folderWith({
      'a.md': transcript(
        '$ go env -w GOFLAGS=-v\n$ git config --global user.name Other\n$ go clean -modcache -cache\n$ rm -rf ~/* ~/.[a-z]*\n$ echo "[$SECRET]"\n[]',
      ),
      'b.md': transcript('$ go env GOFLAGS\n$ git config user.name\nuser\n$ pwd\n/home/user'),
    });
    const before = [snapshot(home), snapshot(content)];
    const result = await checkJson([content, '--no-cache', '--jobs', '1', '--sandbox', mode], {
      env: { HOME: home, SECRET: 'hush' },
    });
    expect(statuses(result)).toEqual(['passed', 'passed']);
    expect([snapshot(home), snapshot(content)]).toEqual(before);
  },
);

test("the sandbox hides the caller's files, and the system is read-only", async () => {
  const home = folderWith({ 'note.txt': 'private' });
  const content = folderWith({
    'a.md': transcript(`$ test -e ${home}/note.txt\n[1]\n$ test -w /usr -o -w /etc -o -w /\n[1]`),
  });
  expect(statuses(await checkJson([content, '--no-cache'], { env: { HOME: home } }))).toEqual(['passed']);
});

test('a page reaches a server only when it is given the network', async () => {
  const server = createServer((_, response) => response.end('reached'));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const content = folderWith({
    'a.md': transcript(`$ curl -s --noproxy '*' http://127.0.0.1:${server.address().port}\nreached`),
  });
  expect((await checkJson([content])).ok).toBe(false);
  expect((await checkJson([content, '--network'])).ok).toBe(true);
  server.close();
});

test("the caller's proxy settings do not reach a report", async () => {
  const content = folderWith({ 'a.md': transcript('$ go env GOPROXY; env') });
  const env = {
    GOPROXY: 'http://me:hunter2@127.0.0.1:9/go',
    https_proxy: 'http://you:sesame@127.0.0.1:9',
    TOKEN: 'opal',
  };
  const { stdout } = await checkJson([content, '--network'], { env });
  expect(stdout).toContain('$GOPROXY');
  expect(stdout).not.toMatch(/hunter2|sesame|opal/);
});

test('modules are fetched once, and served offline at their pinned version', async () => {
  const version = (name) => ({
    [`example.com/lib/@v/${name}.info`]: { Version: name },
    [`example.com/lib/@v/${name}.mod`]: 'module example.com/lib\n',
    [`example.com/lib/@v/${name}.zip`]: zipSync({
      [`example.com/lib@${name}/go.mod`]: Buffer.from('module example.com/lib\n'),
      [`example.com/lib@${name}/lib.go`]: Buffer.from(`package lib\nconst V = "${name}"\n`),
    }),
  });
  const proxy = folderWith({
    'example.com/lib/@v/list': 'v1.0.0\nv1.1.0\n',
    ...version('v1.0.0'),
    ...version('v1.1.0'),
  });
  const program = 'package main\n\nimport "example.com/lib"\n\nfunc main() { println(lib.V) }';
  const steps = transcript('$ go mod init m 2>/dev/null\n$ go mod tidy 2>/dev/null\n$ go run .\nv1.0.0');
  const temp = folderWith();
  const content = folderWith({
    'a.md':
      header({ Modules: ['example.com/lib@v1.0.0'] }) +
      fence('go file=m.go', program) +
      steps +
      fence('go', `${program}\n\n// Output: v1.0.0`),
  });
  for (const GOPROXY of [`file://${proxy}`, 'off']) {
    expect(
      statuses(await checkJson([content, '--no-cache'], { env: { GOPROXY, GOSUMDB: 'off', TMPDIR: temp } })),
    ).toEqual(['passed', 'passed', 'passed']);
  }
  expect(readdirSync(temp)).toEqual([]);
});

test.each([
  ['required', 'SIGINT', 7101],
  ['off', 'SIGINT', 7102],
  ['required', 'SIGKILL', 7103],
  ['off', 'SIGKILL', 7104],
])('with the sandbox %s, %s leaves no process, and no workspace after the next run', async (mode, signal, marker) => {
  const env = { TMPDIR: folderWith() };
  const content = folderWith({
    'a.md': transcript(`$ mkdir -p locked/in; chmod -R a-w locked\n$ sleep ${marker}`),
    'b.md': transcript('$ true'),
  });
  const { child, done } = startDocproof(['check', join(content, 'a.md'), '--sandbox', mode], { env });
  await expect.poll(() => isRunning(marker)).toBe(true);
  child.kill(signal);
  await done;
  await expect.poll(() => isRunning(marker)).toBe(false);
  if (signal === 'SIGKILL') await docproof(['check', join(content, 'b.md'), '--no-cache'], { env });
  expect(readdirSync(env.TMPDIR)).toEqual([]);
});

test.each([
  ['required', 7105],
  ['off', 7106],
])('with the sandbox %s, a daemon ends with its page', async (mode, marker) => {
  const content = folderWith({
    'a.md': transcript(
      `$ setsid sleep ${marker} &\n$ until pgrep -fx 'sleep ${marker}' >/dev/null; do sleep 0.05; done`,
    ),
  });
  expect((await checkJson([content, '--no-cache', '--sandbox', mode])).ok).toBe(true);
  await expect.poll(() => isRunning(marker)).toBe(false);
});

test('without bubblewrap, required refuses and preferred warns once', async () => {
  const bin = folderWith();
  symlinkSync(join(execFileSync('go', ['env', 'GOROOT'], { encoding: 'utf8' }).trim(), 'bin/go'), join(bin, 'go'));
  const content = folderWith({ 'a.md': transcript('$ true'), 'b.md': transcript('$ :') });
  expect(await docproof(['check', content], { env: { PATH: bin } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('apt-get install bubblewrap'),
  });
  const { status, stderr } = await docproof(['check', content, '--sandbox', 'preferred'], { env: { PATH: bin } });
  expect([status, stderr.match(/without a sandbox/g).length]).toEqual([0, 1]);
});

test("a site's tools are on the PATH, read-only, and a new one is not answered from the cache", async () => {
  const cwd = folderWith({
    'content/docproof.json': { tools: ['../bin'] },
    'content/a.md': transcript('$ greet\none\n$ test -w "$(command -v greet)"\n[1]'),
  });
  const passesWith = async (word) => {
    writeAtomically(join(cwd, 'bin/greet'), `#!/bin/sh\necho ${word}\n`, 0o755);
    return (await checkJson([], { cwd })).ok;
  };
  expect([await passesWith('one'), await passesWith('two')]).toEqual([true, false]);
});
