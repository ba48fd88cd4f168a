import { cpSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { randomFrom } from '../../bench/seeded-site.ts';
import { planSite } from '../../src/check/select/plan-site.ts';
import { nodesNamed, parseGo, textAt } from '../../src/core/go-tree.ts';
import { loadSite } from '../../src/load/load-site.ts';
import { ExampleReader } from '../../src/load/pages/page-examples.ts';
import { PageStore } from '../../src/load/pages/page-store.ts';
import { draw, misspelt, withChange } from '../support/mutants.ts';
import { checkJson, folderWith, read, writeFiles } from '../support/project.ts';
import { goDocs } from './pages.ts';

const root = join(goDocs, 'tutorials');
const plans = planSite(await loadSite(root, new PageStore()), new ExampleReader());

test('the tutorials are followed, and nothing in them fails', async () => {
  const { examples } = await checkJson([root, '--no-cache']);
  const actedOn = examples.filter(({ kind, message }) => kind !== 'other' && !message.includes('for Windows'));
  const open = actedOn.filter(({ status }) => status !== 'passed');
  console.log(`${actedOn.length - open.length} of the ${actedOn.length} blocks that a reader on Linux acts on pass`);
  expect(examples.filter(({ status }) => status === 'failed')).toEqual([]);
  for (const { file, line, message } of open)
    expect(message, `${file}:${line}`).toMatch(/varies|may differ|fuzzing finds|placeholder|needs rsc\.io/);
  expect(open.filter(({ file }) => /generics|create-module|call-module|handle-errors/.test(basename(file)))).toEqual(
    [],
  );
  expect(actedOn.filter(({ file, proof }) => file.endsWith('generics.md') && proof === 'ran')).toHaveLength(7);
});

/** A misspelt name, another word in a text that the page shows printed, or another word of shown output. */
function changesIn(example, printed) {
  const { kind, block, steps } = example;
  const wordsIn = (text, offset) =>
    [...text.matchAll(/\b[A-Za-z]{3,}\b/g)].map((word) => ({
      from: offset + word.index,
      to: offset + word.index + word[0].length,
      text: 'mutant',
    }));
  if (kind === 'transcript') {
    const lines = block.text.split('\n');
    const shown = steps.flatMap(({ output, outputStart, skip }) =>
      skip ? [] : output.map((_, index) => outputStart + index),
    );
    // Fuzzing's progress is not part of what a page means.
    return shown
      .filter((at) => !/^(\^C)?fuzz: /.test(lines[at]))
      .flatMap((at) => wordsIn(lines[at], lines.slice(0, at).join('\n').length + 1));
  }
  if (kind !== 'file') return [];
  const tree = parseGo(block.text);
  const names = ['VariableName', 'TypeName']
    .flatMap((name) => nodesNamed(name, tree.top))
    .filter((node) => node.to - node.from > 2);
  const texts = tree.literals.filter(
    (span) => span.to - span.from > 9 && printed.includes(textAt(tree, span).slice(1, 9)),
  );
  return [
    ...names.map((node) => ({ from: node.from, to: node.to, text: misspelt(textAt(tree, node)) })),
    ...texts.flatMap((span) => wordsIn(textAt(tree, span), span.from).slice(0, 1)),
  ];
}

test('a broken piece or a wrong output is caught', async () => {
  const random = randomFrom(1);
  const targets = plans.flatMap(({ page, examples }) => {
    const source = read(page.source.diskPath);
    return examples.flatMap((example) => {
      const printed = examples.slice(example.index).find(({ kind }) => kind === 'transcript')?.block.text ?? '';
      const texts = changesIn(example, printed).flatMap((change) => withChange(source, example.block, change) ?? []);
      return draw(texts, 1, random).map((text) => ({
        path: relative(root, page.source.diskPath),
        line: example.block.line,
        text,
      }));
    });
  });
  const mutants = draw(targets, Number(process.env.MUTANTS ?? 30), random).map(({ path, line, text }) => {
    const copy = folderWith();
    cpSync(root, copy, { recursive: true });
    // Half a minute of fuzzing would show nothing that two seconds do not.
    return {
      path,
      line,
      file: join(
        writeFiles(copy, { 'docproof.json': {}, [path]: text.replaceAll('-fuzztime 30s', '-fuzztime 2s') }),
        path,
      ),
    };
  });
  const { examples } = await checkJson(mutants.map(({ file }) => file));
  const missed = mutants.filter(
    (mutant) => !examples.some(({ file, status }) => file === mutant.file && status === 'failed'),
  );
  console.log(
    `${mutants.length - missed.length} of ${mutants.length} mutants caught; missed:`,
    missed.map(({ path, line }) => `${basename(path)}:${line}`),
  );
  expect(missed.length / mutants.length).toBeLessThanOrEqual(0.1);
});
