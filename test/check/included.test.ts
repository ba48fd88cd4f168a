import { expect, test } from 'vitest';
import { kilnWith } from '../support/kiln.ts';
import { checkJson, fence, header, writeFiles } from '../support/project.ts';

const snippet = (name) => fence('go', `--8<-- "${name}"`);
const examples = (hours) => `package kiln_test

import (
	"fmt"
	"testing"

	"example.com/kiln/v3"
)

func TestNeedsAnOven(t *testing.T) { t.Fatal("no page shows this") }

func ExampleHours() {
	fmt.Println(kiln.Hours(trays))
	// Output: ${hours}
}
`;
const main = (call) => `package main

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
    'more_test.go': 'package kiln_test\n\nconst trays = 2\n',
    '_examples/go.mod':
      'module examples\n\ngo 1.21\n\nrequire example.com/kiln/v3 v3.0.0\n\nreplace example.com/kiln/v3 => ../\n',
    '_examples/bake/main.go': main('Hours(1)'),
    '_examples/bake/report.go': 'package main\n\nfunc report(hours int) {}\n',
    'docs/a.md': `${header({ Template: true })}{{code "example_test.go" "ExampleHours"}}\n\n${snippet('_examples/bake/main.go:use')}`,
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
