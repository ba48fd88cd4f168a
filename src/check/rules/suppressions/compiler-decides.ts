import { causes } from '../../../examples/causes.ts';
import type { FactOf } from '../../facts.ts';
import { isWrongName } from '../names.ts';
import type { CheckedFact, SuppressionRule } from '../rule.ts';

export const compilerDecides: SuppressionRule = {
  name: 'compiler-decides',
  doc: `Suppresses what the type checker finds in a block alone, where Go compiles the block with the rest of its package or
module. A name that a library lacks is still reported, unless Go accepts the file.`,
  example: `~~~go file=lamp.go
package lamp

var watts = []int{
~~~

~~~go file=lamp.go append
	40, 60,
}
~~~`,
  typeError({ reported, compiledAs, compiled, fragment, code }) {
    if (reported.isNonBlocking || (fragment.mustNotCompile && compiledAs !== 'included')) return undefined;
    if (compiledAs !== 'included' && compiled && leavesItToTypes(compiled)) return undefined;
    const hasDecided = compiled && !compiled.diagnostics.some(({ suppression }) => suppression);
    const decides = hasDecided || compiledAs === 'included' || (compiledAs === 'file' && !isWrongName(reported));
    return decides ? { because: code } : undefined;
  },
};

/** Whether Go could not compile a block for a reason outside the page, so that the type checker's result is all there is. */
export function leavesItToTypes({ fact, diagnostics: [first] }: CheckedFact<FactOf<'compile'>>): boolean {
  const { file, isCompiled } = fact;
  if (isCompiled || !first?.suppression) return false;
  const cause = first.suppression.reason?.cause;
  return !file || (cause !== undefined && cause.kind !== causes.earlierFailure.kind && !file.isAmbiguous);
}
