import { nearest, typosBetween } from '../../../core/nearest.ts';
import { atCall } from '../at-call.ts';
import type { Rule } from '../rule.ts';

/** The subcommands of `go`, `go mod` and `go work`. A test checks these lists against `go help`. */
export const subcommands: Record<string, string[]> = {
  go: 'bug build clean doc env fix fmt generate get help install list mod run telemetry test tool version vet work'.split(
    ' ',
  ),
  'go mod': 'download edit graph help init tidy vendor verify why'.split(' '),
  'go work': 'edit help init sync use vendor'.split(' '),
};

export const goSubcommand: Rule = {
  name: 'go-subcommand',
  severity: 'error',
  explainsFailure: true,
  doc: `Reports a subcommand that the go command does not have. Outside a shell block, only a typo of a real one is
reported, because "go" is also an English word.`,
  example: `~~~sh
go mod tiddy
~~~`,
  check: {
    'go-call'(call) {
      const { words, isAmongCommands } = call;
      const depth = subcommands[`go ${words[0]}`] ? 1 : 0;
      const [command, verb = ''] = [['go', ...words.slice(0, depth)].join(' '), words[depth]];
      const known = subcommands[command] ?? [];
      if (!/^[a-z]+$/.test(verb) || known.includes(verb)) return undefined;
      const meant = nearest(verb, known, verb.length > 5 ? 2 : 1);
      // "go modules" and "go tests" are English.
      const isTypo = meant && verb !== `${meant}s` && (words.length > 1 || verb.length > 4);
      if (!isAmongCommands && !isTypo) return undefined;
      const message = `there is no command ${command} ${verb}`;
      const help = meant ? `Did you mean ${command} ${meant}?` : `See: ${command.replace('go', 'go help')}`;
      const isOnlyCandidate = known.filter((each) => typosBetween(verb, each) === 1).join() === meant;
      return atCall(call, { message, help, subject: verb }, isOnlyCandidate ? meant : undefined);
    },
  },
};
