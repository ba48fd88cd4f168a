import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { runHostGo } from '../../src/go/host-go.ts';
import { goCommandOf } from '../../src/go/toolchains.ts';
import { fewOrAll } from '../support/extent.ts';
import { cache, checkPages, fixtures, marked, toolchain } from './support.ts';

const statuses = (verdicts) => verdicts.map(({ status, proof }) => proof ?? status);

test('a free name takes the type that other pages agree on', async () => {
  const context = { ...marked('s := kiosk.Open()', 'func fill(s *kiosk.Shop) {}'), report: false };
  const [none, verdicts] = await checkPages([context, marked('s.Count("tea")', 's.Count()', 's.Demolish()')]);
  expect(none).toEqual([]);
  expect(statuses(verdicts)).toEqual(['types', 'failed', 'failed']);
});

test('a name on which the site disagrees stays unknown', async () => {
  const context = marked('s := kiosk.Open()', 's := kiosk.Open()', 's := time.Now()', 'var s bytes.Buffer');
  const [, [verdict]] = await checkPages([context, marked('s.Demolish()')]);
  expect(verdict).toMatchObject({ status: 'passed', proof: 'syntax', unknown: ['s'] });
});

test('only the page that writes a package can import it, and its own errors are not reported', async () => {
  const text = 'package greet\n\nimport "strings"\n\nfunc Loud(s string) *strings.Reader { return oops }\n';
  const packages = [{ importPath: 'example.org/greet', files: [{ name: 'greet.go', text }] }];
  const importing = 'import "example.org/greet"\n\ngreet.Loud("a").Len()';
  const [own, [other]] = await checkPages([{ ...marked(importing, 'greet.Loud(1)'), packages }, marked(importing)]);
  expect(statuses(own)).toEqual(['types', 'failed']);
  expect(other.missingImports).toEqual(['example.org/greet']);
});

test('a package that a listed module lacks may be in another module', async () => {
  const pages = [marked('import "example.com/kiosk/extras"', 'stock.Level("tea")')];
  const [[lacking, found]] = await checkPages(pages, { place: { project: [], listed: ['example.com/kiosk'] } });
  expect(lacking).toMatchObject({ status: 'passed', missingImports: ['example.com/kiosk/extras'] });
  expect(found.proof).toBe('types');
});

test('the language version decides what is Go', async () => {
  const pages = [marked('func first[T any](all []T) T { return all[0] }')];
  expect(statuses((await checkPages(pages, { language: '1.17' }))[0])).toEqual(['failed']);
  expect(statuses((await checkPages(pages, { language: '1.999' }))[0])).toEqual(['types']);
});

test('a fragment with an Output comment becomes a program with the positions of its block', async () => {
  const text = [
    'import "os"',
    'n := double(1)',
    'func double(n int) int { return 2 * n }',
    'n := strings.Repeat("a", double(1))',
    'for i, letter := range n { fmt.Println(string(letter)) }',
    'len(n)',
    '_, _, line, _ := runtime.Caller(0)',
    'fmt.Println(line)',
    '// Output: not read here',
  ].join('\n');
  const others = ['fmt.Println(total)\n// Output: 1', 'fmt.Println(double(2))\n// Output: 4', 'fmt.Println(1)'];
  const [[{ program }, ...rest]] = await checkPages([marked(text, ...others)]);
  expect(rest.map((verdict) => verdict.program)).toEqual([undefined, undefined, undefined]);
  const cwd = mkdtempSync(join(tmpdir(), 'typecheck-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'main.go'), program.files[0].text);
  expect(await runHostGo(goCommandOf(toolchain), ['run', 'main.go'], { cache, cwd })).toBe('a\na\n7\n');
});

test('damaged blocks get verdicts, the same each time, with errors inside the block', async () => {
  const texts = readdirSync(`${fixtures}/pages`).flatMap((name) =>
    [...readFileSync(`${fixtures}/pages/${name}`, 'utf8').matchAll(/```go\n(.*?)\n```/gs)].map(([, text]) => text),
  );
  const scraps = [
    '',
    '...',
    '…',
    '{',
    '}',
    '(',
    ')',
    '[',
    '"',
    '`',
    '/*',
    '\n',
    '\r',
    '\0',
    '.',
    ',',
    '_',
    'func',
    'é',
  ];
  const damaged = fc
    .tuple(fc.constantFrom(...texts), fc.nat(), fc.nat(6), fc.constantFrom(...scraps))
    .map(([text, at, cut, scrap]) => text.slice(0, at % text.length) + scrap + text.slice((at % text.length) + cut));
  const page = marked(
    '',
    '('.repeat(50_000),
    'x'.repeat(300_000),
    ...fc.sample(damaged, { seed: 1, numRuns: fewOrAll(60, 500) }),
  );
  const [[verdicts], [again]] = await Promise.all([checkPages([page]), checkPages([page])]);
  expect(again).toEqual(verdicts);
  expect(verdicts).toHaveLength(page.fragments.length);
  const faulty = page.fragments.filter(({ text }, index) => {
    const { note = '', diagnostics = [] } = verdicts[index];
    const isAstray = ({ line, column, message }) =>
      !(column <= text.split('\n')[line - 1]?.length + 1) || /___|docproof|\n/.test(message);
    return /gave up|cannot read/.test(note) || diagnostics.some(isAstray);
  });
  expect(faulty).toEqual([]);
});
