import { excerptOf } from '../../compare/go-output.ts';
import { atCommand, commandDifference, describeExit, helpForProgram } from '../commands.ts';
import type { Rule } from '../rule.ts';

export const exitStatus: Rule = {
  name: 'exit-status',
  severity: 'error',
  doc: `Reports a command or program that ends with another status than the page shows. If a command is meant to fail,
end its output with a line such as \`[1]\`.`,
  example: `~~~console
$ false
~~~`,
  check: {
    command(fact, context) {
      const { mismatch, status, difference } = fact;
      if (mismatch === 'hidden-crash') {
        const help = 'A wildcard does not stand for a crash. If it is meant, show a line of it.';
        return atCommand(fact, context, { message: 'the command crashes, and the page does not show it', help });
      }
      if (mismatch !== 'status') return undefined;
      const shown = difference && commandDifference(fact, difference);
      return atCommand(fact, context, { message: describeExit(fact), subject: `[${status}]`, ...shown });
    },
    job: ({ step, status, printed }) => ({
      message: `the background job ends by itself with status ${status}`,
      subject: `[${status}]`,
      at: { line: step.start + 1 },
      details: { command: step.command, output: printed },
    }),
    program(fact) {
      const { mismatch, status, hasPanicked, isTest, isExamples, runComment, printed } = fact;
      if (mismatch !== 'status') return undefined;
      const help = hasPanicked
        ? 'If it is meant to, mark the block should_panic.'
        : `If it is meant to, end its output with "exit status ${status}".`;
      return {
        message: isExamples ? 'an Example fails' : `it exits with status ${status}`,
        subject: isExamples ? undefined : `[${status}]`,
        help: helpForProgram(fact, isTest || runComment ? undefined : help),
        details: { output: excerptOf(printed) },
      };
    },
  },
};
