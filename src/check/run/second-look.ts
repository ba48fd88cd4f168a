import type { Reason } from '../../examples/causes.ts';
import { visibleLines } from '../compare/normalize.ts';
import { inventedWord } from '../explain/invented-words.ts';
import { sample, variationIn } from '../explain/variation.ts';
import { quote } from '../machine/protocol.ts';
import type { CommandAction, TranscriptAction } from '../plan/actions.ts';
import { type CommandRun, shownBy } from './judge-command.ts';
import { type Fault, type Outcome, unchecked } from './outcome.ts';
import { execute } from './run-command.ts';
import { matcherFor, runTool, type Session } from './session.ts';

interface Question {
  fault: Fault;
  printed: string[];
  answer?: Reason;
}

/**
 * Finds out whether inferred output that differs from the page would differ from itself. Running a command again in
 * place would meet what its first run left, so the page is followed once more, in a new workspace.
 */
export class SecondLook {
  readonly #questions = new Map<CommandAction, Question>();
  #left = 0;
  isUnderWay = false;

  /** In the first run. */
  ask(step: CommandAction, { fault, printed }: CommandRun): void {
    if (fault) this.#questions.set(step, { fault, printed });
    this.#left = this.#questions.size;
  }

  get hasQuestions(): boolean {
    return this.#left > 0;
  }

  /** In the second run. Two runs can agree by chance, so a command that leaves no trace is repeated. */
  async look(step: CommandAction, action: TranscriptAction, run: CommandRun, session: Session): Promise<void> {
    const question = this.#questions.get(step);
    if (!question) return;
    this.#left--;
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

  /** Takes out of an outcome the faults that came of variation. */
  apply(outcome: Outcome): Outcome {
    const varied = [...this.#questions.values()].filter(
      ({ fault, answer }) => answer && outcome.faults.includes(fault),
    );
    const faults = outcome.faults.filter((fault) => !varied.some((question) => question.fault === fault));
    const reason = varied[0]?.answer;
    return reason && faults.length === 0 ? unchecked(outcome.block, reason.note, reason.cause) : { ...outcome, faults };
  }
}
