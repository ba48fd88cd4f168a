import { expect, test } from 'vitest';
import { fewOrAll } from '../support/extent.ts';
import { plantMisspellings } from '../support/planted.ts';

// Words that a suppression rests on, and words that are only like them. real-pages/planted.test.ts draws real ones.
const sentences = [
  'This code does not compile:',
  'That gives a compile error.',
  'You cannot build a pattern without a frame.',
  'In older versions, frames were slower.',
  '## Legacy frames',
  '**Before**',
  'Your output may differ.',
  'The compiler says: `./main.go:3:2: undefined: shuttle`',
  'Create `main.go`:',
  'Weave two rows:',
];
const comments = [
  'Error handling is left out',
  'compile error',
  'Wrong:',
  'Old',
  'v1',
  'rest of the setup',
  'two rows',
];

test('a misspelt name of the project never passes', async () => {
  const planted = await plantMisspellings({ sentences, comments }, fewOrAll(28, 280));
  expect(planted.filter(({ status }) => status !== 'failed' && status !== 'unchecked')).toEqual([]);
  expect(planted.filter(({ status }) => status === 'failed').length).toBeGreaterThan(planted.length / 4);
});
