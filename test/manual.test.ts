import { expect, test } from 'vitest';
import { packagePath } from '../src/core/package.ts';
import { built, checkJson, folderWith } from './support/project.ts';

test('the commands in the manual do what it says', async () => {
  const { examples } = await checkJson([packagePath('docs'), '--no-cache']);
  expect(examples.filter(({ status }) => status === 'failed')).toEqual([]);
  expect(examples.filter(({ kind, status }) => kind === 'transcript' && status === 'passed').length).toBeGreaterThan(5);
});

test('its links lead somewhere', async () => {
  expect((await built(folderWith(), [packagePath('docs'), '--strict', '--no-playground'])).stderr).toBe('');
});
