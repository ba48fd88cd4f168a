import { expect, test } from 'vitest';
import { fragmentFor } from '../../src/examples/fragments.ts';
import { page } from '../support/pages.ts';

const fence = (text, info = 'go') => `\n\n\`\`\`${info}\n${text}\n\`\`\`\n\n`;

test.each([
  ['a plain block has no hints', `Some words.${fence('f()')}`, {}],
  ['a title names the file', fence('f()', 'go title="cmd/a.go"'), { name: 'cmd/a.go' }],
  ['a first-line comment names the file', fence('//a_test.go\nf()'), { name: 'a_test.go' }],
  ['a title marks a reference', fence('func F()', 'go title="Signature"'), { isReference: true }],
  [
    'the sentence after announces an error',
    `${fence('f()')}That won’t compile.`,
    { says: { announcement: "That won't compile." } },
  ],
  ["the next block's lead-in does not", `${fence('f()')}This won't compile:${fence('g()')}`, {}],
  [
    'output shows an error',
    fence('f()') + fence('a.go:1:2: undefined: f', ''),
    { says: { shownErrors: ['undefined: f'] } },
  ],
  ['a failing test shows none', fence('f()') + fence('a_test.go:7: got 1', ''), {}],
  ["a later Go block's error is its own", fence('f()') + fence('g()') + fence('a.go:1:2: undefined: g', ''), {}],
  [
    'a lower version is outdated',
    `**v1**${fence('f()')}**v2**${fence('g()')}`,
    { says: { old: [{ words: 'v1' }], versions: [{ words: 'v1', major: 1 }] } },
  ],
  [
    'a version alone is only noted',
    `**1.x usage**${fence('f()')}`,
    { says: { versions: [{ words: '1.x usage', major: 1 }] } },
  ],
  ['"before" in a sentence is not', `Before you start, call this:${fence('f()')}`, {}],
  [
    'comments mark outdated lines',
    fence('// Old\nf()\n// New\ng()'),
    { says: { old: [{ words: 'Old', lines: [1, 2] }] } },
  ],
  [
    'a comment marks the lines below as wrong',
    fence('// Wrong:\nf()\n\ng()'),
    { says: { wrong: [{ words: 'Wrong:', lines: [1, 2] }] } },
  ],
  ['a string is no comment', fence('f("// illegal")'), {}],
  ['words leave code out', fence('f()\n// rest of the setup'), { leavesOut: true }],
])('%s', async (_, text, hints) => {
  const { blocks } = await page(text);
  expect(fragmentFor(blocks, 0)).toEqual({ text: blocks[0].text, isMarked: true, ...hints });
});

test.each([
  ['If you try to change it, the compiler reports a compile error:', true],
  ['Unused variables are compile errors. Try the following program:', true],
  ['That gives a compile error:', true],
  ['You cannot build a greeting without a name:', false],
  ['Any misspelt option is a compile error.', false],
  ['To fix the compile error, write this:', false],
])('"%s" announces an error: %s', async (sentence, announces) => {
  const { blocks } = await page(sentence + fence('f()'));
  expect(fragmentFor(blocks, 0).says?.announcement !== undefined).toBe(announces);
});

test('a heading starts a section, even above a block in another language', async () => {
  const { blocks } = await page(`## A${fence('f()')}${fence('g()')}## B${fence('{}', 'json')}${fence('h()')}`);
  expect([1, 3].map((index) => fragmentFor(blocks, index).startsSection)).toEqual([undefined, true]);
});
