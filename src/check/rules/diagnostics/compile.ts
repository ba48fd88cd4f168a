import type { OutputPosition } from '../../../core/diagnostic.ts';
import { helpFor, lacksModules } from '../../../examples/causes.ts';
import { isStandard } from '../../../examples/go-syntax/source.ts';
import { withoutPosition } from '../../compare/go-output.ts';
import type { Fact, FactOf } from '../../facts.ts';
import type { Reported, Rule, Unlocated } from '../rule.ts';

export const compile: Rule = {
  name: 'compile',
  severity: 'error',
  doc: `Reports code that Go does not compile where the page puts it. If the type checker finds the same mistake in the
block alone, it is reported under that rule's name, such as \`type-error\`; a setting or comment for \`compile\` covers it too.`,
  example: `~~~go file=lamp.go
package lamp

var watts = rated
~~~`,
  check: {
    compile(fact) {
      const { isCompiled, mustFail, file, missing, output, positions } = fact;
      const [what, own] = [file?.name ?? 'it', ownPositions(fact)];
      const help = missing.length > 0 && !missing.some(isStandard) ? helpFor(lacksModules(missing)) : undefined;
      const whole = (message: string): Reported => ({
        message,
        subject: missing.join(' ') || undefined,
        help,
        details: { output, positions: file && positions },
      });
      if (isCompiled) return undefined;
      if (mustFail) return failsAsMarked(fact) ? undefined : whole(`${what} fails before its own code is compiled`);
      const errors = own.filter(({ column }) => column !== undefined);
      if (errors.length > 0) return errors.map((error) => ({ ...compilerError(error), help }));
      return whole(`${what} does not compile${file?.isEdit && positions.length > own.length ? ' after it' : ''}`);
    },
    parse({ block, name, parses, error }) {
      if (error) return error.block === block ? compilerError(error) : undefined;
      return parses ? undefined : { message: `${name} does not parse` };
    },
    program({ mismatch, printed }) {
      if (mismatch === 'no-main') return { message: 'it is to be run, but has no func main in package main' };
      return mismatch === 'no-link' ? { message: 'it does not link', details: { output: printed } } : undefined;
    },
  },
};

export function compilerError({ block, line, column = 1, text }: OutputPosition): Omit<Unlocated, 'rule'> {
  return { message: withoutPosition(text), at: { block, line, column } };
}

export function ownPositions({ segment, block, positions }: FactOf<'compile'>): OutputPosition[] {
  return positions.filter((each) => each.segment === segment && each.block === block);
}

/** A block that is marked `compile_fail` must be rejected for its own code, and not for a package that is missing. */
export function failsAsMarked(fact: FactOf<'compile'>): boolean {
  return fact.mustFail === true && !fact.isCompiled && ownPositions(fact).length > 0 && fact.missing.length === 0;
}

/** The errors in blocks of this page that made a command fail, or that kept another block from compiling. */
export function errorsInOtherBlocks(fact: Fact): Unlocated[] {
  const onPage = 'positions' in fact ? fact.positions.filter(({ segment }) => segment === fact.segment) : [];
  const isElsewhere = fact.kind === 'compile' && !fact.isCompiled && !fact.mustFail && ownPositions(fact).length === 0;
  const errors = onPage.filter(({ block, column }) =>
    fact.kind === 'command' ? column !== undefined && !fact.isBackground : isElsewhere && block === onPage[0]?.block,
  );
  return errors.map((error) => ({ ...compilerError(error), rule: compile.name }));
}
