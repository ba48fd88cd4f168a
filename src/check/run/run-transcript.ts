import { groupBy } from '../../core/collections.ts';
import { causes, type Doubt } from '../../examples/causes.ts';
import { calls } from '../../examples/shell/syntax.ts';
import { mayDisturbFiles } from '../../examples/shell/trace.ts';
import { isEllipsis } from '../compare/matcher.ts';
import { callsForeignProgram, compilerErrorsIn } from '../explain/doubts.ts';
import { type Excuse, excuseFor, hintFor, lackOf } from '../explain/excuse.ts';
import { remedy } from '../explain/remedies.ts';
import type { CommandAction, TranscriptAction } from '../plan/actions.ts';
import { chooseReadings } from './edit-files.ts';
import type { CommandRun } from './judge-command.ts';
import { type Fault, failed, faultAt, outcomeOf, unchecked } from './outcome.ts';
import { proveFiles } from './prove-files.ts';
import { runCommand } from './run-command.ts';
import type { Session } from './session.ts';
import { restartStaleServers } from './terminals.ts';
import { adoptTypedFile, pathWord } from './write-file.ts';
import { positionIn } from './written-files.ts';

export async function runTranscript(action: TranscriptAction, session: Session): Promise<void> {
  const { block, directory, strayLine, commands } = action;
  const { shell, outcomes } = session;
  const faults: Fault[] = [];
  const excuses: Excuse[] = [];
  if (strayLine !== undefined) {
    const hint = 'Start a command with "$ ", and a comment with "#".';
    faults.push({ message: 'this line comes before any command', offset: strayLine, hint });
  }
  await chooseReadings(session);
  if (directory) await shell.run(`builtin cd ${pathWord(directory.path)}`, session.timeout);
  if (!commands.some(({ terminal }) => terminal)) await restartStaleServers(session);
  for (let index = 0; index < commands.length; index++) {
    const step = commands[index] as CommandAction;
    const { fault, excuse, absorbed = 0 } = await runStep(step, action, session);
    index += absorbed;
    if (fault) faults.push(fault);
    if (excuse) excuses.push(excuse);
  }
  if (directory && !directory.stays) await shell.run('builtin cd "$OLDPWD"', session.timeout);
  const excuse = excuses.find(({ cause }) => !cause.isHarmless) ?? excuses[0];
  const after = excuse?.after?.block === block && excuse.after.segment === session.segment ? undefined : excuse?.after;
  outcomes.revise(
    excuse && faults.length === 0
      ? { ...unchecked(block, excuse.note, excuse.cause), after }
      : outcomeOf(block, faults),
  );
}

interface StepResult extends Pick<CommandRun, 'fault' | 'absorbed'> {
  excuse?: Excuse;
}

async function runStep(step: CommandAction, action: TranscriptAction, session: Session): Promise<StepResult> {
  const { block, inferred } = action;
  const { command, skip } = step;
  const { shell, secondLook, segment } = session;
  /** What the command should have done is not done, and later ones may miss it. */
  const leaveDoubt = ({ note, cause, after = { segment, block } }: Excuse, errors?: string[]): void => {
    const reach: Doubt['reach'] = calls(command, /^(cd|pushd|source|\.)$/) ? 'place' : 'files';
    session.doubts.push({ reach, note, cause, source: after, command, errors: errors?.length ? errors : undefined });
  };
  if (skip) {
    if (!skip.cause.isHarmless && skip.cause !== causes.interactive) leaveDoubt(skip);
    return { excuse: skip };
  }

  if (mayDisturbFiles(command)) await proveFiles(() => 'early', session);
  const { cwd } = shell;
  let run = await runCommand(step, action, session);
  if (run.fault && inferred && (await remedy(run.printed, session))) run = await runCommand(step, action, session);
  for (const file of step.writes) await adoptTypedFile(file, block, cwd, session);
  if (secondLook.isUnderWay) await secondLook.look(step, action, run, session);
  const { fault } = run;
  if (!fault) {
    session.hasMadeFiles ||=
      command.includes('>') ||
      calls(command, /^(touch|cp|mkdir|export)$/) ||
      calls(command, /^(go|git)$/, /^(init|clone)$/);
    noteShownFailures(step, run, session);
    return run;
  }

  const lack = await lackOf(step, run, session);
  const isGuess = inferred || (step.outputBlock?.isGuess === true && run.status === 0 && !run.trouble);
  const isIllustration =
    action.mayIllustrate &&
    step.output.length > 0 &&
    (run.status === 127 || (await callsForeignProgram(command, session)));
  const excuse = isGuess || isIllustration ? await excuseFor(step, run, lack, session) : undefined;
  const hasFailed = run.status !== 0 && !step.output.some((line) => /^(FAIL|exit status)/.test(line));
  if (excuse) {
    if (hasFailed) leaveDoubt(excuse);
    return { excuse };
  }
  fault.hint ??= hintFor(step, run, lack, session);
  const [blamed] = blameFiles(fault, session);
  const failure = {
    note: 'it fails',
    cause: causes.earlierFailure,
    after: blamed === undefined ? undefined : { segment, block: blamed },
  };
  if (hasFailed) leaveDoubt(failure, compilerErrorsIn(run.printed));
  if (inferred && blamed !== undefined && blamed !== block) return { excuse: failure };
  if (isGuess && fault.difference && !lack && !secondLook.isUnderWay) secondLook.ask(step, run);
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
    if (file) file.isMeantToFail = true;
  }
}

/** A block that a failing command could not compile has failed too. Gives those of this page. */
function blameFiles({ mentions = [] }: Fault, { segment, outcomes }: Session): number[] {
  const errors = mentions.filter((mention) => mention.column !== undefined && mention.segment === segment);
  const byBlock = groupBy(errors, (mention) => mention.block);
  for (const [block, own] of byBlock) outcomes.revise(failed(block, ...own.map(faultAt)));
  return [...byBlock.keys()];
}
