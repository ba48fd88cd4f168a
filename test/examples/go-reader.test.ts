import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Cache } from '../../src/core/cache.ts';
import { parseGo } from '../../src/core/go-tree.ts';
import { exampleOutput } from '../../src/examples/go-syntax/output-comment.ts';
import {
  declaredNames,
  hasElision,
  hasMain,
  importsOf,
  looksLikeGo,
  packageOf,
  testFunctionsOf,
} from '../../src/examples/go-syntax/source.ts';
import { runHostGo } from '../../src/go/host-go.ts';
import { folderWith, sharedCache } from '../support/project.ts';

// Text that looks like what the reader looks for, in places where it means nothing.
const decoy = fc.constantFrom(
  '// func main() {}',
  '/* package other\nimport "decoy"\n*/',
  'var _ = `\nimport "decoy"\nfunc main() {}\n...\n`',
  'var _ = "// \\" func TestDecoy(t *testing.T) {"',
  "var _ = '\"'",
  'var _ = true /* … */',
);
const statement = fc.constantFrom(
  'done := false',
  'for range 3 {\n}',
  'f(list...)',
  'x := [...]int{1}',
  'switch v := x.(type) {\ncase int:\nreturn\ndefault:\n_ = v\n}',
  'go func() { c <- m[k] }()',
  'main := T[int]{a: 1} /* why */',
  'if a := b; a < c && !d {\n} else {\n}',
);
const body = fc.array(statement, { maxLength: 3 }).map((list) => `{\n${list.join('\n')}\n}`);
const declaration = fc.oneof(
  decoy.map((text) => ({ text, names: text.startsWith('var') ? ['_'] : [] })),
  fc
    .tuple(
      fc.constantFrom(
        ['func main()', 'main'],
        ['func (t *T[K]) main()', 'T.main'],
        ['func Größe[K ~int | string](k ...K)', 'Größe'],
        ['func TestA(t *testing.T)', 'TestA', true],
        ['func Testify(t *testing.T)', 'Testify'],
        ['func\nExampleB()', 'ExampleB', true],
        ['func FuzzC(\nf *testing.F,\n)', 'FuzzC', true],
      ),
      body,
    )
    .map(([[head, name, isTest], block]) => ({ text: `${head} ${block}`, names: [name], isTest })),
  fc.constant({ text: 'type (\nA struct{ b int }\nC = A\n)', names: ['A', 'C'] }),
  fc.constant({ text: 'const d, e = 1, 2', names: ['d', 'e'] }),
);
const imports = fc.constantFrom(
  ['', []],
  ['import "a"; import x `b/c`', ['a', 'b/c']],
  ['import (\n_ "a" // "decoy"\n. "d"\n)', ['a', 'd']],
);
const file = fc
  .record({
    lead: fc.constantFrom('', '// package other\n', '/* x */ '),
    name: fc.constantFrom('main', 'é'),
    imports,
    parts: fc.array(declaration, { maxLength: 5 }),
  })
  .map((made) => ({
    ...made,
    text: `${made.lead}package ${made.name}\n${made.imports[0]}\n${made.parts.map(({ text }) => text).join('\n')}\n`,
  }));
const files = fc.sample(file, { seed: 1, numRuns: 200 });

function rejectedByGofmt(texts) {
  const folder = folderWith(Object.fromEntries(texts.map((text, index) => [`f${index}.go`, text])));
  const gofmt = join(execFileSync('go', ['env', 'GOROOT'], { encoding: 'utf8' }).trim(), 'bin/gofmt');
  const { stderr } = spawnSync(gofmt, ['-e', '-l', '.'], { cwd: folder, encoding: 'utf8' });
  return texts.map((_, index) => new RegExp(`^f${index}\\.go:`, 'm').test(stderr));
}

test('reads what gofmt -e accepts without an error, and is not misled by comments and strings', () => {
  expect(rejectedByGofmt(files.map(({ text }) => text))).not.toContain(true);
  for (const { text, name, imports, parts } of files) {
    const names = parts.flatMap((part) => part.names);
    expect(
      [
        parseGo(text).errors,
        packageOf(text),
        importsOf(text).map(({ path }) => path),
        declaredNames(text),
        hasMain(text),
        hasElision(text),
        testFunctionsOf(text).map((each) => each.name),
      ],
      text,
    ).toEqual([
      [],
      name,
      imports[1],
      names,
      name === 'main' && names.includes('main'),
      false,
      parts.flatMap((part) => (part.isTest ? part.names : [])),
    ]);
  }
});

test('agrees with gofmt -e on files that have lost a bracket', () => {
  const picks = fc.sample(fc.nat(), { seed: 2, numRuns: files.length });
  const damaged = files.flatMap(({ text }, index) => {
    const brackets = [...text.matchAll(/[(){}[\]]/g)];
    const at = brackets[picks[index] % brackets.length]?.index;
    return at === undefined ? [] : [text.slice(0, at) + text.slice(at + 1)];
  });
  const rejected = rejectedByGofmt(damaged);
  expect(new Set(rejected).size).toBe(2);
  expect(damaged.map((text) => [text, parseGo(text).errors.length > 0])).toEqual(
    damaged.map((text, index) => [text, rejected[index]]),
  );
});

test("reads an Example's output as go/doc does", async () => {
  const line = fc.constantFrom(
    'f()',
    '',
    '// a',
    '// Output:',
    '// output: b',
    '//Unordered output: c',
    'f() // Output: d',
    'f() // e',
    '/* Output: g */',
    '/*\nOutput:\nh\n*/',
    'f("// Output: i")',
  );
  const bodies = fc.sample(fc.array(line, { minLength: 1, maxLength: 4 }), { seed: 3, numRuns: 300 });
  const source = `package p\n${bodies.map((lines, index) => `func ExampleN${index}() {\n${lines.join('\n')}\n}\n`).join('')}`;
  const oracle = `package main
import ("encoding/json"; "go/doc"; "go/parser"; "go/token"; "os")
func main() {
	file, _ := parser.ParseFile(token.NewFileSet(), "p.txt", nil, parser.ParseComments)
	found := map[string]any{}
	for _, e := range doc.Examples(file) {
		if e.Output != "" || e.EmptyOutput { found[e.Name] = []any{e.Output, e.Unordered} }
	}
	json.NewEncoder(os.Stdout).Encode(found)
}`;
  const cwd = folderWith({ 'p.txt': source, 'oracle.go': oracle });
  const found = JSON.parse(await runHostGo('go', ['run', 'oracle.go'], { cache: new Cache(sharedCache), cwd }));
  expect(Object.keys(found).length).toBeGreaterThan(100);
  const tidy = (text) =>
    text
      .split('\n')
      .map((each) => each.trim())
      .join('\n')
      .trim();
  bodies.forEach((lines, index) => {
    const [ours, theirs] = [exampleOutput(source, `ExampleN${index}`), found[`N${index}`]];
    expect(ours && [tidy(ours.lines.join('\n')), ours.unordered], lines.join('\n')).toEqual(
      theirs && [tidy(theirs[0]), theirs[1]],
    );
  });
});

test.each([
  ['x := 1', true],
  ['fmt.Println("a")', true],
  ['if ok {\n\t...\n}', true],
  ['// A remark.', true],
  ['func broken( {\n}', true],
  ['GOOS=linux', false],
  ['if you like, go on (or not)', false],
  ['package main is not in std', false],
  ['see https://example.com/a', false],
  ['ok  \texample.com/m\t(cached)', false],
  ['{"a": 1}', false],
])('whether %j looks like Go', (text, expected) => {
  expect(looksLikeGo(text)).toBe(expected);
});
