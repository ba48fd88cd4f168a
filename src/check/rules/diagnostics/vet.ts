import type { Rule } from '../rule.ts';
import { compilerError } from './compile.ts';

export const vet: Rule = {
  name: 'vet',
  severity: 'error',
  doc: 'Reports what `go vet` finds in a whole program that is marked as Go.',
  example: `~~~go
package main

func main() {
	n := 1
	n = n
	println(n)
}
~~~`,
  check: {
    compile: ({ block, vet = [] }) =>
      vet
        .filter((position) => position.block === block)
        .map(compilerError)
        .map((error) => ({ ...error, message: `go vet: ${error.message}` })),
  },
};
