import { expect, test } from 'vitest';
import { whyNotRun } from '../../src/check/select/actions.ts';
import { readExamples } from '../../src/examples/read-examples.ts';
import { parseTranscript } from '../../src/examples/shell/transcript.ts';
import { emptyWorkspace } from '../../src/examples/workspace.ts';
import { page } from '../support/pages.ts';
import { fence } from '../support/project.ts';

const steps = (text) => parseTranscript(text).steps.map(({ command, output, status }) => [command, output, status]);

test.each([
  [
    '$ a\nout\n[2]\n\n$ b',
    [
      ['a', ['out'], 2],
      ['b', [], undefined],
    ],
  ],
  ['$ a \\\n  b |\n> c\nout', [['a \\\n  b |\nc', ['out'], undefined]]],
  ['$ a\n> quoted', [['a', ['> quoted'], undefined]]],
  ['$ a "b\nc"\nout', [['a "b\nc"', ['out'], undefined]]],
  ['$ a # \\\nout', [['a # \\', ['out'], undefined]]],
  [
    "$ echo it's\nout\n$ b",
    [
      ["echo it's", ['out'], undefined],
      ['b', [], undefined],
    ],
  ],
  ['$ cat <<EOF\n$ x\n> y\nEOF\nout', [['cat <<EOF\n$ x\n> y\nEOF', ['out'], undefined]]],
  ['$ cat <<EOF\n> x\n> EOF', [['cat <<EOF\nx\nEOF', [], undefined]]],
  ['$ echo "<<no" $((1<<2))\n4', [['echo "<<no" $((1<<2))', ['4'], undefined]]],
  ['$ cat > f\n$HOME\n^D', [["cat > f <<'EOF'\n$HOME\nEOF", [], undefined]]],
  [
    'me@host:~/x$ a\nhost:x me$ b',
    [
      ['a', [], undefined],
      ['b', [], undefined],
    ],
  ],
  ['  $ a\n  out', [['a', ['out'], undefined]]],
])('splits the transcript %j', (text, expected) => {
  expect(steps(text)).toEqual(expected);
});

const bare = (text) => fence('', text);
const main = (word) => bare(`package main\n\nimport "fmt"\n\nfunc main() {\n\tfmt.Println("${word}")\n}`);
const library = bare('package tide\n\nfunc High() int { return 1 }');
const examplesOf = async (text) => readExamples((await page(text)).blocks, emptyWorkspace({})).examples;
const placed = async (text) =>
  (await examplesOf(text))
    .filter(({ kind }) => kind === 'file')
    .map(({ tracedPath }) => tracedPath.replace('/home/user/', ''));

test.each([
  ['the current directory', `${bare('$ mkdir a\n$ cd a')}Save it as x.go:\n${main(1)}`, ['a/x.go']],
  [
    '"that directory"',
    `${bare('$ mkdir -p $HOME/src/a')}Create \`x.go\` inside that directory.\n${main(1)}`,
    ['src/a/x.go'],
  ],
  ['a path in the prose', `Make \`$HOME/sea/tide\`, and in it \`tide.go\`.\n${library}`, ['sea/tide/tide.go']],
  [
    'a directory by its name',
    `${bare('mkdir tide app\ncd app')}In the tide directory, write t.go.\n${library}`,
    ['tide/t.go'],
  ],
  ['the last word of a command', `${bare('$ mkdir a && cd $_')}Save it as x.go:\n${main(1)}`, ['a/x.go']],
  [
    'the directory outside a subshell',
    `${bare('$ mkdir a b; (cd a; ls); pushd b; popd')}Save it as x.go:\n${main(1)}`,
    ['x.go'],
  ],
  ['a known folder', `${bare('$ mkdir tide app; cd app')}Open tide/t.go.\n${library}`, ['tide/t.go']],
  ['the file that it revises', `In x.go:\n${main(1)}${bare('$ cd /tmp')}Now say two.\n${main(2)}`, ['x.go', 'x.go']],
  [
    'the new one of two names',
    `In x.go:\n${main(1)}Create y.go beside x.go.\n${bare('package main\n\nvar y = 1')}`,
    ['x.go', 'y.go'],
  ],
  ['nowhere, for a host name', `See pkg.go.dev and files ending in _test.go.\n${main(1)}`, []],
  ['nowhere, when lines are left out', `In x.go:\n${bare('package main\n\nfunc main() {\n\t...\n}')}`, []],
])('places an unmarked Go file in %s', async (_, text, expected) => {
  expect(await placed(text)).toEqual(expected);
});

test('leaves alone what is for Windows, or is no transcript', async () => {
  const text = `On Windows:\n${bare('cd work')}Or:\n${bare('cd %HOMEPATH%')}${bare('Prices:\n$ 5')}${fence('text', '$ rm x')}`;
  expect((await examplesOf(text)).map((example) => whyNotRun(example)?.status)).toEqual(Array(4).fill('unchecked'));
});
