import { expect, test } from 'vitest';
import { built, checkJson, docproof, fence, folderWith, read, writeFiles } from '../support/project.ts';

// rule-examples.test.ts tries each rule. These tests are about what a site may do with rules, and how they work together.

const typo = fence('go', 'strings.ToUper("a")');
const announced = `This code does not compile:\n\n${fence('go', 'strings.ToUpper(1)')}`;
const siteWith = (page, rules) => ({ cwd: folderWith({ 'content/a.md': page, 'content/docproof.json': { rules } }) });

test.concurrent('a warning sets the status only with --strict, and a baseline records it', async () => {
  const site = siteWith(typo, { 'missing-name': 'warning' });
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
  const ignore = (rule) => `<!-- docproof-ignore ${rule} -->\n\n${typo}`;
  const { examples } = await checkJson([], siteWith(ignore('missing-name') + typo + ignore('vet')));
  expect(examples.map(({ errors }) => errors.length)).toEqual([0, 1, 1]);
  expect(examples[0]).toMatchObject({
    status: 'passed',
    excused: [{ rule: 'turned-off', because: 'docproof-ignore missing-name' }],
  });
});

test.concurrent('turning one error off does not hide another on its line', async () => {
  const block = fence('go', 'strings.ToUper("a"); strings.Repeat("a")');
  const { examples } = await checkJson([], siteWith(`${block}<!-- docproof-ignore missing-name -->\n\n${block}`));
  expect(examples.map(({ errors }) => errors.map(({ rule }) => rule))).toEqual([['missing-name'], ['type-error']]);
});

test.concurrent('turning vet or a rule about calls off does not hide wrong output', async () => {
  const program = 'package main\n\nfunc main() {\n\tn := 1\n\tn = n\n\tpanic(n)\n\t// Output: 5\n}';
  const page =
    fence('go', program) + fence('go file=main.go', program) + fence('console', '$ go biuld 2>/dev/null; echo a\nb');
  const { examples } = await checkJson([], siteWith(page, { vet: 'warning', 'go-subcommand': 'off' }));
  expect(examples.map(({ errors }) => errors.map(({ rule }) => rule))).toEqual([
    ['exit-status'],
    ['exit-status'],
    ['output'],
  ]);
});

test.concurrent('a suppression is counted, shown with its words, and can be turned off', async () => {
  expect((await docproof(['check', '--unchecked'], siteWith(announced))).stdout).toMatch(
    /^Suppressed: 1 announced-error\n {2}content\/a.md:4: cannot use 1 .*\n {4}announced-error: "This code does not compile:"$/m,
  );
  const { examples } = await checkJson([], siteWith(announced, { 'announced-error': 'off' }));
  expect(examples).toMatchObject([{ errors: [{ rule: 'type-error', severity: 'error' }], excused: [] }]);
});

test.concurrent.for([
  [typo, { 'missing-nam': 'off' }, /docproof.json:\d+:\d+: .*no rule "missing-nam".*"missing-name"/s],
  [typo, { draft: 'warning' }, /"draft" is a suppression/],
  [`<!-- docproof-ignore vett -->\n\n${typo}`, {}, /a.md:3:1: .*no rule "vett"/],
])('a wrong setting is refused: %#', async ([page, rules, message]) => {
  expect((await docproof(['check'], siteWith(page, rules))).stderr).toMatch(message);
});

const wrongFile = fence('go file=lamp.go', 'package lamp\n\nvar watts int = "sixty"');
const mistakes = [
  ['type-error', 'compile', wrongFile],
  ['missing-name', 'compile', fence('go file=lamp.go', 'package lamp\n\nimport "fmt"\n\nvar _ = fmt.Sprintt')],
  ['syntax', 'compile', fence('go file=lamp.go', 'package lamp\n\nvar watts = (1 2)')],
  ['import-path', 'compile', fence('go file=lamp.go', 'package lamp\n\nimport _ "strngs"')],
  ['go-subcommand', 'output', fence('console', '$ go mod tiddy 2>&1 | cat')],
];

test.concurrent('a mistake has one rule however it is found, and its former name still turns it off', async () => {
  const pages = mistakes.flatMap(([rule, former, block]) => [
    [`content/${rule}.md`, block],
    [`content/${rule}-ignored.md`, `<!-- docproof-ignore ${rule} -->\n\n${block}`],
    [`content/${rule}-ignored-as-before.md`, `<!-- docproof-ignore ${former} -->\n\n${block}`],
  ]);
  const site = { cwd: folderWith(Object.fromEntries(pages)) };
  const errorsWith = async (...flags) =>
    (await checkJson(flags, site)).examples.flatMap(({ file, errors }) => errors.map(({ rule }) => `${file} ${rule}`));
  const expected = mistakes.map(([rule]) => `content/${rule}.md ${rule}`).sort();
  expect((await errorsWith()).sort()).toEqual(expected);
  expect((await errorsWith('--no-run')).filter((error) => !error.includes('as-before')).sort()).toEqual(expected);
});

test.concurrent('a setting under the former name of a rule still holds', async () => {
  expect(await checkJson([], siteWith(wrongFile, { compile: 'warning' }))).toMatchObject({
    status: 0,
    problems: [{ rule: 'type-error', severity: 'warning' }],
  });
});

test.concurrent('a wrong Output comment is one error, and what is suppressed in prose is recorded', async () => {
  const example = fence('go', 'package x\n\nimport "fmt"\n\nfunc Example() {\n\tfmt.Println(2)\n\t// Output: 3\n}');
  const page = `${fence('go', 'fmt.Println(2)\n// Output: 3')}<!-- docproof-ignore go-subcommand -->\n\nRun \`go mod tiddy\`.\n\n${example}`;
  const excused = [{ finding: 'value', rule: 'same-cause' }];
  expect(await checkJson([], siteWith(page))).toMatchObject({
    examples: [
      { errors: [{ rule: 'output', fix: [{ text: '2' }] }], excused },
      { errors: [{ rule: 'exit-status' }], excused },
    ],
    problems: [],
    excused: [{ file: 'content/a.md', line: 8, finding: 'go-subcommand', rule: 'turned-off' }],
  });
});

test.concurrent('--require fails a block with too little proof, and a baseline notices when that drops further', async () => {
  const site = siteWith(fence('go', 'strings.ToUpper("a")'));
  const args = ['--require', 'ran', '--baseline', 'known.json'];
  await docproof(['check', '--require', 'ran', '--write-baseline', 'known.json'], site);
  expect(await checkJson(args, site)).toMatchObject({
    status: 0,
    examples: [{ errors: [{ rule: 'require', known: true }] }],
  });
  writeFiles(site.cwd, { 'content/a.md': fence('go', 'strings.ToUpper("a")\nlamp.Light()') });
  expect((await checkJson(args, site)).status).toBe(1);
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
