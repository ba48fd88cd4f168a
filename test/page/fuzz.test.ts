import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ContentError } from '../../src/core/diagnostic.ts';
import { readExamples } from '../../src/examples/read-examples.ts';
import { parseTranscript } from '../../src/examples/shell/transcript.ts';
import { emptyWorkspace } from '../../src/examples/workspace.ts';
import { fewOrAll } from '../support/extent.ts';
import { page } from '../support/pages.ts';

const settings = { seed: 20_091_110, numRuns: fewOrAll(200, 1500) };
const soup = (pieces) =>
  fc
    .array(
      fc.oneof(
        { weight: 9, arbitrary: fc.constantFrom(...pieces, ' ', '\n') },
        fc.string({ unit: 'binary', maxLength: 3 }),
      ),
      { maxLength: 25, size: 'max' },
    )
    .map((parts) => parts.join(''));

async function expectResultOrLocatedError(text, path) {
  try {
    const { blocks } = await page(text, path, { 'f.go': 'a\nb\n' });
    expect(readExamples(blocks, emptyWorkspace({})).examples).toHaveLength(blocks.length);
  } catch (error) {
    if (!(error instanceof ContentError)) throw error;
    for (const { line, column, help } of error.diagnostics) {
      expect(line).toBeLessThanOrEqual(text.split('\n').length);
      expect(Math.min(line, column, help.length)).toBeGreaterThan(0);
    }
  }
}

const shell = [
  '$ ',
  '> ',
  '\\',
  '<<',
  "'E'",
  'E',
  '^D',
  'cat > f',
  '[1]',
  'cd ',
  'mkdir ',
  '${',
  '$(',
  ')',
  '"',
  '`',
  '#',
  '&&',
  '|',
  'a@b:~$ ',
  'go mod init x',
  'rm ',
  'mv ',
  '~',
  '/',
  'export A=',
];

test.each([
  [
    'JSON headers',
    [
      '"Title"',
      '"Env"',
      '"Go"',
      '"__proto__"',
      ':',
      ',',
      '"',
      '{',
      '}',
      '[',
      ']',
      '}-->',
      '“',
      '\\',
      '1.20',
      'null',
      'true',
    ],
    (text) => `<!--{${text}}-->`,
  ],
  [
    'YAML headers',
    ['title', 'env', 'aliases', ': ', '- ', '&a ', '*a', '!!', '{', '[', '"', '|', '---', '? ', '\t', '1'],
    (text) => `---\n${text}\n---\n`,
  ],
  [
    'templates',
    [
      '{{',
      '}}',
      '-',
      'if',
      'else',
      'end',
      'code',
      'raw',
      'file',
      'image',
      '"f.go"',
      '"',
      '`',
      '`/(/`',
      '/*',
      '*/',
      '(',
      ')',
      '|',
      '.',
      '.Title',
      '$',
      '0',
      '7',
      '\\',
    ],
    (text) => `<!--{"Template": true}-->{{${text}}}`,
  ],
  [
    'info strings',
    [
      'go',
      'console',
      'file',
      'mode',
      'timeout',
      'constructor',
      '=',
      '>=',
      '"',
      "'",
      '{',
      '}',
      ',',
      '1',
      's',
      'append',
      '$',
      '~',
    ],
    (text) => `~~~${text.replaceAll('\n', ' ')}\nx\n~~~`,
  ],
  ['transcripts', shell, (text) => `~~~\n$ ${text}\n~~~`],
])('%s give a result or a located error', async (_, pieces, wrap) => {
  // In HTML a fence is plain text.
  const paths = wrap('').startsWith('~~~') ? ['a.md'] : ['a.md', 'a.html'];
  await fc.assert(
    fc.asyncProperty(soup(pieces), fc.constantFrom(...paths), (text, path) =>
      expectResultOrLocatedError(wrap(text), path),
    ),
    settings,
  );
});

test('the steps of a transcript follow each other, within its lines', () => {
  const inOrder = (text) => {
    const bounds = parseTranscript(text).steps.flatMap(({ start, outputStart, end }) => [start, outputStart, end]);
    expect([...bounds, text.split('\n').length]).toEqual([...bounds, text.split('\n').length].sort((a, b) => a - b));
  };
  const session = fc.array(soup(shell), { minLength: 2, maxLength: 4 }).map((parts) => `$ ${parts.join('\n$ ')}`);
  fc.assert(fc.property(session, inOrder), settings);
});
