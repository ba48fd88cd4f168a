import { causes } from '../../../examples/causes.ts';
import { calls, commandsIn } from '../../../examples/shell/syntax.ts';
import { readsFiles } from '../../compare/programs.ts';
import type { SuppressionReason, SuppressionRule } from '../rule.ts';

const aboutMachine =
  /^(which|whereis|type|command|uname|whoami|id|hostname|date|env|printenv|ps|pgrep|df|du|free|nproc|uptime|lsof|netstat|ss|ldd|file|stat|history|tar|size|nm|objdump|readelf|strace)$/;

function isAboutMachine(command: string, pageVariables: string[]): boolean {
  const [name, verb, ...variables] = commandsIn(command).at(-1) ?? [];
  const isSetByPage = (variable: string): boolean => pageVariables.includes(variable);
  if (name === 'go' && verb === 'env' && variables.length > 0 && variables.every(isSetByPage)) return false;
  return (
    calls(command, aboutMachine) ||
    calls(command, /^ls$/, /^-\w*[ls]/) ||
    calls(command, /^go$/, /^(env|doc|help|tool|version|-x|-n|-work|-gcflags.*)$/) ||
    /^\s*time\b/.test(command) ||
    commandsIn(command).some(([name = '', ...args]) =>
      args.some(
        (word) =>
          /^\/(usr|etc|proc|sys|opt|var|bin)\b/.test(word) || (/^--?version$/.test(word) && !/^go$|\//.test(name)),
      ),
    )
  );
}

export const machine: SuppressionRule = {
  name: 'machine',
  doc: `Suppresses the failure of a command that shows the machine on which it runs, as \`which\`, \`ls -l\` and \`go env\` do.
It also covers an unmarked file that cannot be written where the page puts it.`,
  example: `~~~
$ go env GOROOT
/opt/go
~~~`,
  guessedCommand({ step: { command }, surroundings }) {
    if (isAboutMachine(command, surroundings?.pageVariables ?? []))
      return ofMachine(command, 'it shows the machine that it is run on');
    const showsHome = surroundings?.hasMadeNothing && (readsFiles(command) || /\$[A-Z{]/.test(command));
    return showsHome ? ofMachine(command, 'it shows files or settings that the page has not made') : undefined;
  },
  write: ({ path, inferred, failure }) =>
    inferred && failure === 'unwritable' ? ofMachine(path, `${path} cannot be written here`) : undefined,
};

function ofMachine(because: string, note: string): SuppressionReason {
  return { because, reason: { note, cause: causes.machine } };
}
