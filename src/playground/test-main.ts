import { outputComment, withoutComments } from '../examples/go-source.ts';
import { isTestFile, type LocalPackage } from './packages.ts';

const functions = /^func ((Test|Benchmark|Fuzz|Example)(?!\p{Ll})[\p{L}\d_]*)\(([^)]*)\)/gmu;

/** The `main` package that `go test` would write for some test packages. */
export function testMainFor(packages: LocalPackage[]): LocalPackage {
  const tables: Record<string, string[]> = { Test: [], Benchmark: [], Fuzz: [], Example: [] };
  let start = 'os.Exit(m.Run())';
  const imports = packages.map(({ importPath, files }, index) => {
    let alias = '_';
    for (const { text } of files.filter(isTestFile)) {
      for (const { 1: name = '', 2: kind = '', 3: parameters = '', index: at } of withoutComments(text).matchAll(
        functions,
      )) {
        const expected = kind === 'Example' ? outputComment(/^.*?^\}/ms.exec(text.slice(at))?.[0] ?? '') : undefined;
        if (kind === 'Example' && !expected) continue;
        alias = `p${index}`;
        const output = expected ? `, ${JSON.stringify(`${expected.lines.join('\n')}\n`)}, ${expected.unordered}` : '';
        if (parameters.includes('testing.M'))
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
