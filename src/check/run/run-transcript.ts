import { groupBy } from '../../core/collections.ts';
import { mayDisturbFiles } from '../../examples/shell/trace.ts';
import { isEllipsis } from '../compare/matcher.ts';
import type { CommandAction, TranscriptAction } from '../plan/actions.ts';
import { type Fault, failed, outcomeOf, unchecked } from './outcome.ts';
import { proveFiles } from './prove-files.ts';
import { type CommandRun, runCommand } from './run-command.ts';
import type { Session } from './session.ts';
import { adoptTypedFile, pathWord } from './write-file.ts';
import { positionIn } from './written-files.ts';

/** What could fail only because the reader has made an edit that docproof has not. */
const dependsOnCode = /(^|&& )(go (run|build|install|test|vet|generate|get|mod tidy)\b|\.\/|\$|curl )/;

export async function runTranscript(action: TranscriptAction, session: Session): Promise<void> {
  const { block, directory, strayLine, missedFile } = action;
  const { shell, outcomes } = session;
  const faults: Fault[] = [];
  if (strayLine !== undefined) {
    const hint = 'Start a command with "$ ", and a comment with "#".';
    faults.push({ message: 'this line comes before any command', offset: strayLine, hint });
  }
  if (directory) await shell.run(`builtin cd ${pathWord(directory.path)}`, session.timeout);
  let isUndecided = false;
  for (let index = 0; index < action.commands.length; index++) {
    const step = action.commands[index] as CommandAction;
    if (mayDisturbFiles(step.command)) await proveFiles(() => 'early', session);
    const { cwd } = shell;
    const run = await runCommand(step, action, session);
    index += run.absorbed ?? 0;
    for (const file of step.writes) await adoptTypedFile(file, block, cwd, session);
    const usesMissedEdit =
      dependsOnCode.test(step.command) || run.status === 127 || (missedFile && step.command.includes(missedFile));
    if (!run.fault) noteShownFailures(step, run, session);
    else if (missedFile !== undefined && usesMissedEdit) isUndecided = true;
    else faults.push({ ...run.fault, offset: step.start, command: step.command });
  }
  if (directory && !directory.stays) await shell.run('builtin cd "$OLDPWD"', session.timeout);
  outcomes.revise(isUndecided && faults.length === 0 ? unchecked(block, '') : outcomeOf(block, faults));
  blameFiles(faults, session);
}

/** What a page shows going wrong is meant to. */
function noteShownFailures({ output, status }: CommandAction, { printed }: CommandRun, session: Session): void {
  if (status === undefined && output.every(isEllipsis)) return;
  for (const line of printed) {
    const test = /^--- FAIL: (\w+)/.exec(line)?.[1];
    if (test) session.shownFailures.add(test);
    const position = positionIn(line);
    const file = position?.column && session.files.named(position.path, session.shell.shownCwd);
    if (file) file.isMeantToFail = true;
  }
}

/** A file that a failing command could not compile has failed too. */
function blameFiles(faults: Fault[], { segment, outcomes }: Session): void {
  const errors = faults
    .flatMap(({ mentions = [] }) => mentions)
    .filter((mention) => mention.isCompilerError && mention.segment === segment);
  for (const [block, mentions] of groupBy(errors, (mention) => mention.block)) {
    outcomes.revise(failed(block, { message: 'Go finds fault with this file', mentions }));
  }
}
