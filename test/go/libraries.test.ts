import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Cache } from '../../src/core/cache.ts';
import { UsageError } from '../../src/core/diagnostic.ts';
import { writeWithFolders } from '../../src/core/files.ts';
import { prepareLibraries } from '../../src/go/libraries.ts';
import { chooseToolchain, findToolchains } from '../../src/go/toolchains.ts';
import { projectOf } from '../../src/load/find-project.ts';
import { PageStore } from '../../src/load/pages/page-store.ts';
import { selectPages } from '../../src/load/select-pages.ts';
import { folderWith, sharedCache, snapshot, writeFiles } from '../support/project.ts';

const toolchain = chooseToolchain(await findToolchains(new Cache(sharedCache)), process.env.TEST_GO);
const buildCache = join(sharedCache, 'go-build-host');

const goMod = (name, ...lines) => `module example.com/${name}\ngo 1.19\n${lines.join('\n')}\n`;
const needs = (name, version = 'v1.0.0') => `require example.com/${name} ${version}`;
const constant = (name, value) => `package ${name}\nconst V = "${value}"\n`;
const passOn = (name, from) => `package ${name}\nimport from "example.com/${from}"\nconst V = from.V\n`;
const printing = (name) => `package main\nimport from "example.com/${name}"\nfunc main() { println(from.V) }\n`;

function published(name, version, files) {
  const entries = Object.entries(files).map(([path, text]) => [
    `example.com/${name}@${version}/${path}`,
    Buffer.from(text),
  ]);
  return {
    [`example.com/${name}/@v/${version}.info`]: { Version: version },
    [`example.com/${name}/@v/${version}.mod`]: files['go.mod'],
    [`example.com/${name}/@v/${version}.zip`]: zipSync(Object.fromEntries(entries)),
  };
}

const upstream = folderWith({
  'example.com/dep/@v/list': 'v1.0.0\nv1.1.0\nv1.2.0\n',
  ...published('dep', 'v1.0.0', { 'go.mod': goMod('dep'), 'x.go': constant('dep', 'old') }),
  ...published('dep', 'v1.1.0', { 'go.mod': goMod('dep'), 'x.go': constant('dep', 'new') }),
  ...published('dep', 'v1.2.0', { 'go.mod': goMod('dep'), 'x.go': constant('dep', 'too new') }),
  ...published('assert', 'v1.0.0', { 'go.mod': goMod('assert'), 'x.go': constant('assert', 'assert') }),
  ...published('fork', 'v1.0.0', { 'go.mod': goMod('dep'), 'x.go': constant('dep', 'fork') }),
  ...published('a', 'v1.0.0', {
    'go.mod': goMod('a', needs('dep'), needs('assert')),
    'x.go': passOn('a', 'dep'),
    'x_test.go': 'package a\nimport _ "example.com/assert"\n',
  }),
  ...published('b', 'v1.0.0', { 'go.mod': goMod('b', needs('dep', 'v1.1.0')), 'x.go': passOn('b', 'dep') }),
  'example.com/nozip/@v/v1.0.0.mod': goMod('nozip'),
  ...published('c', 'v1.0.0', {
    'go.mod': goMod('c', needs('dep'), needs('refused')),
    'x.go': passOn('c', 'dep'),
    'x_test.go': 'package c\nimport _ "example.com/refused"\n',
  }),
});

let cache = new Cache(sharedCache);
let warnings = [];
const progress = { say() {}, warn: (message) => warnings.push(message) };

beforeEach(() => {
  cache = new Cache(folderWith());
  warnings = [];
  writeFiles(buildCache, { '.keep': '' });
  symlinkSync(buildCache, join(cache.dir, 'go-build-host'));
  vi.stubEnv('GOPROXY', `file://${upstream}`);
  vi.stubEnv('GOSUMDB', 'off');
  vi.stubEnv('GOMODCACHE', folderWith());
});
afterEach(() => vi.unstubAllEnvs());

async function prepare(root, modules = [], asked = []) {
  const site = root && (await selectPages([join(root, 'README.md')], new PageStore()))[0].site;
  const project = site && projectOf(site, site.latest, [...site.latest.pages.values()][0]);
  return prepareLibraries({ modules, project, asked }, toolchain, cache, progress);
}

const projectWith = (files) => folderWith({ 'README.md': '# R', ...files });

/** Runs a script in bubblewrap, without a network, where the libraries are all that it sees and are read-only. */
function sandboxed(libraries, files, script, env = {}) {
  const work = folderWith(files);
  const system = ['/usr', '/bin', '/lib', '/lib64', toolchain.root].filter(existsSync);
  const mounts = [
    ...[...system, ...libraries.folders].flatMap((folder) => ['--ro-bind', folder, folder]),
    ...[work, buildCache].flatMap((folder) => ['--bind', folder, folder]),
  ];
  const own = { PATH: `${toolchain.root}/bin:${work}/go/bin:/usr/bin:/bin`, HOME: work, GOCACHE: buildCache };
  const args = ['--unshare-all', '--proc', '/proc', '--dev', '/dev', '--tmpfs', '/tmp', ...mounts, '--chdir', work];
  const shell = `{ ${script}; } 2>&1 || echo FAILED`;
  const output = execFileSync('bwrap', [...args, 'sh', '-c', shell], {
    env: { ...own, ...libraries.env, ...env },
    encoding: 'utf8',
  });
  return output.includes('FAILED') ? output : output.replace(/^go: .*\n/gm, '').trim();
}

const runProgram = (libraries, name) =>
  sandboxed(
    libraries,
    { 'go.mod': libraries.goMod, 'go.sum': libraries.goSum, 'm.go': printing(name) },
    `go run -mod=mod . && cd ${libraries.dir} && go list -export example.com/${name} >/dev/null`,
  );

const asReader = (libraries, name, script) =>
  sandboxed(libraries, { 'm/m.go': printing(name) }, `cd m && go mod init m 2>/dev/null && ${script}`, {
    GOMODCACHE: '',
  });

test('with nothing to import, go is not called', async () => {
  const libraries = await prepareLibraries({ modules: [] }, { ...toolchain, root: '/nowhere' }, cache, progress);
  expect(libraries.proxy).toBeUndefined();
  expect(sandboxed(libraries, {}, `cd ${libraries.dir} && go list errors`)).toBe('errors');
});

test('modules are served alone and together, and nothing newer', async () => {
  const libraries = await prepare(undefined, ['example.com/a@v1.0.0', 'example.com/b@v1.0.0']);
  expect(runProgram(libraries, 'a')).toBe('new');
  expect(runProgram(libraries, 'assert')).toBe('assert');
  expect(asReader(libraries, 'a', 'go mod tidy && go run . && go get -u example.com/a && go run .')).toBe('old\nnew');
});

test('they are fetched once, by rivals too, and again after damage', async () => {
  const again = () => prepare(undefined, ['example.com/b@v1.0.0']);
  const [first, rival] = await Promise.all([again(), again()]);
  expect(rival).toEqual(first);
  vi.stubEnv('GOPROXY', 'off');
  expect(await again()).toEqual(first);
  vi.stubEnv('GOPROXY', `file://${upstream}`);
  writeFileSync(join(first.env.GOMODCACHE, 'example.com/dep@v1.1.0/x.go'), 'damaged');
  rmSync(first.dir, { recursive: true });
  expect(runProgram(await again(), 'b')).toBe('new');
});

test.each(['refused', 'nozip'])('the dependency %s stops only what needs it', async (name) => {
  const root = projectWith({
    'go.mod': goMod('lib', needs('dep'), needs(name)),
    'x.go': passOn('lib', 'dep'),
    'optional/x.go': passOn('optional', name),
  });
  const libraries = await prepare(root, ['example.com/c@v1.0.0']);
  expect([runProgram(libraries, 'lib'), runProgram(libraries, 'c')]).toEqual(['old', 'old']);
  expect(warnings).toEqual([expect.stringContaining('cannot import example.com/lib/optional:')]);
});

test.each([
  [{ 'go.mod': goMod('lib', needs('refused')), 'x.go': passOn('lib', 'refused') }, /go mod download.*refused/s],
  [{ 'go.mod': goMod('lib', needs('nozip')), 'x.go': passOn('lib', 'nozip') }, /go mod download.*nozip/s],
  [{ 'go.mod': 'module example.com/lib\ngo 1.999.0\n', 'x.go': 'package lib' }, /newer Go.*Install one/],
])('a project that cannot be used says what to do', async (files, message) => {
  const error = await prepare(projectWith(files)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toMatch(message);
});

test('a fetch that failed is tried again', async () => {
  const root = projectWith({
    'go.mod': goMod('lib', needs('dep')),
    'x.go': constant('lib', 'tree'),
    'optional/x.go': passOn('optional', 'dep'),
  });
  vi.stubEnv('GOPROXY', 'off');
  expect((await prepare(root)).unbuildable).toEqual(['example.com/lib/optional']);
  vi.stubEnv('GOPROXY', `file://${upstream}`);
  expect(runProgram(await prepare(root), 'lib/optional')).toBe('old');
});

test('a module that does not exist is named', async () => {
  await expect(prepare(undefined, ['example.com/a@v1.0.0', 'example.com/refused@v1.0.0'])).rejects.toThrow(
    'The modules example.com/refused@v1.0.0 cannot be fetched',
  );
});

test("the project's replace lines hold for programs, go get and go install", async () => {
  const root = folderWith({
    'lib/README.md': '# R',
    'lib/go.mod': goMod(
      'Lib/v2',
      needs('near', 'v0.0.0'),
      needs('dep'),
      'replace example.com/near => ../near',
      'replace example.com/dep => example.com/fork v1.0.0',
    ),
    'lib/x.go': passOn('lib', 'near'),
    'lib/testdata/odd:name': '',
    'lib/cmd/tool/m.go': printing('Lib/v2'),
    'near/go.mod': goMod('near', needs('dep')),
    'near/x.go': passOn('near', 'dep'),
  });
  const before = snapshot(root);
  const path = 'example.com/Lib/v2';
  const asked = [`${path}/cmd/tool@v2.3.4`, `${path}@topic`];
  const libraries = await prepare(join(root, 'lib'), [`${path}@v2.0.0`], asked);
  expect(libraries).toMatchObject({ projectModules: [path], listedModules: [] });
  expect(runProgram(libraries, 'Lib/v2')).toBe('fork');
  const script = [
    `go mod tidy && go get -u ${path}/... && go get ${path}@topic && go run .`,
    ...['latest', 'v2', 'main', 'v2.3.4'].map((query) => `go install ${path}/cmd/tool@${query} && tool`),
  ];
  expect(asReader(libraries, 'Lib/v2', script.join(' && '))).toBe(Array(5).fill('fork').join('\n'));
  expect(snapshot(root)).toEqual(before);
});

test("a workspace's modules import each other", async () => {
  const root = projectWith({
    'go.work': 'go 1.19\nuse ./one\nuse ./two\nreplace example.com/dep => ./patched\n',
    'one/go.mod': goMod('one'),
    'one/x.go': passOn('one', 'two'),
    'two/go.mod': goMod('two', needs('dep')),
    'two/x.go': passOn('two', 'dep'),
    'patched/go.mod': goMod('dep'),
    'patched/x.go': constant('dep', 'patched'),
  });
  const libraries = await prepare(root);
  expect(runProgram(libraries, 'one')).toBe('patched');
  expect(asReader(libraries, 'one', 'go mod tidy && go run .')).toBe('patched');
});

test('a nested module is importable, unless it cannot be resolved', async () => {
  const root = projectWith({
    'go.mod': goMod('lib'),
    'x.go': constant('lib', 'tree'),
    'adapter/go.mod': goMod('lib/adapter', needs('lib', 'v0.3.0')),
    'adapter/x.go': passOn('adapter', 'lib'),
    'broken/go.mod': goMod('lib/broken', needs('refused')),
    'broken/x.go': passOn('broken', 'refused'),
  });
  const libraries = await prepare(root);
  expect(libraries.projectModules).toEqual(['example.com/lib', 'example.com/lib/adapter']);
  expect(runProgram(libraries, 'lib/adapter')).toBe('tree');
  expect(asReader(libraries, 'lib/adapter', 'go mod tidy && go run .')).toBe('tree');
  expect(warnings).toEqual([expect.stringContaining('cannot import example.com/lib/broken')]);
});

test('a vendor folder stands in for the network', async () => {
  vi.stubEnv('GOPROXY', 'off');
  const libraries = await prepare(
    projectWith({
      'go.mod': goMod('lib', needs('dep')),
      'x.go': passOn('lib', 'dep'),
      'vendor/modules.txt': '# example.com/dep v1.0.0\n## explicit; go 1.19\nexample.com/dep\n',
      'vendor/example.com/dep/x.go': constant('dep', 'vendored'),
    }),
  );
  expect(runProgram(libraries, 'lib')).toBe('vendored');
  expect(asReader(libraries, 'lib', 'go mod tidy && go run .')).toBe('vendored');
});

test('an edit needs no network, and old snapshots go', async () => {
  const root = projectWith({ 'go.mod': goMod('lib', needs('dep')), 'x.go': passOn('lib', 'dep') });
  let libraries = await prepare(root);
  vi.stubEnv('GOPROXY', 'off');
  for (const edit of [1, 2, 3, 4]) {
    writeWithFolders(join(root, 'x.go'), constant('lib', `edit ${edit}`));
    libraries = await prepare(root);
  }
  expect(runProgram(libraries, 'lib')).toBe('edit 4');
  expect(readdirSync(join(libraries.projectFolder, '../../..'))).toHaveLength(3);
});
