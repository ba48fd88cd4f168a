import { exampleOutput } from '../examples/go-syntax/output-comment.ts';
import { testFunctionsOf } from '../examples/go-syntax/source.ts';
import { isTestFile, type LocalPackage } from './packages.ts';

/** The `main` package that `go test` would write for some test packages. */
export function testMainFor(packages: LocalPackage[]): LocalPackage {
  const tables: Record<string, string[]> = { Test: [], Benchmark: [], Fuzz: [], Example: [] };
  let start = 'os.Exit(m.Run())';
  const imports = packages.map(({ importPath, files }, index) => {
    let alias = '_';
    for (const { text } of files.filter(isTestFile)) {
      for (const { name, kind } of testFunctionsOf(text)) {
        const expected = kind === 'Example' ? exampleOutput(text, name) : undefined;
        if (kind === 'Example' && !expected) continue;
        alias = `p${index}`;
        const output = expected ? `, ${JSON.stringify(`${expected.lines.join('\n')}\n`)}, ${expected.unordered}` : '';
        if (kind === 'TestMain')
          start = `${alias}.TestMain(m)\nos.Exit(int(reflect.ValueOf(m).Elem().FieldByName("exitCode").Int()))`;
        else tables[kind]?.push(`{"${name}", ${alias}.${name}${output}}`);
      }
    }
    return `${alias} "${importPath}"`;
  });
  const table = (type: string, kind: string): string => `[]testing.Internal${type}{${tables[kind]?.join(', ')}}`;
  const text = `package main
import (
${['"os"', '"reflect"', '"testing"', '"testing/internal/testdeps"', ...imports].join('\n')}
)
var _ reflect.Type
func main() {
m := testing.MainStart(testdeps.TestDeps{}, ${table('Test', 'Test')}, ${table('Benchmark', 'Benchmark')}, ${table('FuzzTarget', 'Fuzz')}, ${table('Example', 'Example')})
${start}
}
`;
  const { folder = '', language = '', importPath = '' } = packages[0] ?? {};
  return { importPath: `${importPath}.test`, folder, language, files: [{ path: `${folder}/_testmain.go`, text }] };
}
