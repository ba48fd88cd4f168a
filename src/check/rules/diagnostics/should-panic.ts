import { excerptOf } from '../../compare/go-output.ts';
import { helpForProgram } from '../commands.ts';
import type { Rule } from '../rule.ts';

export const shouldPanic: Rule = {
  name: 'should-panic',
  severity: 'error',
  doc: 'Reports a block that is marked `should_panic` and does not panic.',
  example: `~~~go should_panic
package main

func main() {}
~~~`,
  check: {
    program(fact) {
      if (fact.mismatch !== 'no-panic') return undefined;
      const message = 'it does not panic, but is marked should_panic';
      return { message, help: helpForProgram(fact), details: { output: excerptOf(fact.printed) } };
    },
  },
};
