import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fragmentFor } from '../../src/examples/fragments.ts';
import { page } from '../support/pages.ts';
import { checkPages, fixtures } from './support.ts';

// A comment before each block states its verdict: `<!-- passed types unknown=a,b -->`. One at the end of a line states
// the error there: `// want COLUMN: pattern`, where the pattern sees the message and then the help.
const want = / *\/\/ want(?: (\d+))?: (.*)$/;

function wantedErrors(text) {
  return text.split('\n').flatMap((line, index) => {
    const [, column, pattern] = want.exec(line) ?? [];
    if (!pattern) return [];
    return {
      line: index + 1,
      column: column ? Number(column) : expect.any(Number),
      said: expect.stringMatching(pattern),
    };
  });
}

function wanted({ comment, line, text }) {
  const words = comment.split(' ');
  const [status, proof] = words.filter((word) => !word.includes('='));
  const given = Object.fromEntries(words.map((word) => word.split('=')));
  return {
    line,
    status,
    proof,
    note: expect.stringMatching(given.note ?? ''),
    unknown: given.unknown?.split(',') ?? [],
    missingImports: given.missing?.split(',') ?? [],
    program: given.program?.split(','),
    suppressed: given.suppressed?.split(',') ?? [],
    errors: wantedErrors(text),
  };
}

function found({ status, proof, note, unknown = [], missingImports, program, reported }, { line }) {
  // The fixtures state only the suppressions that rest on the page's words.
  const suppressions = reported.flatMap(({ suppression }) => suppression?.rule ?? []);
  return {
    ...{ line, status, proof, note, unknown, missingImports },
    program: program?.files.map(({ name }) => name),
    suppressed: [...new Set(suppressions)].filter((rule) => rule !== 'same-cause'),
    errors: reported
      .filter(({ suppression }) => !suppression)
      .map(({ line, column, message, help = '' }) => ({ line, column, said: `${message} ${help}` })),
  };
}

test.each(readdirSync(`${fixtures}/pages`))('%s', async (name) => {
  const { blocks } = await page(readFileSync(`${fixtures}/pages/${name}`, 'utf8'));
  const bare = blocks.map((block) => ({ ...block, text: block.text.replace(new RegExp(want, 'gm'), '') }));
  const [verdicts] = await checkPages([{ fragments: bare.map((_, index) => fragmentFor(bare, index)) }]);
  expect(verdicts).toHaveLength(blocks.length);
  for (const [index, block] of blocks.entries()) expect.soft(found(verdicts[index], block)).toEqual(wanted(block));
});
