import { visibleLines } from '../../compare/normalize.ts';
import { shownBy } from '../../compare/shown-output.ts';
import { sample, variationIn } from '../../compare/variation.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { CommandAction, TranscriptAction } from '../../select/actions.ts';
import type { CommandRun } from './compare-command.ts';
import { inventedWord } from './invented-words.ts';
import { execute } from './run-command.ts';
import { matcherFor, runTool, type Session } from './session.ts';

/**
 * In the second run of a scenario, finds out whether a command's output varies, and adds that to its fact from the
 * first run. Two runs can agree by chance, so a command that changes no file is run several more times.
 */
export async function repeatCommand(
  step: CommandAction,
  action: TranscriptAction,
  run: CommandRun,
  session: Session,
): Promise<void> {
  const fact = session.repeating?.get(step);
  if (!fact) return;
  session.repeating?.delete(step);
  const stamp = quote(`${session.shell.environment.control}/stamp`);
  await runTool(`touch ${stamp}; sleep 0.01`, session);
  const again = async (): Promise<string[] | undefined> => {
    if (session.jobs.some(({ isDone }) => !isDone) || session.terminals.length > 0 || step.terminal) return undefined;
    const { status, output } = await execute(step, action, session);
    const { raw } = await runTool(
      `find "$HOME" "$TMPDIR" -path '*/pkg/mod' -prune -o ! -path "$TMPDIR" -newer ${stamp} -print | head -1`,
      session,
    );
    return raw === '' && status === run.status ? visibleLines(output) : undefined;
  };
  const changesShell = /^\s*(cd|pushd|popd|\w+=|export|let|\(\()/.test(step.command) || step.command.includes('$((');
  const samples = await sample([fact.printed, run.printed], changesShell ? async () => undefined : again);
  if (samples.length > 2 && inventedWord(shownBy(step), samples, session)) return;
  fact.variation = variationIn(shownBy(step), samples, matcherFor(session, step.command, action.flags, true));
}
