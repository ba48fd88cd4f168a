import { expect, test } from 'vitest';
import { readExamples } from '../../src/examples/read-examples.ts';
import { emptyWorkspace } from '../../src/examples/workspace.ts';
import { candidateFor, languageFor } from '../../src/playground/programs.ts';
import { page } from '../support/pages.ts';
import { fence, transcript } from '../support/project.ts';

async function commandsFor(steps, body = '') {
  const text =
    transcript('$ go mod init m') +
    fence('go file=m.go', `package main\n\nfunc main() { ${body} }`) +
    transcript(steps);
  const { examples } = readExamples((await page(text)).blocks, emptyWorkspace({}));
  return candidateFor(examples.at(-1), '1.22', '1.22')?.program.commands;
}

test.each([
  ['$ go run . -n "a *"', { args: ['-n', 'a *'] }],
  ['$ go test -list . -v', { args: ['-list=.', '-v'], namesPackages: false }],
  ['$ go env -w GOEXPERIMENT=x\n$ go env -u GOEXPERIMENT\n$ go run .', { verb: 'run' }],
  ['$ echo -n hi | go run m.go', { stdin: 'hi' }],
  ["$ go run . <<'EOF'\nline\nEOF", { stdin: 'line\n' }],
  [
    '$ X=1\n$ export Y=2\n$ Z=3 go run . $X',
    { args: ['1'], env: { HOME: '/home/user', USER: 'user', Y: '2', Z: '3' } },
  ],
])('%j runs in the browser', async (steps, expected) => {
  expect(await commandsFor(steps)).toEqual([expect.objectContaining(expected)]);
});

test.each([
  'go run . *.txt',
  'go run . ~/x',
  'go run . {1..3}',
  'go run . $(date)',
  'go run . | wc',
  'go run . &',
  'go test -race',
  'go env -w GOEXPERIMENT=loopvar\n$ go run .',
  'GOFLAGS=-tags=x go run .',
  'sed -i s/a/b/ m.go\n$ go run .',
])('%j does not', async (steps) => {
  expect(await commandsFor(`$ ${steps}`)).toBeUndefined();
});

test('nor does a step that may read what an earlier one wrote', async () => {
  expect(await commandsFor('$ go run . put\n$ go run . get', 'os.WriteFile(); os.ReadFile()')).toMatchObject([
    { args: ['put'] },
  ]);
});

const candidateOf = async (text) =>
  candidateFor(readExamples((await page(text)).blocks, emptyWorkspace({})).examples.at(-1), '1.22', '1.22');
const program = fence('go file=m.go', 'package main\n\nfunc main() {}');

test.each([
  ['module m', '1.16'],
  ['module m // go 1.20\ngo 1.21.3', '1.21'],
])('the go.mod %j means language %s', async (goMod, language) => {
  expect((await candidateOf(fence('text file=go.mod', goMod) + program)).program.roots).toMatchObject([{ language }]);
});

test('files for other platforms are left out, by the rule of the go command', async () => {
  const names = [
    'a_linux.go',
    'b_openbsd.go',
    'c_linux_arm64.go',
    'windows.go',
    'e_amd64.go',
    'f_wasip1.go',
    'g_unix.go',
  ];
  const files = names.map((name) => fence(`go file=${name}`, 'package main')).join('');
  const {
    program: { files: all },
  } = await candidateOf(`${transcript('$ go mod init m')}${files}${program}`);
  expect(all.flatMap(({ tab }) => tab ?? [])).toEqual(['a_linux.go', 'e_amd64.go', 'g_unix.go', 'm.go', 'windows.go']);
});

test.each([
  [undefined, '1.26'],
  ['1.19.8', '1.19'],
  ['>=1.16', '1.26'],
  ['<1.22', '1.21'],
])('the constraint %s means language %s', (constraint, language) => {
  expect(languageFor(constraint, '1.26')).toBe(language);
});
