import { posix } from 'node:path';
import { groupBy } from '../../../core/collections.ts';
import { causes, helpFor, lacksFile, lacksModules } from '../../../examples/causes.ts';
import { exampleOutput } from '../../../examples/go-syntax/output-comment.ts';
import { buildConstraintOf, isTiedToPlatform } from '../../../examples/go-syntax/platform.ts';
import { isStandard, testFunctionsOf } from '../../../examples/go-syntax/source.ts';
import {
  type Excuse,
  type Fault,
  faultAt,
  faulted,
  hasFaults,
  letOff,
  type Outcome,
  proved,
  unproved,
} from '../../facts.ts';
import { compilerErrorsIn, explainsErrors } from '../../rules/divergence.ts';
import { announcedError } from '../../rules/suppressions/announced-error.ts';
import { draft } from '../../rules/suppressions/draft.ts';
import { afterDoubt } from '../../rules/suppressions/earlier-step.ts';
import { lacking } from '../../rules/suppressions/lacking.ts';
import { shownError } from '../../rules/suppressions/shown-error.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { FileAction } from '../../select/actions.ts';
import { type Attempt, GoFolder } from '../compile/folder.ts';
import { ownModulePaths } from '../compile/shell-units.ts';
import { isOwnPackage } from '../compile/unit.ts';
import { runProgram } from './run-program.ts';
import { excerptOf, runTool, type Session } from './session.ts';
import type { OpenBlock, WrittenFile } from './written-files.ts';

/**
 * `early`: a file that does not compile yet stays open, as the page may still add what it lacks.
 * `replaced`: it was a step on the way, and need only parse. `last`: it is as the page leaves it.
 */
type Moment = 'early' | 'replaced' | 'last';

/**
 * Has Go compile the page's open files where they lie, for a file is not right just because it could be written.
 * What the page's own commands compiled comes from the build cache; what they passed over is found out here.
 */
export async function proveFiles(momentOf: (file: WrittenFile) => Moment | undefined, session: Session): Promise<void> {
  if (session.secondLook.isUnderWay) return;
  const files = session.files
    .all()
    .filter((file) => file.open.length > 0 && file.alternatives.length === 0 && momentOf(file));
  for (const [path, inFolder] of groupBy(files, (file) => posix.dirname(file.path))) {
    const folder = await GoFolder.read(path, session);
    for (const file of inFolder) {
      const stillOpen: OpenBlock[] = [];
      for (const part of file.open) {
        const moment = momentOf(file) as Moment;
        const outcome = await evidenceOn(part, file, folder, moment, session);
        if (moment === 'early' && (!outcome.proof || hasFaults(outcome))) stillOpen.push(part);
        else if (hasFaults(outcome) || !part.isTyped) session.outcomes.revise(withStandingFaults(outcome, part.action));
      }
      file.open = stillOpen;
    }
  }
}

/** Where Go has not accepted a file, it has not said that the names in it exist. */
function withStandingFaults(outcome: Outcome, { standing = [], nameInDoubt, flags }: FileAction): Outcome {
  const isAccepted =
    (outcome.proof === 'compiled' || outcome.proof === 'ran') && !outcome.excused?.length && !flags.compile_fail;
  if (isAccepted || hasFaults(outcome)) return outcome;
  return { ...outcome, faults: standing, ...(nameInDoubt && { ...nameInDoubt, proof: undefined }) };
}

async function evidenceOn(
  part: OpenBlock,
  file: WrittenFile,
  folder: GoFolder,
  moment: Moment,
  session: Session,
): Promise<Outcome> {
  const { block, action } = part;
  const name = posix.basename(file.path);
  const present = folder.files.find((each) => each.name === name);
  const rejection: Fault = { rule: 'compile', message: `${name} does not compile` };
  if (file.shownError) {
    const excuse = { rule: shownError.name, because: file.shownError };
    return { ...letOff(block, [rejection], excuse, 'compiled'), note: 'Go rejects it, as the page shows' };
  }
  if (present?.text.trimEnd() !== file.text.slice(0, 200_000).trimEnd()) {
    return moment === 'early'
      ? unproved(block, '')
      : parseOnly(part, file, 'a command changes it before it compiles', session);
  }
  const attempt = await folder.compile(present);
  const { result, missing } = attempt;
  const isCompiled = result.compiled.includes(name);
  const mentions = session.files.mentionsIn(excerptOf(result.output), posix.dirname(file.shownPath));
  const own = mentions.filter((mention) => mention.block === block && mention.segment === part.segment);
  const errors = own.filter(({ column }) => column !== undefined);
  const fail = (message: string): Outcome => {
    const help = missing.length > 0 && !missing.some(isStandard) ? helpFor(lacksModules(missing)) : undefined;
    return faulted(block, { rule: 'compile', message, output: excerptOf(result.output), mentions, help });
  };

  if (action.flags.compile_fail) {
    if (isCompiled)
      return faulted(block, { rule: 'compile-fail', message: `${name} compiles, but is marked compile_fail` });
    return own.length > 0 && missing.length === 0
      ? proved(block, 'compiled')
      : fail(`${name} fails before its own code is compiled`);
  }
  if (isCompiled) return runWhereItLies(part, file, attempt, moment, session);
  if (moment === 'early') return unproved(block, '');
  if (isTiedToPlatform(name, file.text) || !/^(ignore|OMIT|)$/.test(buildConstraintOf(file.text) ?? '')) {
    return parseOnly(part, file, 'it is for another platform or build', session);
  }
  const found = errors.length > 0 ? errors.map(faultAt) : [rejection];
  if (moment === 'replaced' && !action.program) {
    const parsed = await parseOnly(part, file, 'it is replaced before it compiles', session);
    return hasFaults(parsed)
      ? parsed
      : { ...parsed, excused: letOff(block, found, { rule: draft.name, because: name }).excused };
  }
  if (action.inferred && action.mayFail) {
    const excuse = { rule: announcedError.name, because: action.mayFail };
    return { ...letOff(block, found, excuse, 'compiled'), note: 'Go rejects it, as the page says' };
  }
  const excuse = action.inferred ? await excuseFor(part, attempt, session) : undefined;
  if (excuse) return action.alone ? { ...action.alone, cause: excuse.reason?.cause } : letOff(block, found, excuse);
  if (mentions.length > 0 && own.length === 0) {
    const [first] = mentions.filter(
      (mention) => file.open.some((each) => each.block === mention.block) || mention.segment === part.segment,
    );
    // An edit that breaks an earlier page's code is the one to blame.
    if (!first && action.edit) return fail(`${name} does not compile after it`);
    if (first)
      session.outcomes.revise(
        faulted(first.block, ...mentions.filter((mention) => mention.block === first.block).map(faultAt)),
      );
    return {
      ...unproved(block, 'it does not compile', causes.earlierFailure),
      after: first && { segment: first.segment, block: first.block },
    };
  }
  return errors.length > 0 && missing.length === 0
    ? faulted(block, ...errors.map(faultAt))
    : fail(`${name} does not compile`);
}

/** Why a file that docproof only guessed to be one may not compile, though the page is right. */
async function excuseFor(
  { block }: OpenBlock,
  { result, missing }: Attempt,
  session: Session,
): Promise<Excuse | undefined> {
  const own = missing.length > 0 ? await ownModulePaths(session) : [];
  if (missing.length > 0 && !missing.some((path) => isOwnPackage(path, own))) {
    const because = missing.join(', ');
    return { rule: lacking.name, because, reason: { note: `it needs ${because}`, cause: lacksModules(missing) } };
  }
  const errors = compilerErrorsIn(excerptOf(result.output));
  const divergence = session.divergences.find(
    (each) => each.cause !== causes.earlierFailure && explainsErrors(each, errors),
  );
  if (divergence)
    return { ...afterDoubt(divergence), after: divergence.source.block === block ? undefined : divergence.source };
  const because = /pattern (\S+): no matching files/.exec(result.output)?.[1];
  return because
    ? { rule: lacking.name, because, reason: { note: `it embeds ${because}`, cause: lacksFile(because) } }
    : undefined;
}

async function parseOnly({ block }: OpenBlock, file: WrittenFile, note: string, session: Session): Promise<Outcome> {
  const name = posix.basename(file.path);
  const { status, output } = await runTool(`gofmt -e >/dev/null <<<${quote(file.text)}`, session);
  if (status === 0) return proved(block, 'syntax', note);
  const [first = ''] = excerptOf(output.replaceAll('<standard input>', name));
  const mentions = session.files.mentionsIn([first], posix.dirname(file.shownPath));
  if (mentions.some((mention) => mention.block !== block))
    return unproved(block, 'another block keeps its file from parsing');
  return faulted(
    block,
    ...(mentions.length > 0 ? mentions.map(faultAt) : [{ rule: 'syntax', message: `${name} does not parse` }]),
  );
}

/** Runs what a file says it prints. Before the page's end that happens in a copy, which leaves the reader's folder alone. */
async function runWhereItLies(
  { block, action }: OpenBlock,
  file: WrittenFile,
  { unit }: Attempt,
  moment: Moment,
  session: Session,
): Promise<Outcome> {
  const { program, flags } = action;
  const name = posix.basename(file.path);
  const examples = testFunctionsOf(name.endsWith('_test.go') && !flags.no_run ? file.text : '')
    .filter((each) => each.kind === 'Example' && exampleOutput(action.edit?.blockText ?? action.text, each.name))
    .filter((each) => !session.shownFailures.has(each.name));
  if (!program && examples.length === 0) {
    return flags.should_panic
      ? unproved(block, 'only a whole program can be run to see it panic')
      : proved(block, 'compiled');
  }
  const [there, copy] = [posix.dirname(file.path), `${session.shell.stage.control}/copy`].map(quote);
  const fill = `for each in ${there}/*; do [ -d "$each/pkg/mod" ] || cp -R "$each" ${copy}; done 2>/dev/null`;
  const enter =
    moment === 'last' ? `builtin cd ${there}` : `rm -rf ${copy} && mkdir ${copy} && { ${fill}; builtin cd ${copy}; }`;
  const vetted = program && !action.inferred ? await unit.go('vet') : undefined;
  const mentions = session.files.mentionsIn(excerptOf(vetted?.output ?? ''), posix.dirname(file.shownPath));
  if (mentions.some((mention) => mention.block === block))
    return faulted(block, { rule: 'vet', message: 'go vet finds fault with it', mentions });

  const args = [`-test.run=^(${examples.map((each) => each.name).join('|')})$`];
  const outcome = await runProgram(
    unit,
    { block, name, flags, ...program, args: program ? undefined : args },
    enter,
    session,
  );
  const asExample = (fault: Fault): Fault => ({
    ...fault,
    message: fault.message.replace(/^it exits.*/, 'an Example fails'),
  });
  return program ? outcome : { ...outcome, faults: outcome.faults.map(asExample) };
}
