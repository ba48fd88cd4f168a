import { calls } from '../../../examples/shell/syntax.ts';
import { mayDisturbFiles } from '../../../examples/shell/trace.ts';
import { positionIn } from '../../compare/go-output.ts';
import { isEllipsis } from '../../compare/matcher.ts';
import type { CommandAction, TranscriptAction } from '../../select/actions.ts';
import { investigate } from './command-facts.ts';
import type { CommandRun } from './compare-command.ts';
import { compileOpenFiles } from './compile-files.ts';
import { chooseEditPositions } from './edit-files.ts';
import { addImpliedSetup } from './implied-setup.ts';
import { repeatCommand } from './repeat.ts';
import { runCommand } from './run-command.ts';
import { record, type Session } from './session.ts';
import { restartStaleServers } from './terminals.ts';
import { adoptTypedFile, pathWord } from './write-file.ts';

export async function runTranscript(action: TranscriptAction, session: Session): Promise<void> {
  const { block, directory, strayLine, commands } = action;
  const { shell } = session;
  record(block, { kind: 'transcript', strayLine }, session);
  await chooseEditPositions(session);
  if (directory) await shell.run(`builtin cd ${pathWord(directory.path)}`, session.timeout);
  if (!commands.some(({ terminal }) => terminal)) await restartStaleServers(session);
  for (let index = 0; index < commands.length; index++) {
    const step = commands[index] as CommandAction;
    if (step.skip) record(block, { kind: 'skipped-command', command: step.command, reason: step.skip }, session);
    else index += (await runStep(step, action, session)).absorbed ?? 0;
  }
  if (directory && !directory.stays) await shell.run('builtin cd "$OLDPWD"', session.timeout);
}

async function runStep(step: CommandAction, action: TranscriptAction, session: Session): Promise<CommandRun> {
  const { block, inferred } = action;
  const { command } = step;
  if (mayDisturbFiles(command)) await compileOpenFiles(() => 'early', session);
  const { cwd } = session.shell;
  let run = await runCommand(step, action, session);
  if (run.fact && inferred && (await addImpliedSetup(run.printed, session)))
    run = await runCommand(step, action, session);
  for (const file of step.writes) await adoptTypedFile(file, block, cwd, session);
  await repeatCommand(step, action, run, session);

  const { fact } = run;
  const hasWorked = !fact || fact.difference?.isOnlyForm;
  if (fact && !session.repeating) record(block, hasWorked ? fact : await investigate(fact, action, session), session);
  if (hasWorked) {
    session.hasMadeFiles ||=
      command.includes('>') ||
      calls(command, /^(touch|cp|mkdir|export)$/) ||
      calls(command, /^(go|git)$/, /^(init|clone)$/);
    noteShownFailures(step, run, session);
  }
  return run;
}

/** Remembers the tests and files that a page shows failing, so that docproof does not expect them to pass later. */
function noteShownFailures({ output, status }: CommandAction, { printed }: CommandRun, session: Session): void {
  if (status === undefined && output.every(isEllipsis)) return;
  for (const line of printed) {
    const test = /^--- FAIL: (\w+)/.exec(line)?.[1];
    if (test) session.shownFailures.add(test);
    const position = positionIn(line);
    const file = position?.column && session.files.named(position.path, session.shell.shownCwd);
    if (file) file.shownError ??= line;
  }
}
