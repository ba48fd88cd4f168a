import { expect, test } from 'vitest';
import { readExamples } from '../../src/examples/read-examples.ts';
import { emptyWorkspace } from '../../src/examples/workspace.ts';
import { draftFor, languageFor } from '../../src/playground/programs.ts';
import { page } from '../support/pages.ts';
import { fence, transcript } from '../support/project.ts';

async function commandsFor(steps, body = '') {
  const text =
    transcript('$ go mod init m') +
    fence('go file=m.go', `package main\n\nfunc main() { ${body} }`) +
    transcript(steps);
  const { examples } = readExamples((await page(text)).blocks, emptyWorkspace({}));
  return draftFor(examples.at(-1), '1.22', '1.22')?.program.commands;
}

test.each([
  ['$ go run . -n "a *"', { args: ['-n', 'a *'] }],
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
  'sed -i s/a/b/ m.go\n$ go run .',
])('%j does not', async (steps) => {
  expect(await commandsFor(`$ ${steps}`)).toBeUndefined();
});

test('nor does a step that may read what an earlier one wrote', async () => {
  expect(await commandsFor('$ go run . put\n$ go run . get', 'os.WriteFile(); os.ReadFile()')).toMatchObject([
    { args: ['put'] },
  ]);
});

test.each([
  [undefined, '1.26'],
  ['1.19.8', '1.19'],
  ['>=1.16', '1.26'],
  ['<1.22', '1.21'],
])('the constraint %s means language %s', (constraint, language) => {
  expect(languageFor(constraint, '1.26')).toBe(language);
});
