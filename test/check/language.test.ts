import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { checkJson, read } from '../support/project.ts';

// Each fixture is a page. Two lines above each block stands its verdict: `<!-- status [proof][: pattern] -->`.
const fixtures = join(import.meta.dirname, 'fixtures');
const { examples, problems } = await checkJson([fixtures, '--no-cache']);

test('the fixtures can be read', () => {
  expect(problems).toEqual([]);
});

test.each(readdirSync(fixtures).filter((name) => /\.(md|html)$/.test(name)))('%s', (name) => {
  const stated = read(fixtures, name)
    .split('\n')
    .flatMap((text, index) => {
      const [, status, proof = null, pattern = ''] =
        /^<!-- (passed|failed|skipped|unchecked)(?: (\w+))?(?:: (.*))? -->$/.exec(text) ?? [];
      return status ? [{ line: index + 3, status, proof, message: expect.stringMatching(new RegExp(pattern)) }] : [];
    });
  const reported = examples
    .filter(({ file }) => relative(fixtures, file) === name)
    .map(({ line, status, proof, message }) => ({ line, status, proof, message }));
  expect(stated.length).toBeGreaterThan(0);
  expect(reported).toEqual(stated);
});
