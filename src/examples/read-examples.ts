import { posix } from 'node:path';
import type { Block } from '../page/types.ts';
import { fragmentOfBlock, readGo } from './go-example.ts';
import { isWholeFile, looksLikeGo } from './go-syntax/source.ts';
import { asksForEdit, directoryForTranscript, fileToCreate, goFilesNamedIn, placeGoFile } from './placement.ts';
import { traceCommand } from './shell/trace.ts';
import { isIdle, parseBareCommands, parseTranscript, type Transcript } from './shell/transcript.ts';
import type { Example, FileExample, MissedEdit, TranscriptExample } from './types.ts';
import { addFile, copyWorkspace, expandPath, type Workspace } from './workspace.ts';

type Common = Pick<Example, 'block' | 'index' | 'flags' | 'inferred'>;

interface State {
  blocks: Block[];
  workspace: Workspace;
  missedEdit?: MissedEdit;
  /** The page has commands that build Go, and says nowhere with `file=` what they build. */
  leavesFilesToProse: boolean;
}

export interface ReadExamples extends Pick<State, 'workspace' | 'missedEdit'> {
  examples: Example[];
}

/** Says what each block of a page is, following the reader's workspace from one to the next. */
export function readExamples(blocks: Block[], start: Workspace, earlierEdit?: MissedEdit): ReadExamples {
  const buildsGo = blocks.some(({ text }) => /^\s*\S*\$ go (run|build|install|test|vet)\b/m.test(text));
  const state: State = {
    blocks,
    workspace: start,
    missedEdit: earlierEdit && { file: earlierEdit.file },
    leavesFilesToProse: buildsGo && !blocks.some(({ info }) => info?.flags.file),
  };
  const examples = blocks.map((block, index) => {
    const flags = block.info?.flags ?? {};
    const inferred = !block.include && !block.info?.language && !flags.file;
    const before = { ...state };
    const example = (inferred ? infer : readMarked)({ block, index, flags, inferred }, state);
    if (flags.ignore || (flags.no_run && example.kind === 'transcript')) Object.assign(state, before);
    return example;
  });
  return { examples, workspace: state.workspace, missedEdit: state.missedEdit };
}

function readMarked(common: Common, state: State): Example {
  const { block, flags } = common;
  const language = block.info?.language ?? posix.extname(block.include?.path ?? '').slice(1);
  if (flags.file) return toFile(common, flags.file, 'it is marked file=', state);
  if (language === 'go' || language === 'golang') {
    const reading = readGo(block, flags);
    const mayBeFile =
      state.leavesFilesToProse &&
      !block.include &&
      !reading.expected &&
      Object.keys(flags).every((name) => name === 'title');
    const placement = mayBeFile && isWholeFile(block.text) ? placeGoFile(block, state.workspace) : undefined;
    if (placement) return toFile(common, placement.path, placement.reason, state);
    return toGo(common, state);
  }
  const transcript = parseTranscript(block.text);
  const hasCommand = !transcript.steps.every(isIdle);
  if (language === 'console' && hasCommand) return toTranscript(common, transcript, 'it is marked console', state);
  if (language === 'console') return other(common, 'no line starts with "$ "');
  return other(
    common,
    `${language || 'such'} blocks are not run${hasCommand ? '; mark it console to run its commands' : ''}`,
  );
}

function infer(common: Common, state: State): Example {
  const { block } = common;
  const transcript = parseTranscript(block.text);
  const bare = parseBareCommands(block.text);
  const isCommands = bare !== undefined || (transcript.strayLine === undefined && !transcript.steps.every(isIdle));
  if (isCommands && isForWindows(block.prose)) return other(common, 'the prose says that it is for Windows');
  if (bare) return toTranscript(common, { steps: bare }, 'it has only cd, mkdir and export commands', state);
  if (isCommands) return toTranscript(common, transcript, 'its first command follows a prompt', state);

  const isWhole = isWholeFile(block.text);
  const placement = isWhole ? placeGoFile(block, state.workspace) : undefined;
  if (placement) return toFile(common, placement.path, placement.reason, state);
  if (!looksLikeGo(block.text)) {
    const created = fileToCreate(block);
    if (created) state.missedEdit ??= { line: block.line, file: created };
    return other(common, 'it is neither a transcript nor a Go file');
  }
  const file = goFilesNamedIn(block.prose).at(-1);
  const hasTarget = file !== undefined || state.workspace.files.size > 0;
  if (hasTarget && asksForEdit(block)) state.missedEdit ??= { line: block.line, file };
  return toGo(common, state);
}

function toGo(common: Common, { blocks, workspace }: State): Example {
  return {
    ...common,
    kind: 'go',
    ...readGo(common.block, common.flags),
    fragment: fragmentOfBlock(blocks, common.index),
    workspace,
  };
}

function isForWindows(prose: string): boolean {
  const paragraph = prose.split('\n').at(-1) ?? '';
  return /^(on|for|in|under) windows\b/i.test(paragraph) && !/linux|unix|mac/i.test(paragraph);
}

function other(common: Common, reason: string, isGo = false): Example {
  return { ...common, kind: 'other', reason, isGo };
}

function toFile(common: Common, path: string, reason: string, state: State): FileExample {
  const { block, flags } = common;
  const text = block.text === '' ? '' : `${block.text}\n`;
  const workspace = copyWorkspace(state.workspace);
  const tracedPath = expandPath(workspace, path);
  const previous = flags.append ? undefined : workspace.files.get(tracedPath ?? '')?.text;
  if (tracedPath) addFile(workspace, tracedPath, { text, mode: flags.mode }, flags.append);
  else workspace.drifted = true;
  state.workspace = workspace;
  if (posix.basename(state.missedEdit?.file ?? path) === posix.basename(path)) state.missedEdit = undefined;
  return { ...common, kind: 'file', path, text, tracedPath, previous, workspace, reason };
}

function toTranscript(
  common: Common,
  { steps, strayLine }: Transcript,
  reason: string,
  state: State,
): TranscriptExample {
  const { cwd } = state.workspace;
  const directory = common.inferred
    ? directoryForTranscript(common.block, steps[0]?.command ?? '', state.workspace)
    : undefined;
  if (directory) state.workspace = { ...state.workspace, cwd: expandPath(state.workspace, directory.path) };
  const workspaces = steps.map(({ command }) => {
    const found = state.workspace;
    state.workspace = traceCommand(found, command);
    return found;
  });
  if (directory && !directory.stays) state.workspace = { ...state.workspace, cwd };
  const missedEdit = common.inferred ? state.missedEdit : undefined;
  return { ...common, kind: 'transcript', steps, workspaces, directory, missedEdit, strayLine, reason };
}
