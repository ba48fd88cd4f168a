import { posix } from 'node:path';
import { groupBy } from '../../../core/collections.ts';
import { exampleOutput } from '../../../examples/go-syntax/output-comment.ts';
import { buildConstraintOf, isTiedToPlatform } from '../../../examples/go-syntax/platform.ts';
import { testFunctionsOf } from '../../../examples/go-syntax/source.ts';
import { excerptOf } from '../../compare/go-output.ts';
import type { CompileFact, FactBody, ParseFact } from '../../facts.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { FileAction } from '../../select/actions.ts';
import { failuresAmong } from '../../select/further-work.ts';
import { cannotPanic } from '../../select/go-blocks.ts';
import { GoFolder } from '../compile/folder.ts';
import { ownModulePaths } from '../compile/shell-units.ts';
import { compiled, compileUnit, type Unit } from '../compile/unit.ts';
import { runProgram } from './run-program.ts';
import { runTool, type Session } from './session.ts';
import type { OpenBlock, WrittenFile } from './written-files.ts';

/**
 * When a file is compiled. `early`: the page may still add what it lacks, so a failure is tried again later.
 * `replaced`: the page is about to overwrite it. `last`: the page has ended.
 */
type Moment = 'early' | 'replaced' | 'last';

/**
 * Has Go compile the files that the page has written, where they lie: that a file could be written proves little, and
 * the page's own commands may not have compiled it. `momentOf` gives nothing for a file that is to wait.
 */
export async function compileOpenFiles(
  momentOf: (file: WrittenFile) => Moment | undefined,
  session: Session,
): Promise<void> {
  if (session.repeating) return;
  const files = session.files
    .all()
    .filter((file) => file.open.length > 0 && file.alternatives.length === 0 && momentOf(file));
  for (const [path, inFolder] of groupBy(files, (file) => posix.dirname(file.path))) {
    const folder = await GoFolder.read(path, session);
    for (const file of inFolder) {
      const moment = momentOf(file) as Moment;
      const stillOpen: OpenBlock[] = [];
      for (const part of file.open) {
        const own = await factsOf(part, file, folder, moment, session);
        const facts = own.map((fact) => ({ ...fact, segment: part.segment, block: part.block }));
        if (moment === 'early' && (facts.length === 0 || failuresAmong(facts).length > 0)) stillOpen.push(part);
        else session.facts.push(...facts);
      }
      file.open = stillOpen;
    }
  }
}

/** Gives no facts where it is too early to tell. */
async function factsOf(
  { action }: OpenBlock,
  file: WrittenFile,
  folder: GoFolder,
  moment: Moment,
  session: Session,
): Promise<FactBody[]> {
  const { flags, inferred, mayFail, edit, program } = action;
  const name = posix.basename(file.path);
  const about = { name, inferred, mayFail, isEdit: edit !== undefined, isAmbiguous: edit?.isAmbiguous };
  if (file.shownError)
    return [{ kind: 'compile', ...compiled, isCompiled: false, file: { ...about, shownError: file.shownError } }];
  const present = folder.files.find((each) => each.name === name);
  if (present?.text.trimEnd() !== file.text.slice(0, 200_000).trimEnd())
    return moment === 'early' ? [] : [await parse(file, 'changed-by-command', session)];

  const { unit, result } = await folder.compile(present);
  const compilation = await compileUnit(unit, {
    // Go may succeed and yet leave this file out, as it does one for another platform.
    result: { ...result, status: Number(!result.compiled.includes(name)) },
    positionsIn: (output) => session.files.positionsIn(excerptOf(output), posix.dirname(file.shownPath)),
    ownModules: () => ownModulePaths(session),
    isVetted: program !== undefined && !inferred && !flags.compile_fail,
  });
  const fact: CompileFact = { kind: 'compile', ...compilation, mustFail: flags.compile_fail, file: about };
  if (fact.mustFail) return [fact];
  if (fact.isCompiled) {
    const ran = await runInFolder(action, file, unit, moment, session);
    return moment === 'early' && ran?.kind === 'untried' ? [] : [fact, ...(ran ? [ran] : [])];
  }
  if (moment === 'early') return [];
  const isOfOtherBuild =
    isTiedToPlatform(name, file.text) || !/^(ignore|OMIT|)$/.test(buildConstraintOf(file.text) ?? '');
  const parsedOnly = isOfOtherBuild ? 'other-build' : moment === 'replaced' && !program ? 'replaced' : undefined;
  if (!parsedOnly) return [fact];
  const parsed = await parse(file, parsedOnly, session);
  return parsed.parses ? [parsed, { ...fact, file: { ...about, parsedOnly } }] : [parsed];
}

async function parse(file: WrittenFile, why: ParseFact['why'], session: Session): Promise<ParseFact> {
  const name = posix.basename(file.path);
  const { status, output } = await runTool(`gofmt -e >/dev/null <<<${quote(file.text)}`, session);
  const first = excerptOf(output.replaceAll('<standard input>', name)).slice(0, 1);
  const [error] = session.files.positionsIn(first, posix.dirname(file.shownPath));
  return { kind: 'parse', name, why, parses: status === 0, error };
}

/** Runs a file that says what it prints. Before the page's end that happens in a copy, to leave the reader's folder alone. */
async function runInFolder(
  { program, flags, edit, text }: FileAction,
  file: WrittenFile,
  unit: Unit,
  moment: Moment,
  session: Session,
): Promise<FactBody | undefined> {
  const name = posix.basename(file.path);
  const examples = testFunctionsOf(name.endsWith('_test.go') && !flags.no_run ? file.text : '')
    .filter((each) => each.kind === 'Example' && exampleOutput(edit?.blockText ?? text, each.name))
    .filter((each) => !session.shownFailures.has(each.name));
  if (!program && examples.length === 0) return flags.should_panic ? { kind: 'untried', ...cannotPanic } : undefined;
  const [there, copy] = [posix.dirname(file.path), `${session.shell.environment.control}/copy`].map(quote);
  const fill = `for each in ${there}/*; do [ -d "$each/pkg/mod" ] || cp -R "$each" ${copy}; done 2>/dev/null`;
  const enter =
    moment === 'last' ? `builtin cd ${there}` : `rm -rf ${copy} && mkdir ${copy} && { ${fill}; builtin cd ${copy}; }`;
  const args = program ? undefined : [`-test.run=^(${examples.map((each) => each.name).join('|')})$`];
  return runProgram(unit, { name, flags, ...program, isExamples: !program }, { enter, args }, session);
}
