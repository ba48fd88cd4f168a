import { groupBy } from '../../../core/collections.ts';
import { causes, type Divergence, type Reason } from '../../../examples/causes.ts';
import { calls } from '../../../examples/shell/syntax.ts';
import { mayDisturbFiles } from '../../../examples/shell/trace.ts';
import { isEllipsis } from '../../compare/matcher.ts';
import {
  type BlockId,
  type Excuse,
  type Excused,
  type Fault,
  faultAt,
  faulted,
  outcomeOf,
  unproved,
} from '../../facts.ts';
import { excuseForCommand } from '../../rules/index.ts';
import { earlierStep } from '../../rules/suppressions/earlier-step.ts';
import { otherForm } from '../../rules/suppressions/other-form.ts';
import type { CommandAction, TranscriptAction } from '../../select/actions.ts';
import { factsOf, hintFor } from './command-facts.ts';
import type { CommandRun } from './compare-command.ts';
import { proveFiles } from './compile-files.ts';
import { chooseReadings } from './edit-files.ts';
import { remedy } from './implied-setup.ts';
import { askLater, lookAgain } from './repeat.ts';
import { runCommand } from './run-command.ts';
import type { Session } from './session.ts';
import { restartStaleServers } from './terminals.ts';
import { adoptTypedFile, pathWord } from './write-file.ts';
import { positionIn } from './written-files.ts';

export async function runTranscript(action: TranscriptAction, session: Session): Promise<void> {
  const { block, directory, strayLine, commands } = action;
  const { shell, outcomes } = session;
  const faults: Fault[] = [];
  const excused: Excused[] = [];
  const gaps: Gap[] = [];
  if (strayLine !== undefined) {
    const help = 'Start a command with "$ ", and a comment with "#".';
    faults.push({ rule: 'shell-syntax', message: 'this line comes before any command', offset: strayLine, help });
  }
  await chooseReadings(session);
  if (directory) await shell.run(`builtin cd ${pathWord(directory.path)}`, session.timeout);
  if (!commands.some(({ terminal }) => terminal)) await restartStaleServers(session);
  for (let index = 0; index < commands.length; index++) {
    const step = commands[index] as CommandAction;
    const { fault, excuse, absorbed = 0 } = await runStep(step, action, session);
    index += absorbed;
    const reason = step.skip ?? excuse?.reason;
    if (reason) gaps.push({ ...reason, after: excuse?.after });
    if (fault && excuse) excused.push({ fault, rule: excuse.rule, because: excuse.because });
    else if (fault) faults.push(fault);
  }
  if (directory && !directory.stays) await shell.run('builtin cd "$OLDPWD"', session.timeout);
  const gap = gaps.find(({ cause }) => !cause.isHarmless) ?? gaps[0];
  const after = gap?.after?.block === block && gap.after.segment === session.segment ? undefined : gap?.after;
  const outcome =
    gap && faults.length === 0 ? { ...unproved(block, gap.note, gap.cause), after } : outcomeOf(block, faults);
  outcomes.revise({ ...outcome, excused });
}

/** Why a command has shown nothing. */
interface Gap extends Reason {
  after?: BlockId;
}

interface StepResult extends Pick<CommandRun, 'fault' | 'absorbed'> {
  excuse?: Excuse;
}

async function runStep(step: CommandAction, action: TranscriptAction, session: Session): Promise<StepResult> {
  const { block, inferred } = action;
  const { command, skip } = step;
  const { shell, secondLook, segment } = session;
  /** What the command should have done is not done, and later ones may miss it. */
  const leaveDoubt = ({ note, cause }: Reason, source: BlockId = { segment, block }, printed?: string[]): void => {
    const reach: Divergence['reach'] = calls(command, /^(cd|pushd|source|\.)$/) ? 'place' : 'files';
    session.divergences.push({ reach, note, cause, source, command, printed });
  };
  if (skip) {
    if (!skip.cause.isHarmless && skip.cause !== causes.interactive) leaveDoubt(skip);
    return {};
  }

  if (mayDisturbFiles(command)) await proveFiles(() => 'early', session);
  const { cwd } = shell;
  let run = await runCommand(step, action, session);
  if (run.fault && inferred && (await remedy(run.printed, session))) run = await runCommand(step, action, session);
  for (const file of step.writes) await adoptTypedFile(file, block, cwd, session);
  if (secondLook.isUnderWay) await lookAgain(step, action, run, session);
  const { fault } = run;
  const sameInOtherForm = fault && otherForm(fault);
  if (!fault || sameInOtherForm) {
    session.hasMadeFiles ||=
      command.includes('>') ||
      calls(command, /^(touch|cp|mkdir|export)$/) ||
      calls(command, /^(go|git)$/, /^(init|clone)$/);
    noteShownFailures(step, run, session);
    return { ...run, excuse: sameInOtherForm };
  }

  const facts = await factsOf(step, run, session);
  const isGuess = inferred || (step.outputBlock?.isGuess === true && run.status === 0 && !run.trouble);
  const isIllustration = action.mayIllustrate && step.output.length > 0 && (run.status === 127 || facts.isForeign);
  const callsShownServer = action.followsServer && !facts.lack?.isTypo && facts.lack?.cause === causes.server;
  const excuse = isGuess || isIllustration || callsShownServer ? excuseForCommand(facts) : undefined;
  const hasFailed = run.status !== 0 && !step.output.some((line) => /^(FAIL|exit status)/.test(line));
  if (excuse) {
    if (hasFailed && excuse.reason) leaveDoubt(excuse.reason, excuse.after);
    return { fault, excuse };
  }
  fault.help ??= hintFor(facts);
  const [blamed] = blameFiles(fault, session);
  const reason = { note: 'it fails', cause: causes.earlierFailure };
  const after = blamed === undefined ? undefined : { segment, block: blamed };
  if (hasFailed) leaveDoubt(reason, after, run.printed);
  if (inferred && after && blamed !== block)
    return { fault, excuse: { rule: earlierStep.name, because: command, reason, after } };
  if (isGuess && fault.difference && !facts.lack && !secondLook.isUnderWay) askLater(step, fault, run.printed, session);
  return { fault };
}

/** What a page shows going wrong is meant to. */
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

/** A block that a failing command could not compile has failed too. Gives those of this page. */
function blameFiles({ mentions = [] }: Fault, { segment, outcomes }: Session): number[] {
  const errors = mentions.filter((mention) => mention.column !== undefined && mention.segment === segment);
  const byBlock = groupBy(errors, (mention) => mention.block);
  for (const [block, own] of byBlock) outcomes.revise(faulted(block, ...own.map(faultAt)));
  return [...byBlock.keys()];
}
