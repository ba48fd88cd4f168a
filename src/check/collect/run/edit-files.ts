import { posix } from 'node:path';
import { causes } from '../../../examples/causes.ts';
import { namesIntroducedBy } from '../../../examples/go-syntax/source.ts';
import { applyEdit } from '../../../examples/read-files.ts';
import { faulted, unproved } from '../../facts.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { FileAction } from '../../select/actions.ts';
import { GoFolder } from '../compile/folder.ts';
import { proveFiles } from './compile-files.ts';
import { runTool, type Session } from './session.ts';
import { findFile, writeFile, writeScript } from './write-file.ts';

/** Writes a file or applies an edit, after Go has seen what that would put out of its sight. */
export async function runFile(planned: FileAction, session: Session): Promise<void> {
  const { block, flags, edit, marked, shortfalls = [] } = planned;
  const { outcomes, files, segment } = session;
  const path = flags.append ? undefined : await findFile(planned.path, session);
  const known = path === undefined ? undefined : files.at(path);
  if (!edit) await chooseReadings(session);
  if (path !== undefined && !edit) await proveFiles((file) => (file.path === path ? 'replaced' : 'early'), session);
  else if (known?.generation !== session.shell.commandCount)
    await proveFiles(() => (edit ? 'early' : undefined), session);

  const present = path !== undefined && edit ? (await runTool(`cat ${quote(path)}`, session)).raw : '';
  const applied = marked && applyEdit(present, marked);
  if (marked && applied?.texts.length !== 1) {
    const message = applied ? `it fits ${planned.path} in several places` : `it cannot be applied to ${planned.path}`;
    const help =
      'hunks' in marked
        ? 'Its lines without + must stand in the file, once and in that order.'
        : 'It must be imports and whole declarations, for a Go file that exists.';
    outcomes.revise(faulted(block, { rule: 'edit', message, help }));
    return;
  }
  const action = { ...planned, text: applied?.texts[0] ?? planned.text };
  outcomes.revise(await writeFile(action, session));

  const name = posix.basename(action.path);
  // The pieces were put into the file as the page wrote it, which is not what a command has left there.
  const isStale = edit && !marked && known !== undefined && ![known.text, ...known.alternatives].includes(present);
  if (!edit)
    session.divergences = session.divergences.filter(({ file, reach }) => reach !== 'code' || (file ?? name) !== name);
  else if (edit.isGuess || isStale) {
    session.divergences.push({
      reach: 'code',
      file: name,
      source: { segment, block },
      names: isStale ? undefined : namesIntroducedBy(action.text),
      note: `its place in ${name} is a guess`,
      cause: causes.unplaced,
    });
  }
  const wrong = shortfalls.filter(({ isOmission }) => !isOmission);
  if (wrong.length > 0) {
    outcomes.revise(
      faulted(
        block,
        ...wrong.map(({ message, offset }) => ({
          rule: 'edit',
          message: `the steps do not add up to the completed code: ${message}`,
          offset,
        })),
      ),
    );
  }
  // What a program prints may rest on files that the page goes on to change.
  if (action.program) await proveFiles(({ open }) => (open.at(-1)?.action === action ? 'early' : undefined), session);
}

/** Where a piece has several places, lets the compiler choose. Where it cannot, the block is unchecked. */
export async function chooseReadings(session: Session): Promise<void> {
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
      const note = `it fits ${name} in several places, and the compiler cannot choose`;
      file.open = file.open.filter((each) => each !== part);
      session.outcomes.revise(unproved(part.block, note, causes.unplaced));
      session.divergences.push({
        reach: 'code',
        file: name,
        source: { segment: part.segment, block: part.block },
        note,
        cause: causes.unplaced,
      });
    }
  }
}
