import { posix } from 'node:path';
import type { Block } from '../page/types.ts';
import { mismatchesOf } from './assemble/completed.ts';
import { editEachCandidate, mergeFragment, partsOf } from './assemble/merge.ts';
import { applyHunk, type Hunk, isElisionLine, readDiff, withoutMarked } from './assemble/patch.ts';
import type { EditResult } from './assemble/pieces.ts';
import * as cues from './cues/steps.ts';
import { fragmentFor } from './fragments.ts';
import { declaredNames, hasElision, importsOf, isWholeFile, packageOf } from './go-syntax/source.ts';
import { type ExampleBase, lastParagraphs, lastSentence, type PageState } from './page-state.ts';
import { fileForFragment, isCompletedCode, placeDataFile, placeGoFile } from './placement.ts';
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
export function toFile(base: ExampleBase, path: string, reason: string, state: PageState): FileExample {
  const { block, flags } = base;
  const text = block.text === '' ? '' : `${codeOf(block)}\n`;
  const workspace = copyWorkspace(state.workspace);
  const tracedPath = expandPath(workspace, path);
  const previous = flags.append ? undefined : workspace.files.get(tracedPath ?? '')?.text;
  if (tracedPath) addFile(workspace, tracedPath, { text, mode: flags.mode }, flags.append);
  else workspace.drifted = true;
  state.workspace = workspace;
  const hints = flags.file || !path.endsWith('.go') ? undefined : fragmentFor(state.blocks, base.index);
  const mayFail = hints?.says?.announcement ?? hints?.says?.shownErrors?.[0];
  return { ...base, kind: 'file', path, text, tracedPath, previous, workspace, reason, mayFail };
}

/** A block that changes a file. The example has the whole file as the edit leaves it. */
function toEdit(
  base: ExampleBase,
  tracedPath: string,
  { texts, isGuess }: EditResult,
  reason: string,
  state: PageState,
): FileExample {
  const before = state.workspace.files.get(tracedPath);
  const [text = '', ...alternatives] = texts;
  const example = toFile(base, base.flags.file ?? homeRelative(tracedPath), reason, state);
  const isUncertain = before?.isUncertain || isGuess;
  addFile(example.workspace, tracedPath, { ...before, text, alternatives, isUncertain, isAssembled: true });
  const isAmbiguous = alternatives.length > (before?.alternatives?.length ?? 0);
  return { ...example, text, edit: { alternatives, isAmbiguous, isGuess: isGuess === true } };
}

function candidatesOf(file: TracedFile | undefined): EditResult {
  return { texts: [file?.text ?? '', ...(file?.alternatives ?? [])] };
}

function patched(file: TracedFile | undefined, hunks: Hunk[]): EditResult | undefined {
  return hunks.reduce<EditResult | undefined>(
    (edited, hunk) => edited && editEachCandidate(edited, (text) => ({ texts: applyHunk(text, hunk) })),
    candidatesOf(file),
  );
}

/** Reads a block marked `merge` or `diff file=`. If the edit cannot be applied, the checker will fail the block. */
export function readMarkedEdit(base: ExampleBase, path: string, state: PageState): FileExample {
  const { block, flags } = base;
  const tracedPath = expandPath(state.workspace, path);
  const file = state.workspace.files.get(tracedPath ?? '');
  const edit = flags.merge
    ? ({ merge: codeOf(block), instruction: lastParagraphs(block, 1) } as const)
    : { hunks: readDiff(block.text).hunks };
  const edited = file && applyEdit(file.text, edit);
  const reason = flags.merge ? 'it is marked merge' : 'it is a diff for that file';
  if (tracedPath && edited && edited.texts.length === 1) {
    const example = toEdit(base, tracedPath, { texts: edited.texts }, reason, state);
    return { ...example, marked: edit };
  }
  // If the file is not new, only the shell knows its content, so the checker applies the edit when the page runs.
  const isNew = !file && !state.workspace.drifted && tracedPath !== undefined && applyEdit('', edit);
  if (isNew) return { ...toEdit(base, tracedPath, isNew, reason, state), marked: edit };
  state.workspace = { ...state.workspace, drifted: true };
  const unknown = { alternatives: [], isAmbiguous: false, isGuess: false };
  return {
    ...base,
    kind: 'file',
    path,
    text: file?.text ?? '',
    tracedPath,
    workspace: state.workspace,
    reason,
    edit: unknown,
    marked: edit,
  };
}

/** Applies a marked edit to a file's text. */
export function applyEdit(text: string, edit: NonNullable<FileExample['marked']>): EditResult | undefined {
  if ('hunks' in edit) return edit.hunks.length > 0 ? patched({ text }, edit.hunks) : undefined;
  if (text.trim() === '') return packageOf(edit.merge) === undefined ? undefined : { texts: [`${edit.merge}\n`] };
  return mergeFragment(text, edit.merge, edit.instruction);
}

/** Applies hunks to the one file of the workspace that they fit, or among several to the one that is named. */
export function inferPatch(
  base: ExampleBase,
  hunks: Hunk[],
  named: string[],
  state: PageState,
): FileExample | undefined {
  const fitting = [...state.workspace.files].flatMap(([path, file]) => {
    const edited = hunks.length > 0 && !file.generated ? patched(file, hunks) : undefined;
    return edited ? [{ path, edited }] : [];
  });
  const meant =
    fitting.length > 1 ? fitting.filter(({ path }) => named.some((name) => path.endsWith(`/${name}`))) : fitting;
  const [only] = meant;
  return only && meant.length === 1
    ? toEdit(base, only.path, only.edited, `it changes lines of ${posix.basename(only.path)}`, state)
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
export function inferGoFile(base: ExampleBase, state: PageState): FileExample | undefined {
  const { block, index } = base;
  const code = codeOf(block);
  const { name } = fragmentFor(state.blocks, index);
  const shown = { ...block, text: code };
  // An import path with a placeholder must be filled in by the reader first.
  if (importsOf(code).some(({ path }) => /[{<\s]/.test(path))) return undefined;
  const target = state.builds ? fileForFragment(shown, name, state.workspace) : undefined;
  const file = state.workspace.files.get(target ?? '');
  const omitsNames = file && declaredNames(file.text).some((each) => !declaredNames(code).includes(each));
  const isExcerpt =
    file !== undefined &&
    code.split('\n').some(isElisionLine) &&
    (omitsNames || !isWholeFile(code) || declaredNames(code).some((each) => declaredNames(file.text).includes(each)));
  if (packageOf(code) !== undefined && !hasElision(code) && !isExcerpt) {
    const placement = placeGoFile(shown, name, state);
    const existing = placement && state.workspace.files.get(expandPath(state.workspace, placement.path) ?? '');
    if (placement && (isWholeFile(code) || (!existing && state.builds))) {
      return {
        ...toFile(base, placement.path, placement.reason, state),
        ...comparedWithSteps(base, existing, state),
      };
    }
    if (isWholeFile(code)) return undefined;
  }
  if (!state.builds) return undefined;

  const named = [name ?? '', ...(block.prose.match(cues.goFileName) ?? [])];
  const patch = hunkFor(base, state);
  const exact = patch && inferPatch(base, [patch], named, state);
  if (exact || (patch && !block.edits)) return exact;
  const instruction = instructionFor(block) ?? (block.edits || (name && file) ? '' : undefined);
  if (!target || instruction === undefined || isOldCode(index, state) || isOnlyComments(code)) return undefined;
  const edited = editEachCandidate(candidatesOf(file), (text) => mergeFragment(text, code, instruction));
  return edited && toEdit(base, target, edited, `it is a piece of ${posix.basename(target)}`, state);
}

export function isOnlyComments(code: string): boolean {
  const parts = partsOf(code);
  return parts !== undefined && parts.imports === '' && parts.declarations.length + parts.statements.length === 0;
}

/** Whether a block is the first half of "replace this … with this". */
export function isOldCode(index: number, { blocks }: PageState): boolean {
  const [block, next] = [blocks[index], blocks[index + 1]];
  return Boolean(
    block && next && cues.showsOldCode.test(lastSentence(block)) && cues.showsNewCode.test(lastParagraphs(next, 1)),
  );
}

/** Returns a block's edit as a hunk, if the page shows both the old lines and the new. */
function hunkFor({ block, index }: ExampleBase, state: PageState): Hunk | undefined {
  const { text, edits } = block;
  const lines = codeOf(block).split('\n');
  if (edits) return { before: withoutMarked(text, edits, 'ins').split('\n'), after: lines };
  if (isOldCode(index - 1, state)) return { before: state.blocks[index - 1]?.text.split('\n') ?? [], after: lines };
  return cues.asksToRemove.test(lastSentence(block)) ? { before: lines, after: [] } : undefined;
}

function comparedWithSteps(
  { block, index }: ExampleBase,
  file: TracedFile | undefined,
  state: PageState,
): Pick<FileExample, 'stepMismatches'> {
  if (!isCompletedCode(block) || !file?.isAssembled || file.isUncertain || file.alternatives?.length) return {};
  const lastEdit = state.examples.findLastIndex((each) => each.kind === 'file' && each.edit);
  const wasRun = state.examples.slice(lastEdit, index).some(({ kind }) => kind === 'transcript');
  // If the page never ran the assembled file, its steps may have left parts out on purpose.
  return {
    stepMismatches: mismatchesOf(file.text, codeOf(block)).map((each) => ({
      ...each,
      isOmission: each.isOmission && !wasRun,
    })),
  };
}

/** A file that is not Go, where its title or the sentence before it gives its name. */
export function inferDataFile(base: ExampleBase, state: PageState): FileExample | undefined {
  const placement = placeDataFile(base.block, state.workspace);
  const isPartial = base.block.text.split('\n').some((line) => /^\s*(\W+ )?(\.\.\.|…),?\s*$/.test(line));
  const isNew = placement && !state.workspace.files.get(expandPath(state.workspace, placement.path) ?? '')?.generated;
  return placement && isNew && !isPartial ? toFile(base, placement.path, placement.reason, state) : undefined;
}
