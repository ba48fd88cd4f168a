import { causes } from '../../../examples/causes.ts';
import { calls, commandsIn } from '../../../examples/shell/syntax.ts';
import { readsFiles } from '../divergence.ts';
import type { CommandFacts, ExcuseRule } from '../rule.ts';

const aboutMachine =
  /^(which|whereis|type|command|uname|whoami|id|hostname|date|env|printenv|ps|pgrep|df|du|free|nproc|uptime|lsof|netstat|ss|ldd|file|stat|history|tar|size|nm|objdump|readelf|strace)$/;

function isAboutMachine(command: string, pageWords: string[]): boolean {
  const [name, verb, ...variables] = commandsIn(command).at(-1) ?? [];
  const isSetByPage = (variable: string): boolean => pageWords.some((word) => word.startsWith(`${variable}=`));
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

/** It shows the machine that it is run on. */
export const machine: ExcuseRule<CommandFacts> = {
  name: 'machine',
  excuse({ step: { command }, pageWords, hasMadeNothing }) {
    const excuse = (note: string) => ({ because: command, reason: { note, cause: causes.machine } });
    if (isAboutMachine(command, pageWords)) return excuse('it shows the machine that it is run on');
    const showsHome = hasMadeNothing && (readsFiles(command) || /\$[A-Z{]/.test(command));
    return showsHome ? excuse('it shows files or settings that the page has not made') : undefined;
  },
};
