import { formatDuration } from '../../../core/duration.ts';
import { excerptOf } from '../../compare/go-output.ts';
import type { RunResult } from '../../facts.ts';
import { outputLimitBytes } from '../../sandbox/shell.ts';
import type { Reported, Rule } from '../rule.ts';

export const limit: Rule = {
  name: 'limit',
  severity: 'error',
  doc: 'Reports a command or program that was stopped because it passed its time, or another [limit](isolation.md#limits).',
  example: `~~~console timeout=100ms
$ sleep 60
~~~`,
  check: {
    command: (fact) => stopped(fact, fact.step.command, fact.step.start + 1),
    program: (fact) => stopped(fact, `go run ${fact.name}`),
    limit: ({ limit, text }) => ({
      message: `the page's programs were stopped at the limit of ${text}`,
      subject: limit,
      help: `If they need more, raise it in docproof.json: "limits": {"${limit}": …}`,
    }),
  },
};

function stopped({ trouble, timeout, printed }: RunResult, command: string, line?: number): Reported | undefined {
  if (!trouble || trouble === 'syntax') return undefined;
  const messages = {
    timeout: `the command timed out after ${formatDuration(timeout)}`,
    overflow: `the command printed more than the output limit of ${outputLimitBytes / 1024 / 1024} MiB`,
    limit: 'the command was stopped at a limit',
  };
  const help = 'Give a slow block timeout=5m. Mark a server\'s block "console background".';
  return {
    message: messages[trouble],
    subject: trouble,
    help: trouble === 'timeout' ? help : undefined,
    at: { line },
    details: { command, output: excerptOf(printed, 5) },
  };
}
