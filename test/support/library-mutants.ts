import { cpSync, existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { randomFrom } from '../../bench/seeded-site.ts';
import { Cache } from '../../src/core/cache.ts';
import { groupBy } from '../../src/core/collections.ts';
import { filesBelow } from '../../src/core/files.ts';
import { progressTo } from '../../src/core/progress.ts';
import { prepareLibraries } from '../../src/go/libraries.ts';
import { findToolchains } from '../../src/go/toolchains.ts';
import { brokenCalls, draw, fewestArgumentsIn, withChange } from './mutants.ts';
import { page } from './pages.ts';
import { checkJson, folderWith, read, sharedCache, writeFiles } from './project.ts';

/** The Go source of the modules that a site lists, or else of the tree itself. */
async function librarySources(root) {
  const { modules = [] } = existsSync(join(root, 'docproof.json')) ? JSON.parse(read(root, 'docproof.json')) : {};
  const cache = new Cache(sharedCache);
  const { toolchains } = await findToolchains(cache);
  const { env } = await prepareLibraries({ modules }, toolchains[0], cache, progressTo(process.stderr));
  const folders = modules.length > 0 ? modules.map((module) => join(env.GOMODCACHE, module)) : [root];
  return folders.flatMap((folder) =>
    filesBelow(folder)
      .filter((path) => /(?<!_test)\.go$/.test(path))
      .map((path) => read(folder, path)),
  );
}

/**
 * Breaks one call in each of some passing Go blocks, and tells which were caught. No page has two mutants at a time.
 * `root` is copied, and `targets` are the paths in it to check.
 */
export async function tryLibraryMutants(root, targets, examples, amount) {
  const random = randomFrom(1);
  const fewest = fewestArgumentsIn(await librarySources(root));
  const mutants = [];
  for (const { file, line } of draw(
    examples.filter(({ kind, status }) => kind === 'go' && status === 'passed'),
    Infinity,
    random,
  )) {
    const source = read(file);
    const block = (await page(source)).blocks.find((each) => each.line === line);
    const kind = mutants.length % 2 === 0 ? 'misspelt' : 'dropped';
    const [change] = draw(
      brokenCalls(block.text, fewest).filter((each) => each.kind === kind),
      1,
      random,
    );
    const text = change && withChange(source, block, change);
    if (text)
      mutants.push({
        path: relative(root, resolve(file)),
        line,
        kind,
        text,
        was: block.text.slice(change.from, change.to),
      });
    if (mutants.length === amount) break;
  }
  const copy = folderWith();
  cpSync(root, copy, { recursive: true });
  const byPage = [...groupBy(mutants, ({ path }) => path).values()];
  for (let round = 0; byPage.some((own) => own[round]); round++) {
    const current = byPage.flatMap((own) => own[round] ?? []);
    writeFiles(copy, Object.fromEntries(current.map(({ path, text }) => [path, text])));
    const report = await checkJson([...targets, '--no-run'], { cwd: copy });
    for (const mutant of current) {
      mutant.isCaught = report.examples.some(
        ({ file, line, status }) => file === mutant.path && line === mutant.line && status === 'failed',
      );
    }
    writeFiles(copy, Object.fromEntries(current.map(({ path }) => [path, read(join(root, path))])));
  }
  return mutants;
}
