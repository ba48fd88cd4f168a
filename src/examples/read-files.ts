import { posix } from 'node:path';
import type { Block } from '../page/types.ts';
import { shortfallsOf } from './assemble/completed.ts';
import { forEachReading, mergeFragment, partsOf } from './assemble/merge.ts';
import { applyHunk, type Hunk, isElisionLine, readDiff, withoutMarked } from './assemble/patch.ts';
import type { Placed } from './assemble/pieces.ts';
import * as cues from './cues/steps.ts';
import { fragmentFor } from './fragments.ts';
import { declaredNames, hasElision, importsOf, isWholeFile, packageOf } from './go-syntax/source.ts';
import { fileForFragment, isCompletedCode, placeDataFile, placeGoFile } from './placement.ts';
import { type Common, lastParagraphs, lastSentence, type Reading } from './reading.ts';
import type { FileExample } from './types.ts';
import { addFile, copyWorkspace, expandPath, homeRelative, type TracedFile } from './workspace.ts';

/**
 * Returns a block's text as a reader would copy it: struck-out text is removed, and a leading file name becomes a
 * comment.
 */
export function codeOf({ text, edits }: Block): string {
  return edits ? withoutMarked(text, edits, 'del') : text.replace(/^[\w./-]+\.go\n\s*package /, '// $&');
}

/** Makes the example for a block that is a whole file, or is appended to one, and adds the file to the workspace. */
export function toFile(common: Common, path: string, reason: string, reading: Reading): FileExample {
  const { block, flags } = common;
  const text = block.text === '' ? '' : `${codeOf(block)}\n`;
  const workspace = copyWorkspace(reading.workspace);
  const tracedPath = expandPath(workspace, path);
  const previous = flags.append ? undefined : workspace.files.get(tracedPath ?? '')?.text;
  if (tracedPath) addFile(workspace, tracedPath, { text, mode: flags.mode }, flags.append);
  else workspace.drifted = true;
  reading.workspace = workspace;
  const hints = flags.file || !path.endsWith('.go') ? undefined : fragmentFor(reading.blocks, common.index);
  const mayFail = hints?.says?.announcement ?? hints?.says?.shownErrors?.[0];
  return { ...common, kind: 'file', path, text, tracedPath, previous, workspace, reason, mayFail };
}

/** A block that changes a file. The example has the whole file as the edit leaves it. */
function toEdit(
  common: Common,
  tracedPath: string,
  { texts, isGuess }: Placed,
  reason: string,
  reading: Reading,
): FileExample {
  const before = reading.workspace.files.get(tracedPath);
  const [text = '', ...alternatives] = texts;
  const example = toFile(common, common.flags.file ?? homeRelative(tracedPath), reason, reading);
  const isDoubtful = before?.isDoubtful || isGuess;
  addFile(example.workspace, tracedPath, { ...before, text, alternatives, isDoubtful, isAssembled: true });
  const isAmbiguous = alternatives.length > (before?.alternatives?.length ?? 0);
  return { ...example, text, edit: { alternatives, isAmbiguous, isGuess: isGuess === true } };
}

function readingsOf(file: TracedFile | undefined): Placed {
  return { texts: [file?.text ?? '', ...(file?.alternatives ?? [])] };
}

function patched(file: TracedFile | undefined, hunks: Hunk[]): Placed | undefined {
  return hunks.reduce<Placed | undefined>(
    (placed, hunk) => placed && forEachReading(placed, (text) => ({ texts: applyHunk(text, hunk) })),
    readingsOf(file),
  );
}

/** Reads a block marked `merge` or `diff file=`. If the edit cannot be applied, the checker will fail the block. */
export function readMarkedEdit(common: Common, path: string, reading: Reading): FileExample {
  const { block, flags } = common;
  const tracedPath = expandPath(reading.workspace, path);
  const file = reading.workspace.files.get(tracedPath ?? '');
  const edit = flags.merge
    ? ({ merge: codeOf(block), instruction: lastParagraphs(block, 1) } as const)
    : { hunks: readDiff(block.text).hunks };
  const placed = file && applyEdit(file.text, edit);
  const reason = flags.merge ? 'it is marked merge' : 'it is a diff for that file';
  if (tracedPath && placed && placed.texts.length === 1) {
    const example = toEdit(common, tracedPath, { texts: placed.texts }, reason, reading);
    return { ...example, marked: edit };
  }
  // If the file is not new, only the shell knows its content, so the checker applies the edit when the page runs.
  const isNew = !file && !reading.workspace.drifted && tracedPath !== undefined && applyEdit('', edit);
  if (isNew) return { ...toEdit(common, tracedPath, isNew, reason, reading), marked: edit };
  reading.workspace = { ...reading.workspace, drifted: true };
  const unknown = { alternatives: [], isAmbiguous: false, isGuess: false };
  return {
    ...common,
    kind: 'file',
    path,
    text: file?.text ?? '',
    tracedPath,
    workspace: reading.workspace,
    reason,
    edit: unknown,
    marked: edit,
  };
}

/** Applies a marked edit to a file's text. */
export function applyEdit(text: string, edit: NonNullable<FileExample['marked']>): Placed | undefined {
  if ('hunks' in edit) return edit.hunks.length > 0 ? patched({ text }, edit.hunks) : undefined;
  if (text.trim() === '') return packageOf(edit.merge) === undefined ? undefined : { texts: [`${edit.merge}\n`] };
  return mergeFragment(text, edit.merge, edit.instruction);
}

/** Applies hunks to the one file of the workspace that they fit, or among several to the one that is named. */
export function inferPatch(common: Common, hunks: Hunk[], named: string[], reading: Reading): FileExample | undefined {
  const fitting = [...reading.workspace.files].flatMap(([path, file]) => {
    const placed = hunks.length > 0 && !file.generated ? patched(file, hunks) : undefined;
    return placed ? [{ path, placed }] : [];
  });
  const meant =
    fitting.length > 1 ? fitting.filter(({ path }) => named.some((name) => path.endsWith(`/${name}`))) : fitting;
  const [only] = meant;
  return only && meant.length === 1
    ? toEdit(common, only.path, only.placed, `it changes lines of ${posix.basename(only.path)}`, reading)
    : undefined;
}

/** Returns the prose that tells the reader to put a block into a file, if there is any. */
export function instructionFor(block: Block): string | undefined {
  const isAsked = (text: string): boolean =>
    cues.asksForEdit.test(text) || cues.asksToReplace.test(text) || cues.asksToRemove.test(text);
  if (cues.isHypothetical.test(lastSentence(block))) return undefined;
  // PUT and UPDATE are HTTP and SQL, and ask for nothing.
  return [lastParagraphs(block, 1), lastParagraphs(block, 2)].find((text) =>
    isAsked(text.replace(/\b[A-Z]{3,}\b/g, '')),
  );
}

/** Infers the file that a Go block is, or edits. Returns undefined if the block is neither. */
export function inferGoFile(common: Common, reading: Reading): FileExample | undefined {
  const { block, index } = common;
  const code = codeOf(block);
  const { name } = fragmentFor(reading.blocks, index);
  const shown = { ...block, text: code };
  // An import path with a placeholder must be filled in by the reader first.
  if (importsOf(code).some(({ path }) => /[{<\s]/.test(path))) return undefined;
  const target = reading.builds ? fileForFragment(shown, name, reading.workspace) : undefined;
  const file = reading.workspace.files.get(target ?? '');
  const lacks = file && declaredNames(file.text).some((each) => !declaredNames(code).includes(each));
  const isExcerpt =
    file !== undefined &&
    code.split('\n').some(isElisionLine) &&
    (lacks || !isWholeFile(code) || declaredNames(code).some((each) => declaredNames(file.text).includes(each)));
  if (packageOf(code) !== undefined && !hasElision(code) && !isExcerpt) {
    const placement = placeGoFile(shown, name, reading);
    const existing = placement && reading.workspace.files.get(expandPath(reading.workspace, placement.path) ?? '');
    if (placement && (isWholeFile(code) || (!existing && reading.builds))) {
      return {
        ...toFile(common, placement.path, placement.reason, reading),
        ...comparedWithSteps(common, existing, reading),
      };
    }
    if (isWholeFile(code)) return undefined;
  }
  if (!reading.builds) return undefined;

  const named = [name ?? '', ...(block.prose.match(cues.goFileName) ?? [])];
  const patch = hunkFor(common, reading);
  const exact = patch && inferPatch(common, [patch], named, reading);
  if (exact || (patch && !block.edits)) return exact;
  const instruction = instructionFor(block) ?? (block.edits || (name && file) ? '' : undefined);
  if (!target || instruction === undefined || isOldCode(index, reading) || isOnlyComments(code)) return undefined;
  const placed = forEachReading(readingsOf(file), (text) => mergeFragment(text, code, instruction));
  return placed && toEdit(common, target, placed, `it is a piece of ${posix.basename(target)}`, reading);
}

export function isOnlyComments(code: string): boolean {
  const parts = partsOf(code);
  return parts !== undefined && parts.imports === '' && parts.declarations.length + parts.statements.length === 0;
}

/** Whether a block is the first half of "replace this … with this". */
export function isOldCode(index: number, { blocks }: Reading): boolean {
  const [block, next] = [blocks[index], blocks[index + 1]];
  return Boolean(
    block && next && cues.showsOldCode.test(lastSentence(block)) && cues.showsNewCode.test(lastParagraphs(next, 1)),
  );
}

/** Returns a block's edit as a hunk, if the page shows both the old lines and the new. */
function hunkFor({ block, index }: Common, reading: Reading): Hunk | undefined {
  const { text, edits } = block;
  const lines = codeOf(block).split('\n');
  if (edits) return { before: withoutMarked(text, edits, 'ins').split('\n'), after: lines };
  if (isOldCode(index - 1, reading)) return { before: reading.blocks[index - 1]?.text.split('\n') ?? [], after: lines };
  return cues.asksToRemove.test(lastSentence(block)) ? { before: lines, after: [] } : undefined;
}

function comparedWithSteps(
  { block, index }: Common,
  file: TracedFile | undefined,
  reading: Reading,
): Pick<FileExample, 'shortfalls'> {
  if (!isCompletedCode(block) || !file?.isAssembled || file.isDoubtful || file.alternatives?.length) return {};
  const lastEdit = reading.examples.findLastIndex((each) => each.kind === 'file' && each.edit);
  const wasRun = reading.examples.slice(lastEdit, index).some(({ kind }) => kind === 'transcript');
  // If the page never ran the assembled file, its steps may have left parts out on purpose.
  return {
    shortfalls: shortfallsOf(file.text, codeOf(block)).map((each) => ({
      ...each,
      isOmission: each.isOmission && !wasRun,
    })),
  };
}

/** A file that is not Go, where its title or the sentence before it gives its name. */
export function inferDataFile(common: Common, reading: Reading): FileExample | undefined {
  const placement = placeDataFile(common.block, reading.workspace);
  const isPartial = common.block.text.split('\n').some((line) => /^\s*(\W+ )?(\.\.\.|…),?\s*$/.test(line));
  const isNew =
    placement && !reading.workspace.files.get(expandPath(reading.workspace, placement.path) ?? '')?.generated;
  return placement && isNew && !isPartial ? toFile(common, placement.path, placement.reason, reading) : undefined;
}
