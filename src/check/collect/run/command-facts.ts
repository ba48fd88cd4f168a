import { helpFor } from '../../../examples/causes.ts';
import { isNoise } from '../../compare/normalize.ts';
import { callsForeignProgram, explains } from '../../rules/divergence.ts';
import type { CommandFacts } from '../../rules/rule.ts';
import type { CommandAction } from '../../select/actions.ts';
import { commandsOf } from '../../select/plan-site.ts';
import type { CommandRun } from './compare-command.ts';
import { inventedWord } from './invented-words.ts';
import { lackIn } from './missing.ts';
import type { Session } from './session.ts';

/** Asks the shell all that the excuses may want to know of a command that went wrong. */
export async function factsOf(step: CommandAction, run: CommandRun, session: Session): Promise<CommandFacts> {
  const { command, output } = step;
  // What the page shows it to say is no complaint.
  const complaints = run.printed.filter(
    (line) => (run.status !== 0 || /^(bash|go|curl|cat|ls): /.test(line)) && !output.includes(line),
  );
  const telling = (lines: string[]): string[] => lines.filter((line) => !isNoise(line));
  return {
    step,
    run,
    lack: await lackIn(command, complaints.slice(0, 200).join('\n'), session),
    divergences: session.divergences,
    isForeign: await callsForeignProgram(command, session),
    inventsWord: inventedWord(telling(output), [telling(run.printed)], session) !== undefined,
    hasMadeNothing: session.files.all().length === 0 && !session.hasMadeFiles,
    pageWords: commandsOf(session.scenario).flat(),
  };
}

/** For a marked command, which fails all the same: the way to mend it that fits. */
export function hintFor({ step, run: { printed, trouble }, lack, divergences }: CommandFacts): string | undefined {
  if (lack?.isTypo) return lack.help;
  const divergence = divergences.find(
    (each) => each.reach === 'code' && explains(each, step.command, { status: 1, printed }),
  );
  if (lack?.cause.subject === 'go.mod')
    return 'Make a module first, with go mod init. A page from the time of GOPATH needs "env": {"GO111MODULE": "off"} on its version.';
  if (lack) return `${lack.note.charAt(0).toUpperCase()}${lack.note.slice(1)}. ${helpFor(lack.cause)}`;
  if (step.awaitsInput && step.stdin === undefined)
    return 'Its input is empty. Give what the reader types, such as stdin="Ada\\n".';
  if (divergence && !trouble) return `An edit above was not applied. ${divergence.cause.help}`;
  return undefined;
}
