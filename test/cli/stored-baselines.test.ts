import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkJson, docproof, fence, folderWith, read, writeFiles } from '../support/project.ts';

// Each JSON file in the fixture was written by the commit that it is named after, with:
// docproof check README.md docs --write-baseline FILE. They must never be written again.

function project() {
  const cwd = folderWith();
  cpSync(join(import.meta.dirname, 'fixtures/stored-baselines'), cwd, { recursive: true });
  return { cwd };
}

const newErrors = ({ examples, problems }) =>
  [...examples.flatMap(({ file, errors }) => errors.map((error) => ({ file, ...error }))), ...problems]
    .filter(({ known, severity }) => !known && severity === 'error')
    .map(({ file, message }) => `${file}: ${message}`);

test.concurrent.for([
  ['14106e3.json', []],
  // That release reported the wrong Output comment twice.
  ['70c35e4.json', ['the value is not 3']],
])('the baseline %s covers the same mistakes, and no new one', async ([file, gone]) => {
  const site = project();
  const old = await checkJson(['--baseline', file], site);
  expect([old.status, newErrors(old), old.mended.map(({ fault }) => fault)]).toEqual([0, [], gone]);
  expect(old.notChecked).toContainEqual({ file: 'docs/many.md', line: 1, reason: expect.stringContaining('first 10') });

  const readme = read(site.cwd, 'README.md').replace('kiln.Hours(4)', 'kiln.Minutes(4)');
  writeFiles(site.cwd, { 'README.md': readme + fence('go', 'kiln.Ignite()') });
  expect(newErrors(await checkJson(['README.md', '--baseline', file], site))).toEqual([
    'README.md: undefined: kiln.Minutes',
    'README.md: undefined: kiln.Ignite',
  ]);
});

test.concurrent('an old entry covers no mistake of another kind, and no second copy', async () => {
  const selfAssigning = 'package main\n\nfunc main() {\n\tn := 1\n\tn = n\n\tn = n\n\tprint(n)\n\t// Output: 1\n}';
  const failures = [
    { file: 'docs/a.md', code: 'kiln.Kindle()', fault: 'Kindle is deprecated' },
    { file: 'docs/b.md', fault: 'undefined: kiln.Nope' },
    { file: 'docs/c.md', fault: 'package example.com/kiln/cmd/x is not in example.com/kiln' },
    {
      file: 'docs/d.md',
      code: 'func main() {',
      fault: 'go vet finds fault with it',
      details: ['main.go: self-assignment of n'],
    },
  ];
  const cwd = folderWith({
    'go.mod': 'module example.com/kiln\n\ngo 1.21\n',
    'kiln.go': 'package kiln\n\nfunc Light() {}\n',
    'docs/a.md': fence('go', 'kiln.Kindle()'),
    'docs/b.md': fence('go no_rn', 'kiln.Light()'),
    'docs/c.md': 'Run `go install example.com/kiln/cmd/other@latest`.',
    'docs/d.md': fence('go file=main.go', selfAssigning),
    'docs/docproof.json': { rules: { 'install-path': 'error' } },
    'known.json': { docproofBaseline: 1, failures },
  });
  const files = newErrors(await checkJson(['docs', '--baseline', 'known.json'], { cwd })).map(
    (error) => error.split(':')[0],
  );
  expect(files.sort()).toEqual(['docs/a.md', 'docs/b.md', 'docs/c.md', 'docs/d.md']);
});

test.concurrent('writing an old baseline again converts the pages that were checked, and keeps the rest', async () => {
  const site = project();
  const before = JSON.parse(read(site.cwd, '70c35e4.json')).failures;
  await docproof(['check', 'README.md', '--write-baseline', '70c35e4.json'], site);
  const { docproofBaseline, failures, version1 } = JSON.parse(read(site.cwd, '70c35e4.json'));
  expect([docproofBaseline, version1]).toEqual([2, before.filter(({ file }) => file !== 'README.md')]);
  expect(failures).toContainEqual(
    expect.objectContaining({ file: 'README.md', rule: 'missing-name', subject: 'Ignite' }),
  );
  expect((await checkJson(['--baseline', '70c35e4.json'], site)).status).toBe(0);
});
