import type { Rule } from '../rule.ts';

export const shellSyntax: Rule = {
  name: 'shell-syntax',
  severity: 'error',
  doc: 'Reports a command that bash cannot parse, or a line of a transcript that comes before any command.',
  example: `~~~console
$ echo "on
~~~`,
  check: {
    transcript({ strayLine }) {
      if (strayLine === undefined) return undefined;
      const help = 'Start a command with "$ ", and a comment with "#".';
      return { message: 'this line comes before any command', help, at: { line: strayLine + 1 } };
    },
    command({ step, trouble, printed }) {
      if (trouble !== 'syntax') return undefined;
      const complaint = /bash: (?:warning: )?(.*)/.exec(printed.join('\n'))?.[1] ?? 'syntax error';
      return {
        message: `bash cannot parse the command: ${complaint}`,
        help: 'Close its quotes, brackets and heredocs before the next prompt.',
        at: { line: step.start + 1 },
        details: { command: step.command },
      };
    },
  },
};
