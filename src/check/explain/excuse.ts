import { causes, mendOf, type Reason, varies } from '../../examples/causes.ts';
import { calls, commandsIn } from '../../examples/shell/syntax.ts';
import { hasCrash, showsFailure } from '../compare/failures.ts';
import { isNoise } from '../compare/normalize.ts';
import type { CommandAction } from '../plan/actions.ts';
import { commandsOf } from '../plan/plan-site.ts';
import type { CommandRun } from '../run/judge-command.ts';
import type { BlockId } from '../run/outcome.ts';
import type { Session } from '../run/session.ts';
import { callsForeignProgram, compilerErrorsIn, explains, readsFiles } from './doubts.ts';
import { inventedWord } from './invented-words.ts';
import { type Lack, lackIn } from './lacks.ts';

/** Why a command that went wrong does not show that the page is. `after` is the block with the first cause. */
export interface Excuse extends Reason {
  after?: BlockId;
}

const aboutMachine =
  /^(which|whereis|type|command|uname|whoami|id|hostname|date|env|printenv|ps|pgrep|df|du|free|nproc|uptime|lsof|netstat|ss|ldd|file|stat|history|tar|size|nm|objdump|readelf|strace)$/;

function isAboutMachine(command: string, { scenario }: Session): boolean {
  const [name, verb, ...variables] = commandsIn(command).at(-1) ?? [];
  const isSetByPage = (variable: string): boolean =>
    commandsOf(scenario).some((words) => words.some((word) => word.startsWith(`${variable}=`)));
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

/** What a command complained of, leaving out what the page shows it to say. */
export async function lackOf(
  step: CommandAction,
  { printed, status }: CommandRun,
  session: Session,
): Promise<Lack | undefined> {
  const complaints = printed.filter(
    (line) => (status !== 0 || /^(bash|go|curl|cat|ls): /.test(line)) && !step.output.includes(line),
  );
  return lackIn(step.command, complaints.slice(0, 200).join('\n'), session);
}

/** For a command that docproof only guessed to be one to run. Gives nothing if the page is wrong. */
export async function excuseFor(
  step: CommandAction,
  run: CommandRun,
  lack: Lack | undefined,
  session: Session,
): Promise<Excuse | undefined> {
  const { command, output: shown } = step;
  const { status, printed, trouble } = run;
  if (!lack && (await callsForeignProgram(command, session))) {
    return { note: "it shows a program that is not the page's", cause: causes.machine };
  }
  const isLikelyRight = !inventedWord(
    shown.filter((line) => !isNoise(line)),
    [printed.filter((line) => !isNoise(line))],
    session,
  );
  // Neither the file nor the code that may have replaced it could print what the page shows.
  const isWrongAnyway = !isLikelyRight && status === 0 && shown.length === printed.length;
  // No step of the page could have provided these.
  const isOutside = lack && !lack.isSlip && (lack.cause.imports !== undefined || lack.cause === causes.network);
  const doubt =
    lack?.isSlip && lack.hint
      ? undefined
      : session.doubts.find(
          (each) =>
            explains(each, command, run) &&
            !(each.code && isWrongAnyway) &&
            (!isOutside || each.cause.what === lack.cause.what),
        );
  if (doubt) return { note: doubt.note, cause: doubt.cause, after: doubt.source };
  if (lack) return lack.isSlip ? undefined : lack;
  if (trouble === 'syntax') return { note: 'bash cannot read it as a command', cause: causes.noExample };
  if (step.awaitsInput && step.stdin === undefined && compilerErrorsIn(printed).length === 0) {
    return { note: 'its program waits for typed input', cause: causes.interactive };
  }
  if (trouble) return { note: 'it does not end by itself', cause: causes.endless };

  const fuzzFailure = (lines: string[]): string | undefined =>
    lines.find((line) => line.startsWith('--- FAIL: Fuzz'))?.split(' ')[2];
  if (fuzzFailure(shown) && fuzzFailure(shown) === fuzzFailure(printed) && isLikelyRight) {
    return { note: 'fuzzing finds another input on each run', cause: varies() };
  }
  if (isAboutMachine(command, session))
    return { note: 'it shows the machine that it is run on', cause: causes.machine };
  const hasNothing = session.files.all().length === 0;
  if (hasNothing && (readsFiles(command) || /\$[A-Z{]/.test(command)) && !session.hasMadeFiles) {
    return { note: 'it shows files or settings that the page has not made', cause: causes.machine };
  }
  const wording =
    compilerErrorsIn(printed).length > 0 &&
    shown.some((line) => /\.go:\d+/.test(line)) &&
    !hasCrash(shown.filter((line) => !/\.go:\d+|^FAIL/.test(line)));
  if (wording) return { note: 'it fails to compile as the page says, in other words', cause: causes.machine };
  const isAsBad = status === 0 || showsFailure(shown);
  return step.mayDiffer && isAsBad && isLikelyRight
    ? { note: 'the page says that the output may differ', cause: varies() }
    : undefined;
}

/** For a marked command, which fails all the same: the way to mend it that fits. */
export function hintFor(
  step: CommandAction,
  { printed, trouble }: CommandRun,
  lack: Lack | undefined,
  session: Session,
): string | undefined {
  if (lack?.isSlip) return lack.hint;
  const doubt = session.doubts.find(
    (each) => each.reach === 'code' && explains(each, step.command, { status: 1, printed }),
  );
  if (lack?.cause.subject === 'go.mod')
    return 'Make a module first, with go mod init. A page from the time of GOPATH needs "env": {"GO111MODULE": "off"} on its version.';
  if (lack) return `${lack.note.charAt(0).toUpperCase()}${lack.note.slice(1)}. ${mendOf(lack.cause)}`;
  if (step.awaitsInput && step.stdin === undefined)
    return 'Its input is empty. Give what the reader types, such as stdin="Ada\\n".';
  if (doubt && !trouble) return `An edit above was not applied. ${doubt.cause.mend}`;
  return undefined;
}
