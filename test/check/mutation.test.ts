import { cpSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { randomFrom } from '../../bench/seeded-site.ts';
import { planSite } from '../../src/check/select/plan-site.ts';
import { packagePath } from '../../src/core/package.ts';
import { loadSite } from '../../src/load/load-site.ts';
import { ExampleReader } from '../../src/load/pages/page-examples.ts';
import { PageStore } from '../../src/load/pages/page-store.ts';
import { checkBundled } from '../support/bundled.ts';
import { fewOrAll } from '../support/extent.ts';
import { checkJson, folderWith, read, writeFiles } from '../support/project.ts';

const content = packagePath('content');
const plans = planSite(await loadSite(content, new PageStore()), new ExampleReader());

/** Every line of shown output, and every Go file that is meant to compile. */
function targetsIn({ page, examples }) {
  const file = relative(content, page.source.diskPath);
  return examples.flatMap(({ kind, steps, block, flags, goal }) => {
    if (kind === 'transcript') {
      const lines = steps.flatMap(({ output, outputStart }) =>
        output.flatMap((text, index) => (/[a-z]{2}/i.test(text) ? [outputStart + index] : [])),
      );
      return lines.map((offset) => ({ file, line: block.textLine + offset, kind: 'output' }));
    }
    const offset = block.text.split('\n').findLastIndex((text) => text.startsWith('func '));
    const isBroken = flags.compile_fail || flags.go || goal === 'parse' || block.text.includes('"mine"');
    return offset < 0 || isBroken || block.include ? [] : [{ file, line: block.textLine + offset, kind: 'code' }];
  });
}

const targets = [...new Map(plans.flatMap(targetsIn).map((target) => [JSON.stringify(target), target])).values()];
const random = randomFrom(1);
const amount = Number(process.env.MUTANTS ?? fewOrAll(4, 24));
const chosen = Array.from(
  { length: Math.min(amount, targets.length) },
  () => targets.splice(random(targets.length), 1)[0],
);

test('the bundled pages pass', async () => {
  const { examples } = await checkBundled();
  expect(examples.length).toBeGreaterThan(50);
  expect(examples.filter(({ status }) => status === 'failed' || status === 'unchecked')).toEqual([]);
});

/** The page's path in a copy of the site that has this one mistake. */
function mutate({ file, line, kind }) {
  const lines = read(content, file).split('\n');
  const words = [...lines[line - 1].matchAll(/[a-z]{2,}/gi)];
  const word = words[random(words.length)];
  lines[line - 1] =
    kind === 'code'
      ? lines[line - 1].replace('{', '{ undefinedName();')
      : `${lines[line - 1].slice(0, word.index)}mutant${lines[line - 1].slice(word.index + word[0].length)}`;
  const copy = folderWith();
  cpSync(content, copy, { recursive: true });
  return join(writeFiles(copy, { [file]: lines.join('\n') }), file);
}

describe('a mutant', () => {
  const mutants = chosen.map((target) => ({ ...target, path: mutate(target) }));
  let report = {};
  beforeAll(async () => {
    report = await checkJson(mutants.map(({ path }) => path));
  });

  test.each(mutants)('of the $kind at $file:$line is caught', ({ line, kind, path }) => {
    const failures = report.examples.filter((example) => example.file === path && example.status === 'failed');
    expect(report.status).toBe(1);
    const errors = failures.flatMap((failure) => failure.errors);
    if (kind === 'code')
      expect(errors).toContainEqual(
        expect.objectContaining({ line, message: expect.stringContaining('undefinedName') }),
      );
    else expect(failures.map(({ message }) => message).join('\n')).toMatch(/^- .*mutant/m);
  });
});
