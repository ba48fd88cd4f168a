import { excerptOf } from '../../compare/go-output.ts';
import { compileOrNothing, regexpIn } from '../../compare/matcher.ts';
import type { Difference, ProgramFact } from '../../facts.ts';
import { atCommand, commandDifference, describeExit, firstWrongLine, helpForProgram, wrongLines } from '../commands.ts';
import type { Reported, Rule } from '../rule.ts';

export const output: Rule = {
  name: 'output',
  severity: 'error',
  doc: `Reports a command or program that does not print what the page shows. If the new output is right,
[\`--update\`](examples.md) writes it into the page.`,
  example: `~~~console
$ echo on
off
~~~`,
  check: {
    command(fact, context) {
      const { step, status, mismatch, difference } = fact;
      if (mismatch !== 'output' || !difference) return undefined;
      const hasOtherStatus = status !== (step.status ?? 0);
      const broken = step.output.find(
        (line) => regexpIn(line) !== undefined && !compileOrNothing(regexpIn(line) ?? ''),
      );
      return atCommand(fact, context, {
        message: `the output differs from the page${hasOtherStatus ? `, and ${describeExit(fact)}` : ''}`,
        subject: [...wrongLines(difference), ...(hasOtherStatus ? [`[${status}]`] : [])].join('\n') || undefined,
        help: broken && `This is no Go regexp: ${broken}`,
        ...commandDifference(fact, difference),
      });
    },
    program(fact) {
      const { pattern, difference, printed } = fact;
      if (!pattern) return difference && programDifference(fact, difference);
      const message = pattern.isRegexp
        ? `the ${pattern.stream} does not match ${JSON.stringify(pattern.text)}, as the comment above it asks`
        : `the "${pattern.stream}" of the comment above it is no Go regexp`;
      return { message, subject: pattern.text, help: helpForProgram(fact), details: { output: excerptOf(printed) } };
    },
  },
};

function programDifference(fact: ProgramFact, difference: Difference): Reported {
  const { start, shownFrom, linePrefix, outputBlock, isFollowed } = fact.expected ?? {};
  const shownIn =
    start === undefined ? fact.name.replace(/\.go$/, '.out') : outputBlock ? 'the page' : 'the Output comment';
  // New lines can be written only into a .out file, or where it is known how a line of the comment begins.
  const mayUpdate = start === undefined || linePrefix !== undefined;
  const line =
    start === undefined ? undefined : (firstWrongLine(difference, mayUpdate ? shownFrom : undefined) ?? start);
  const followed = 'As go vet demands of an Example, no other comment may follow the Output comment.';
  return {
    message: `the output differs from ${shownIn}`,
    subject: wrongLines(difference).join('\n') || undefined,
    help: helpForProgram(fact, isFollowed ? followed : undefined),
    at: { ...(outputBlock && { block: outputBlock.index }), line: line === undefined ? undefined : line + 1 },
    details: {
      command: `go run ${fact.name}`,
      difference: difference.lines,
      update: mayUpdate ? { from: shownFrom ?? 0 } : undefined,
    },
  };
}
