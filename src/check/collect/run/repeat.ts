import { visibleLines } from '../../compare/normalize.ts';
import { sample, variationIn } from '../../compare/variation.ts';
import type { Fault, Outcome } from '../../facts.ts';
import { varyingOutput } from '../../rules/suppressions/varying-output.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { CommandAction, TranscriptAction } from '../../select/actions.ts';
import { type CommandRun, shownBy } from './compare-command.ts';
import { inventedWord } from './invented-words.ts';
import { execute } from './run-command.ts';
import { matcherFor, runTool, type SecondLook, type Session } from './session.ts';

// Finds out whether inferred output that differs from the page would differ from itself. Running a command again in
// place would meet what its first run left, so the page is followed once more, in a new workspace.

/** In the first run. */
export function askLater(step: CommandAction, fault: Fault, printed: string[], { secondLook }: Session): void {
  secondLook.left = secondLook.questions.set(step, { fault, printed }).size;
}

/** In the second run. Two runs can agree by chance, so a command that leaves no trace is repeated. */
export async function lookAgain(
  step: CommandAction,
  action: TranscriptAction,
  run: CommandRun,
  session: Session,
): Promise<void> {
  const question = session.secondLook.questions.get(step);
  if (!question) return;
  session.secondLook.left--;
  const stamp = quote(`${session.shell.stage.control}/stamp`);
  await runTool(`touch ${stamp}; sleep 0.01`, session);
  const again = async (): Promise<string[] | undefined> => {
    if (session.jobs.some(({ isJudged }) => !isJudged) || session.terminals.length > 0 || step.terminal)
      return undefined;
    const { status, output } = await execute(step, action, session);
    const { raw } = await runTool(
      `find "$HOME" "$TMPDIR" -path '*/pkg/mod' -prune -o ! -path "$TMPDIR" -newer ${stamp} -print | head -1`,
      session,
    );
    return raw === '' && status === run.status ? visibleLines(output) : undefined;
  };
  const changesShell = /^\s*(cd|pushd|popd|\w+=|export|let|\(\()/.test(step.command) || step.command.includes('$((');
  const samples = await sample([question.printed, run.printed], changesShell ? async () => undefined : again);
  if (samples.length > 2 && inventedWord(shownBy(step), samples, session)) return;
  question.answer = variationIn(shownBy(step), samples, matcherFor(session, step.command, action.flags, true));
}

/** Lets off the faults that came of variation. */
export function withoutVariation(outcome: Outcome, { questions }: SecondLook): Outcome {
  const varied = [...questions].filter(([, { fault, answer }]) => answer && outcome.faults.includes(fault));
  const excused = varied.map(([{ command }, { fault }]) => ({ fault, rule: varyingOutput.name, because: command }));
  const faults = outcome.faults.filter((fault) => !excused.some((each) => each.fault === fault));
  return { ...outcome, ...varied[0]?.[1].answer, faults, excused: [...(outcome.excused ?? []), ...excused] };
}
