import { causes } from '../../../examples/causes.ts';
import { compilerErrorsIn } from '../../compare/go-output.ts';
import type { SuppressionRule } from '../rule.ts';

export const typedInput: SuppressionRule = {
  name: 'typed-input',
  doc: 'Suppresses the failure of a command whose program reads what the reader types, where the page does not show that input.',
  example: `~~~go file=main.go
package main

import "fmt"

func main() {
	var watts int
	fmt.Scan(&watts)
	fmt.Println(60 / watts)
}
~~~

~~~
$ go run main.go
~~~`,
  guessedCommand: ({ step, printed }) =>
    step.awaitsInput && step.stdin === undefined && compilerErrorsIn(printed).length === 0
      ? { because: step.command, reason: { note: 'its program waits for typed input', cause: causes.interactive } }
      : undefined,
};
