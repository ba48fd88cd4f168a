import { posix } from 'node:path';
import { causes, isEndedByWriting } from '../../../examples/causes.ts';
import { namesIntroducedBy } from '../../../examples/go-syntax/source.ts';
import { applyEdit } from '../../../examples/read-files.ts';
import type { WriteFact } from '../../facts.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { FileAction } from '../../select/actions.ts';
import { GoFolder } from '../compile/folder.ts';
import { compileOpenFiles } from './compile-files.ts';
import { record, recordDivergence, runTool, type Session } from './session.ts';
import { findFile, writeFile, writeScript } from './write-file.ts';

/** Writes a file or applies an edit. The code that this replaces is compiled first, since Go cannot see it afterwards. */
export async function runFile(planned: FileAction, session: Session): Promise<void> {
  const { block, flags, edit, marked, stepMismatches, inferred } = planned;
  const path = flags.append ? undefined : await findFile(planned.path, session);
  const known = path === undefined ? undefined : session.files.at(path);
  if (!edit) await chooseEditPositions(session);
  if (path !== undefined && !edit)
    await compileOpenFiles((file) => (file.path === path ? 'replaced' : 'early'), session);
  else if (edit && known?.generation !== session.shell.commandCount) await compileOpenFiles(() => 'early', session);

  const form = marked && 'hunks' in marked ? 'diff' : edit || marked ? 'merge' : 'whole';
  const fact: WriteFact = { kind: 'write', path: planned.path, form, inferred };
  const present = path !== undefined && edit ? (await runTool(`cat ${quote(path)}`, session)).raw : '';
  const applied = marked && applyEdit(present, marked);
  if (marked && applied?.texts.length !== 1)
    return record(block, { ...fact, failure: applied ? 'several-places' : 'no-place' }, session);
  const action = { ...planned, text: applied?.texts[0] ?? planned.text };
  const output = await writeFile(action, session);
  record(block, { ...fact, stepMismatches, ...(output && { failure: 'unwritable', output }) }, session);

  const name = posix.basename(action.path);
  // An unmarked piece was put into the file as the page wrote that, but a command may have changed it since.
  const isStale = edit && !marked && known !== undefined && ![known.text, ...known.alternatives].includes(present);
  if (!edit) session.guessedCode = session.guessedCode.filter((each) => !isEndedByWriting(each, name));
  else if (edit.isGuess || isStale) {
    const names = isStale ? undefined : namesIntroducedBy(action.text);
    const note = `its place in ${name} is a guess`;
    recordDivergence(block, { reach: 'code', file: name, names, note, cause: causes.unplaced }, session);
  }
  // A program is run at once, because what it prints may depend on files that the page goes on to change.
  if (action.program)
    await compileOpenFiles(({ open }) => (open.at(-1)?.action === action ? 'early' : undefined), session);
}

/** Where a piece fits its file in several places, takes the one that compiles. If not just one does, it is left untried. */
export async function chooseEditPositions(session: Session): Promise<void> {
  for (const file of session.files.all().filter(({ alternatives }) => alternatives.length > 0)) {
    const name = posix.basename(file.path);
    const write = (text: string): Promise<unknown> => runTool(writeScript(quote(file.path), text), session);
    const compiling: string[] = [];
    for (const text of [file.text, ...file.alternatives]) {
      await write(text);
      const folder = await GoFolder.read(posix.dirname(file.path), session);
      const own = folder.files.find((each) => each.name === name);
      if (own && (await folder.compile(own)).result.status === 0) compiling.push(text);
    }
    session.files.choose(file, compiling[0] ?? file.text);
    await write(file.text);
    for (const part of compiling.length === 1 ? [] : file.open.filter(({ action }) => action.edit?.isAmbiguous)) {
      const reason = {
        note: `it fits ${name} in several places, and the compiler cannot choose`,
        cause: causes.unplaced,
      };
      file.open = file.open.filter((each) => each !== part);
      record(part.block, { kind: 'untried', ...reason }, session);
      recordDivergence(part.block, { reach: 'code', file: name, ...reason }, session);
    }
  }
}
