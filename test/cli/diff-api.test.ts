import { expect, test } from 'vitest';
import { commit, docproof, fence, folderWith, writeFiles } from '../support/project.ts';
import { potRepository } from '../support/releases.ts';

test('diff --api tells what a release changes and breaks, of a repository that has only a README', async () => {
  const cwd = potRepository();
  const diff = async (...flags) => (await docproof(['diff', 'v1.1.0', 'v1.2.0', '--api', ...flags], { cwd })).stdout;
  const { api, broken } = JSON.parse(await diff('--json'));
  expect(api.map(({ name, change, pages }) => `${change} ${name} ${pages}`)).toEqual([
    'removed pot.Whistle /',
    'changed pot.Fill /',
    'deprecated pot.Boil /',
    'added pot.Spout ',
  ]);
  expect(api[1]).toEqual({
    name: 'pot.Fill',
    package: 'example.com/pot',
    change: 'changed',
    old: 'func Fill(litres int) *Pot',
    new: 'func Fill(litres int, isHot bool) *Pot',
    pages: ['/'],
  });
  expect(broken).toMatchObject([
    {
      page: '/',
      line: 8,
      message: expect.stringContaining('not enough arguments'),
      new: expect.stringContaining('Fill(2, true)'),
    },
    { message: 'undefined: pot.Whistle' },
  ]);
  expect(await diff()).toMatch(
    /func Fill\(litres int\{\+, isHot bool\+\}\).*Spout \(no page mentions it\).*2 examples no longer compile\.\n$/s,
  );
  expect(await diff('--markdown')).toMatch(
    /\| pot.Fill \| changed \| <code>func Fill\(litres int<ins>.*```go\np := pot.Fill\(2\)/s,
  );
});

const cases = [
  ['func A(x int) {}', 'func A(y int) {}', ''],
  ['func B(x interface{}, y byte) {}', 'func B(x any, y uint8) {}', ''],
  ['func C[T any](T) {}', 'func C[U any](U) {}', ''],
  ['func D(x int) {}', 'func D(x ...int) {}', 'changed D'],
  ['const E = 1', 'const E = 2', 'changed E'],
  ['type F struct{ X int }', 'type F struct{ X int; y []int }', 'changed F'],
  ['type G struct{ X int; y int }', 'type G struct{ X string; Z int }', 'changed G.X,added G.Z'],
  ['type H int\nfunc (H) M() {}', 'type H int\nfunc (*H) M() {}', 'changed H.M'],
  ['type I interface{ M() }', 'type I interface{ M(); N() }', 'added I.N'],
  [
    'type J struct{}\nfunc (J) M() {}\nfunc NewJ() J { return J{} }',
    'type J2 struct{}\nfunc (J2) M() {}\ntype J = J2\nfunc NewJ() J2 { return J{} }',
    'added J2',
  ],
  ['type K struct{ X int }', '', 'removed K'],
  ['type L interface{ ~int | string }', 'type L interface{ string | ~int }', ''],
];

test('what counts as a change is what apidiff counts, and a new major version breaks nothing by its path', async () => {
  const files = (side, path) => ({
    'go.mod': `module ${path}\n\ngo 1.21\n`,
    'a.go': `package lib\n\n${cases.map((each) => each[side]).join('\n')}\n`,
    'internal/x/x.go': `package x\n\nconst X${side} = 1\n`,
  });
  const cwd = folderWith({ 'README.md': fence('go', 'import "example.com/lib"\n\nlib.A(1)') });
  commit(cwd, files(0, 'example.com/lib'), 'v1.0.0');
  writeFiles(cwd, files(1, 'example.com/lib/v2'));
  const { api, broken } = JSON.parse((await docproof(['diff', 'v1.0.0', '--api', '--json'], { cwd })).stdout);
  expect(api.map(({ change, name }) => `${change} ${name.slice(4)}`).sort()).toEqual(
    cases
      .flatMap(([, , wanted]) => wanted.split(','))
      .filter(Boolean)
      .sort(),
  );
  expect(broken).toEqual([]);
});

test('a package that is gone breaks the examples that name it, and one that does not load is never "no changes"', async () => {
  const cwd = folderWith({
    'go.mod': 'module example.com/lib\n',
    'README.md': fence('go', 'n := sub.H()') + fence('go hidden', 'sub.H()'),
  });
  const [main, sub] = ['package lib\n\nfunc A() {}\n', 'package sub\n\nfunc H() int { return 1 }\n'];
  // The folder of a major version is no version of the pages.
  commit(cwd, { 'a.go': main, 'sub/h.go': sub, 'v2/go.mod': 'module example.com/lib/v2\n' }, 'v1.0.0');
  const diffWith = (files) => {
    writeFiles(cwd, files);
    return docproof(['diff', 'v1.0.0', '--api', '--json', '--exit-code'], { cwd });
  };
  const gone = await diffWith({ 'sub/h.go': 'package main\n' });
  expect(JSON.parse(gone.stdout).broken).toMatchObject([{ line: 2, message: 'package example.com/lib/sub is gone' }]);
  const part = await diffWith({ 'sub/h.go': sub.replace('1', '"s"') });
  expect([part.status, JSON.parse(part.stdout).unloaded]).toEqual([
    1,
    [{ package: 'example.com/lib/sub', reason: expect.stringContaining('cannot use "s"') }],
  ]);
  const whole = await diffWith({ 'a.go': `${main}var B int = ""\n` });
  expect([whole.status, whole.stderr]).toEqual([2, expect.stringMatching(/lib does not load.*cannot use ""/s)]);
});
