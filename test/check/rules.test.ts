import { expect, test } from 'vitest';
import { built, checkJson, docproof, fence, folderWith, read, writeFiles } from '../support/project.ts';

// docs/rules.md has an example of each rule. These are about what a site may do with them.

const slip = fence('go', 'strings.ToUper("a")');
const announced = `This code does not compile:\n\n${fence('go', 'strings.ToUpper(1)')}`;
const siteWith = (page, rules) => ({ cwd: folderWith({ 'content/a.md': page, 'content/docproof.json': { rules } }) });

test.concurrent('a warning sets the status only with --strict, and a baseline records it', async () => {
  const site = siteWith(slip, { 'missing-name': 'warning' });
  expect(await checkJson([], site)).toMatchObject({
    status: 0,
    examples: [{ errors: [] }],
    problems: [{ rule: 'missing-name', severity: 'warning', line: 2, column: 9 }],
  });
  expect((await docproof(['check', '--strict'], site)).status).toBe(1);
  await docproof(['check', '--write-baseline', 'known.json'], site);
  expect((await docproof(['check', '--strict', '--baseline', 'known.json'], site)).status).toBe(0);
});

test.concurrent('a comment turns one rule off for one block', async () => {
  const ignore = (rule) => `<!-- docproof-ignore ${rule} -->\n\n${slip}`;
  const { examples } = await checkJson([], siteWith(ignore('missing-name') + slip + ignore('vet')));
  expect(examples.map(({ errors }) => errors.length)).toEqual([0, 1, 1]);
  expect(examples[0]).toMatchObject({
    status: 'passed',
    excused: [{ rule: 'turned-off', because: 'docproof-ignore missing-name' }],
  });
});

test.concurrent('an excuse is counted, shown with its words, and can be turned off', async () => {
  expect((await docproof(['check', '--unchecked'], siteWith(announced))).stdout).toMatch(
    /^Excused: 1 finding \(1 announced-error\)\n {2}content\/a.md:4: cannot use 1 .*\n {4}announced-error: "This code does not compile:"$/m,
  );
  const { examples } = await checkJson([], siteWith(announced, { 'announced-error': 'off' }));
  expect(examples).toMatchObject([{ errors: [{ rule: 'type-error', severity: 'error' }], excused: [] }]);
});

test.concurrent.for([
  [slip, { 'missing-nam': 'off' }, /docproof.json:\d+:\d+: .*no rule "missing-nam".*"missing-name"/s],
  [slip, { draft: 'warning' }, /"draft" is an excuse/],
  [`<!-- docproof-ignore vett -->\n\n${slip}`, {}, /a.md:3:1: .*no rule "vett"/],
])('a wrong setting is refused: %#', async ([page, rules, message]) => {
  expect((await docproof(['check'], siteWith(page, rules))).stderr).toMatch(message);
});

test.concurrent('a known failure hides no new one after it', async () => {
  const page = (last) => fence('', '$ echo a\nb') + fence('', `$ echo c\n${last}`);
  const site = siteWith(page('c'));
  await docproof(['check', '--write-baseline', 'known.json'], site);
  writeFiles(site.cwd, { 'content/a.md': page('d') });
  const { status, examples } = await checkJson(['--baseline', 'known.json'], site);
  expect([status, examples.map(({ status, known }) => known ?? status)]).toEqual([1, [true, 'failed']]);
});

test.concurrent('a program and its output are one example, which is verified only if they agree', async () => {
  const shown = (output) => `${fence('go', 'fmt.Println(2 + 2)')}Output:\n\n${fence('text', output)}`;
  const site = siteWith(shown('4') + shown('5'));
  expect((await docproof(['check'], site)).stdout).toMatch(
    /1 ran, 0 compiled, 0 types, 0 syntax\nExamples: 1 passed, 1 failed, 0 skipped, 0 unchecked/,
  );
  const page = read((await built(site.cwd)).dist, 'a/index.html');
  expect(page.match(/(?<=class="state [^>]*>)\w+/g)).toEqual(['verified', 'verified', 'compiled', 'failing']);
});
