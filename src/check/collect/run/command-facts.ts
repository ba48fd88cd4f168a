import { linesOf } from '../../../core/text.ts';
import { commandsIn } from '../../../examples/shell/syntax.ts';
import { isNoise } from '../../compare/normalize.ts';
import { commonTool, plainProgram } from '../../compare/programs.ts';
import type { CommandFact } from '../../facts.ts';
import { isSystemPath } from '../../sandbox/bubblewrap.ts';
import type { TranscriptAction } from '../../select/actions.ts';
import { commandsOf } from '../../select/plan-site.ts';
import { inventedWord } from './invented-words.ts';
import { findMissing } from './missing.ts';
import { runTool, type Session } from './session.ts';

/** Asks the shell, while it is still there, all that the rules may want to know about a command that went wrong. */
export async function investigate(fact: CommandFact, action: TranscriptAction, session: Session): Promise<CommandFact> {
  const { step, status, printed } = fact;
  // A line that the page itself shows is no complaint.
  const complaints = printed.filter(
    (line) => (status !== 0 || /^(bash|go|curl|cat|ls): /.test(line)) && !step.output.includes(line),
  );
  const withoutNoise = (lines: string[]): string[] => lines.filter((line) => !isNoise(line));
  return {
    ...fact,
    missing: await findMissing(step.command, complaints.slice(0, 200).join('\n'), session),
    surroundings: {
      callsForeignProgram: await callsForeignProgram(step.command, session),
      showsInventedWord: inventedWord(withoutNoise(step.output), [withoutNoise(printed)], session) !== undefined,
      hasMadeNothing: session.files.all().length === 0 && !session.hasMadeFiles,
      pageVariables: commandsOf(session.scenario).flatMap((words) =>
        words.flatMap((word) => /^(\w+)=/.exec(word)?.[1] ?? []),
      ),
      mayIllustrate: action.mayIllustrate,
      followsServer: action.followsServer,
    },
  };
}

async function callsForeignProgram(command: string, session: Session): Promise<boolean> {
  const names = commandsIn(command)
    .map(([name = '']) => name)
    .filter((name) => /^[\w.-]+$/.test(name) && !plainProgram.test(name) && !commonTool.test(name));
  const { output } = names.length > 0 ? await runTool(`type -P ${names.join(' ')}`, session) : { output: '' };
  return linesOf(output).some(isSystemPath);
}
