import { nearest, typosBetween } from '../../../core/nearest.ts';
import type { CallRule } from '../rule.ts';

/** By the words before them. A test holds these against `go help`. */
export const subcommands: Record<string, string[]> = {
  go: 'bug build clean doc env fix fmt generate get help install list mod run telemetry test tool version vet work'.split(
    ' ',
  ),
  'go mod': 'download edit graph help init tidy vendor verify why'.split(' '),
  'go work': 'edit help init sync use vendor'.split(' '),
};

/** The go command has no such subcommand. */
export const goSubcommand: CallRule = {
  name: 'go-subcommand',
  find({ words, isSure }) {
    const depth = subcommands[`go ${words[0]}`] ? 1 : 0;
    const [command, verb = ''] = [['go', ...words.slice(0, depth)].join(' '), words[depth]];
    const known = subcommands[command] ?? [];
    if (!/^[a-z]+$/.test(verb) || known.includes(verb)) return [];
    const meant = nearest(verb, known, verb.length > 5 ? 2 : 1);
    // "go modules" and "go tests" are English.
    const isTypo = meant && verb !== `${meant}s` && (words.length > 1 || verb.length > 4);
    const message = `there is no command ${command} ${verb}`;
    const help = meant ? `Did you mean ${command} ${meant}?` : `See: ${command.replace('go', 'go help')}`;
    const isOnlySlip = meant && known.filter((each) => typosBetween(verb, each) === 1).join() === meant;
    return isSure || isTypo ? [{ message, help, respelling: isOnlySlip ? [verb, meant] : undefined }] : [];
  },
};
