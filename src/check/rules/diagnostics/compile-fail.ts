import type { Rule } from '../rule.ts';

export const compileFail: Rule = {
  name: 'compile-fail',
  severity: 'error',
  doc: 'Reports a block that is marked `compile_fail` and compiles. Remove the mark, or put the intended error back.',
  example: `~~~go compile_fail
package main

func main() {}
~~~`,
  check: {
    compile: ({ mustFail, isCompiled, file }) =>
      mustFail && isCompiled ? { message: `${file?.name ?? 'it'} compiles, but is marked compile_fail` } : undefined,
  },
};
