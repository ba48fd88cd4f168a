import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { checkJson, read } from '../support/project.ts';

// Each fixture is a page. A block must pass, unless a comment two lines above says `<!-- status: pattern -->`.
const fixtures = join(import.meta.dirname, 'fixtures');
const { examples, problems } = await checkJson([fixtures, '--no-cache']);

test('the fixtures can be read', () => {
  expect(problems).toEqual([]);
});

test.each(readdirSync(fixtures).filter((name) => name.endsWith('.md')))('%s', (name) => {
  const lines = read(fixtures, name).split('\n');
  const own = examples.filter(({ file }) => basename(file) === name);
  expect(own.length).toBeGreaterThan(0);
  for (const { line, status, message } of own) {
    const [, wanted = 'passed', pattern = ''] = /^<!-- (\w+)(?:: (.*))? -->$/.exec(lines[line - 3] ?? '') ?? [];
    expect.soft(status, `line ${line}: ${message}`).toBe(wanted);
    expect.soft(message, `line ${line}`).toMatch(new RegExp(pattern));
  }
});
