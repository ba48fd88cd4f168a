import { isEllipsis } from '../compare/matcher.ts';
import type { CommandAction, TranscriptAction } from '../plan/actions.ts';
import { type Fault, type Outcome, outcomeOf } from './outcome.ts';
import { type CommandRun, runCommand } from './run-command.ts';
import { pathWord } from './run-file.ts';
import type { Session } from './session.ts';

/** What could fail only because the reader has made an edit that docproof has not. */
const dependsOnCode = /(^|&& )(go (run|build|install|test|vet|generate|get|mod tidy)\b|\.\/|\$|curl )/;

export async function runTranscript(action: TranscriptAction, session: Session): Promise<Outcome> {
  const { block, directory, strayLine, missedFile } = action;
  const faults: Fault[] = [];
  if (strayLine !== undefined) {
    const hint = 'Start a command with "$ ", and a comment with "#".';
    faults.push({ message: 'this line comes before any command', offset: strayLine, hint });
  }
  if (directory) await session.shell.run(`builtin cd ${pathWord(directory.path)}`, session.timeout);
  let isUndecided = false;
  for (const step of action.commands) {
    for (const file of step.writes) session.files.add(session.segment, file, step.start + 1);
    const run = await runCommand(step, action, session);
    const usesMissedEdit =
      dependsOnCode.test(step.command) || run.status === 127 || (missedFile && step.command.includes(missedFile));
    if (!run.fault) session.files.prove(provesItsFiles(step, run) ? step.compiles : []);
    else if (missedFile !== undefined && usesMissedEdit) isUndecided = true;
    else faults.push({ ...run.fault, offset: step.start, command: step.command });
  }
  if (directory && !directory.stays) await session.shell.run('builtin cd "$OLDPWD"', session.timeout);
  return isUndecided && faults.length === 0 ? { block, status: 'unchecked', faults } : outcomeOf(block, faults);
}

/** A command that did as the page shows has seen its files compile, or fail as they are meant to. */
function provesItsFiles(
  { command, output, status: shownStatus }: CommandAction,
  { status, mentions, isJob }: CommandRun,
): boolean {
  if (mentions.some(({ isCompilerError }) => isCompilerError)) {
    return shownStatus !== undefined || !output.every(isEllipsis);
  }
  // After a pipe, || or ; the status is another command's.
  return status === 0 && !isJob && !/\bgo .*[|;\n]/.test(command);
}
