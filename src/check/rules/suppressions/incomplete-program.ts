import { compilerErrorsIn, positionIn } from '../../compare/go-output.ts';
import type { SuppressionRule } from '../rule.ts';

export const incompleteProgram: SuppressionRule = {
  name: 'incomplete-program',
  doc: `Suppresses the compiler's errors in a block that is only a part of a program, and that may use what the other parts
declare. The block keeps what the type checker has proved. It also covers an included file whose package does not load.`,
  example: `~~~go
package main

func dim() { fmt.Println("dim") }
~~~`,
  compileError({ program, output, missing, missesOwnPackage }) {
    const { isTentative, isIncluded, passedTypes, hasUnknownNames } = program ?? {};
    const because = compilerErrorsIn(output)[0] ?? output[0] ?? '';
    // Where Go names no line of any file, it is the module that does not load.
    if (isTentative || (isIncluded && !output.some(positionIn))) return { because };
    return passedTypes && hasUnknownNames && (missing.length === 0 || missesOwnPackage) ? { because } : undefined;
  },
};
