import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filesBelow } from '../../src/core/files.ts';
import { moveFunction, renameInCode } from '../support/api-changes.ts';
import { checkJson, commit, docproof, folderWith, git, read } from '../support/project.ts';
import { wild } from './pages.ts';

/** A repository with a library's released code and its real pages. */
function repositoryOf(name) {
  const [module] = JSON.parse(read(wild, name, 'docproof.json')).modules;
  const { Dir } = JSON.parse(
    execFileSync('go', ['mod', 'download', '-json', module], { cwd: folderWith(), encoding: 'utf8' }),
  );
  const copies = (root, wanted, below = '') =>
    filesBelow(root)
      .filter((path) => wanted.test(path))
      .map((path) => [below + path, read(root, path)]);
  const files = [...copies(Dir, /(?<!_test)\.go$|^go\.(mod|sum)$/), ...copies(join(wild, name), /\.md$/, 'pages/')];
  const cwd = folderWith();
  commit(cwd, Object.fromEntries(files.filter(([path]) => /^(pages|internal|mutable|parallel)\/|^[^/]*$/.test(path))));
  return { cwd, module: module.split('@')[0] };
}

const failuresIn = async (cwd) =>
  (await checkJson(['pages', '--no-run'], { cwd })).examples.flatMap(({ file, errors }, at) =>
    errors.map(({ rule }) => `${file} ${at} ${rule}`),
  );

test.for([
  ['cobra', ['RangeArgs', 'MaximumNArgs', 'FixedCompletions']],
  ['lo', ['TernaryF', 'RepeatBy', 'CoalesceSliceOrEmpty']],
])(
  'after renames and moves in %s, --fix leaves its pages no failure but those they had, and a second run changes nothing',
  async ([name, movable]) => {
    const { cwd, module } = repositoryOf(name);
    const fix = () => docproof(['check', 'pages', '--fix', '--no-run'], { cwd });
    await fix();
    commit(cwd, { 'fixed.txt': '' }, 'start');
    const had = await failuresIn(cwd);
    const pagesText = () =>
      filesBelow(join(cwd, 'pages'))
        .map((path) => read(cwd, 'pages', path))
        .join('\n');
    // The names in blocks that pass. Those of a failing block may be hidden by its mistakes, and a fix that
    // brings a warning back is not made. Names of several words are the library's alone.
    const { examples, problems } = await checkJson(['pages', '--no-run'], { cwd });
    const textOf = ({ file, line }) =>
      read(cwd, file)
        .split('\n')
        .slice(line)
        .join('\n')
        .split(/^\s*```/m)[0];
    const namesIn = (some) =>
      new Set(
        some.flatMap((each) => textOf(each).match(/(?<=\b(?:cobra|lo|cmd|rootCmd)\.)[A-Z][a-z]+[A-Z]\w+/g) ?? []),
      );
    const hidden = namesIn(examples.filter(({ status }) => status !== 'passed'));
    const names = [...namesIn(examples)]
      .filter(
        (each) =>
          !hidden.has(each) && !problems.some(({ message }) => message.includes(each)) && !movable.includes(each),
      )
      .sort();
    const changes = fc.record({
      renamed: fc.subarray(names, { minLength: 4, maxLength: 10 }),
      moved: fc.subarray(movable, { minLength: 1 }),
    });
    await fc.assert(
      fc.asyncProperty(changes, async ({ renamed, moved }) => {
        git(cwd, 'reset', '--hard', 'start');
        for (const each of moved) moveFunction(cwd, module, each, 'shed');
        for (const each of renamed)
          for (const folder of ['.', 'shed', 'mutable', 'parallel'].filter((at) => existsSync(join(cwd, at))))
            renameInCode(join(cwd, folder), each, `Do${[...each.toLowerCase()].reverse().join('')}`);
        commit(cwd, {});
        execFileSync('go', ['build', './...'], { cwd });
        expect((await failuresIn(cwd)).length).toBeGreaterThan(had.length);
        const { stderr } = await fix();
        expect(await failuresIn(cwd), stderr).toEqual(had);
        const fixed = pagesText();
        await fix();
        expect(pagesText()).toBe(fixed);
      }),
      { seed: 23, numRuns: Number(process.env.CHANGES ?? 2), endOnFailure: true },
    );
  },
);
