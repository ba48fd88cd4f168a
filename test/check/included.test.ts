import { expect, test } from 'vitest';
import { kilnWith } from '../support/kiln.ts';
import { checkJson, fence, header, writeFiles } from '../support/project.ts';

const snippet = (name) => fence('go', `--8<-- "${name}"`);
const examples = (hours) => `package kiln_test

import (
	"fmt"
	"os"
	"testing"

	"example.com/kiln/v3"
)

func TestNeedsAnOven(t *testing.T) { t.Fatal("no page shows this") }

func ExampleHours() {
	unit, _ := os.ReadFile("testdata/unit.txt")
	fmt.Println(kiln.Hours(trays), string(unit))
	// Output: ${hours} hours
}
`;
const main = (call) => `//go:build example

package main

import "example.com/kiln/v3"

func main() {
	// --8<-- [start:use]
	report(kiln.${call})
	// --8<-- [end:use]
}
`;

test('included code is compiled with its package and its own module, and a shown Example is run', async () => {
  const repository = kilnWith({
    'example_test.go': examples(6),
    'testdata/unit.txt': 'hours',
    'more_test.go': 'package kiln_test\n\nconst trays = 2\n',
    '_examples/go.mod':
      'module examples\n\ngo 1.21\n\nrequire example.com/kiln/v3 v3.0.0\n\nreplace example.com/kiln/v3 => ../\n',
    '_examples/bake/main.go': main('Hours(1)'),
    '_examples/bake/report.go': '//go:build example\n\npackage main\n\nfunc report(hours int) {}\n',
    'docs/a.md': `${header({ Template: true })}{{code "example_test.go" "ExampleHours"}}\n\n${fence('go', '// main.go\n--8<-- "_examples/bake/main.go:use"')}`,
  });
  const verdicts = async (path) =>
    (await checkJson([path], repository)).examples.map(
      ({ line, proof, errors }) => `${line} ${proof ?? errors[0].message}`,
    );
  expect(await verdicts('docs')).toEqual(['2 ran', '4 compiled']);

  // Only the file beside it shows that the call is wrong.
  writeFiles(repository.cwd, { 'example_test.go': examples(7), '_examples/bake/main.go': main('Kindle()') });
  expect(await verdicts('docs/a.md')).toEqual([
    expect.stringMatching(/^2 it exits with status 1/),
    expect.stringMatching(/^4 cannot use kiln.Kindle/),
  ]);
});

test('an included file can be saved and run, and included output is compared', async () => {
  const program =
    'package main\n\nimport "fmt"\n\nfunc main() {\n\t// #region a\n\tfmt.Println("a")\n\t// #endregion\n\tfmt.Println("b")\n}\n';
  const repository = kilnWith({
    'ex/main.go': program,
    'ex/out.txt': 'stale\n',
    'docs/saved.md': `Save this as \`main.go\`:\n\n${snippet('ex/main.go')}${fence('console', '$ go run main.go\na\nb')}`,
    'docs/part.md': `${snippet('ex/main.go:a')}${fence('text output', 'a')}`,
    'docs/stale.md': `${snippet('ex/main.go')}Output:\n\n${fence('text', '--8<-- "ex/out.txt"')}`,
  });
  const { examples: all } = await checkJson(['docs'], repository);
  expect(all.filter(({ status }) => status !== 'passed').map(({ file, status }) => `${file} ${status}`)).toEqual([
    'docs/stale.md failed',
  ]);
});
