import { expect, test } from 'vitest';
import { exampleOf, generatedFiles } from '../../scripts/rule-files.ts';
import { allRules, purposeOf } from '../../src/check/rules/catalog.ts';
import { suppressionRules } from '../../src/check/rules/suppress.ts';
import { packagePath } from '../../src/core/package.ts';
import { page } from '../support/pages.ts';
import { checkJson, folderWith, read } from '../support/project.ts';

// Every rule's own example goes through the real command. The examples are about the module at the top of the manual's
// page on rules. `project` and `require` need more than a page, so loading.test.ts and rules.test.ts have them.
const rules = [...allRules, ...suppressionRules].filter(({ name }) => name !== 'project' && name !== 'require');
const [introduction] = read(packagePath('docs/rules.md')).split('\n### ');
const lamp = (await page(introduction)).blocks.filter(({ info }) => info?.flags.file);
const files = [
  ...lamp.map(({ info, text }) => [info.flags.file, `${text}\n`]),
  ...rules.flatMap((rule) => exampleOf(rule) ?? []).map(({ file, text }) => [file, text]),
];
const report = await checkJson(['./...'], { cwd: folderWith(Object.fromEntries(files)) });

test.each(rules.map((rule) => [rule.name, rule]))('the example of %s sets it off', (name, rule) => {
  const isOwn = ({ file }) => file === exampleOf(rule)?.file;
  const blocks = report.examples.filter(isOwn);
  const reported = [...blocks.flatMap(({ errors }) => errors), ...report.problems.filter(isOwn)];
  const suppressed = blocks.flatMap(({ excused }) => excused);
  expect((suppressionRules.includes(rule) ? suppressed : reported).map((each) => each.rule)).toContain(name);
});

test('every rule begins its documentation with its purpose', () => {
  const wrong = [...allRules, ...suppressionRules].filter(
    ({ doc }) => !/^(Reports|Suppresses) .*\.$/.test(purposeOf(doc)),
  );
  expect(wrong.map(({ name }) => name)).toEqual([]);
});

test('what is generated from the rules is current', async () => {
  for await (const [path, text] of generatedFiles())
    expect(read(packagePath(path)), `${path} is out of date. Run: npm run generate`).toBe(text);
});
