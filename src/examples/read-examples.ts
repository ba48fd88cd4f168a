import { posix } from 'node:path';
import type { Block } from '../page/types.ts';
import { readDiff } from './assemble/patch.ts';
import { causes, type Divergence } from './causes.ts';
import * as cues from './cues/steps.ts';
import { readGoCommand } from './go-command.ts';
import { fragmentOfBlock, readGo } from './go-example.ts';
import { declaredNames, importsOf, looksLikeGo, namesIntroducedBy, packageOf } from './go-syntax/source.ts';
import { type ExampleBase, lastSentence, other, type PageState } from './page-state.ts';
import { fileForFragment, goFilesNamedIn, placeDataFile } from './placement.ts';
import { isForOtherSystem, onlyMovesAbout, promptlessSteps, toTranscript } from './read-commands.ts';
import {
  codeOf,
  inferDataFile,
  inferGoFile,
  inferPatch,
  instructionFor,
  isOldCode,
  isOnlyComments,
  readMarkedEdit,
  toFile,
} from './read-files.ts';
import { isSaidToBeOutput, pairOutput } from './read-output.ts';
import { commandsIn } from './shell/syntax.ts';
import { isIdle, parseTranscript } from './shell/transcript.ts';
import type { Example, Step } from './types.ts';
import { copyWorkspace, type Workspace } from './workspace.ts';

export interface ReadExamples {
  examples: Example[];
  /** The reader's workspace at the end of the page. */
  workspace: Workspace;
}

const isShell = (language: string): boolean =>
  /^(sh|bash|zsh|shell|shell-?session|sh-session|terminal)$/.test(language);
const isGo = (language: string): boolean => language === 'go' || language === 'golang';
const languageOf = ({ info, include }: Block): string => info?.language || posix.extname(include?.path ?? '').slice(1);

/** Says what each block of a page is, following the reader's workspace from one to the next. */
export function readExamples(blocks: Block[], start: Workspace): ReadExamples {
  const commands = blocks.flatMap((block) => stepsIn(block).flatMap(({ command }) => commandsIn(command)));
  const compiles = commands.some((words) => readGoCommand(words)?.targets.every((target) => !target.includes('@')));
  const makesCode =
    commands.some((words) => words.join(' ').startsWith('go mod init')) ||
    blocks.some(({ text, info }) => info?.flags.file || packageOf(text));
  const state: PageState = {
    blocks,
    examples: [],
    workspace: start,
    builds: (compiles && makesCode) || start.files.size > 0,
    marksFiles: blocks.some(({ info }) => info?.flags.file),
    commandWords: new Set(commands.flat()),
  };
  for (const [index, block] of blocks.entries()) {
    const flags = block.info?.flags ?? {};
    const language = languageOf(block);
    const inferred = !block.include && !flags.file && (language === '' || isShell(language));
    const { workspace } = state;
    const example = readBlock({ block, index, flags, inferred }, language, state);
    if (flags.ignore || (flags.no_run && example.kind === 'transcript')) state.workspace = workspace;
    state.examples.push(example);
  }
  return { examples: state.examples, workspace: state.workspace };
}

function stepsIn(block: Block): Step[] {
  const language = languageOf(block);
  if (language !== '' && language !== 'console' && !isShell(language)) return [];
  const { steps } = parseTranscript(block.text);
  return steps.length > 0 || language === 'console' ? steps : (promptlessSteps(block) ?? []);
}

function readBlock(base: ExampleBase, language: string, state: PageState): Example {
  const { block, flags, inferred } = base;
  if (block.syntax === 'comment') return readCommentBlock(base, state);
  if (flags.file) {
    const isEdit = flags.merge || (language === 'diff' && !/\.(diff|patch)$/.test(flags.file));
    return isEdit ? readMarkedEdit(base, flags.file, state) : toFile(base, flags.file, 'it is marked file=', state);
  }
  const marked = flags.output && !flags.ignore ? pairOutput(base, state) : undefined;
  if (marked) return marked;
  if (isGo(language) && /^\S+\.go$/.test(block.text.trim())) return other(base, 'it is the name of a file');
  if (isGo(language)) return readGoBlock(base, state);
  const transcript = parseTranscript(block.text);
  const hasPrompts = !transcript.steps.every(isIdle);
  if (language === 'console' && hasPrompts && block.text.includes('$'))
    return toTranscript(base, transcript, 'it is marked console', state);
  if (flags.ignore) return other(base, 'it is marked ignore');
  if (language === 'diff') return readDiffBlock(base, state);

  const isCommands = (inferred || language === 'console') && hasPrompts && transcript.strayLine === undefined;
  const isGoCode = inferred && !/^go [a-z]+( |$)/m.test(block.text) && looksLikeGo(codeOf(block));
  const bare = inferred && !hasPrompts && !(language && isGoCode) ? promptlessSteps(block) : undefined;
  const mayBeOutput =
    !isCommands && !block.include && !/^(go|cd|mkdir|curl) /.test(bare?.[0]?.command ?? '') && !packageOf(block.text);
  const output = mayBeOutput && isSaidToBeOutput(base, state) ? pairOutput(base, state) : undefined;
  if (output) return output;
  if (((isCommands || bare) && isForOtherSystem(block)) || /^(PS )?[A-Z]:\\.*>/.test(block.text))
    return other(base, 'it is for another system', causes.otherSystem);
  if (isCommands)
    return readCommands({ ...base, inferred: true }, transcript.steps, 'its first command follows a prompt', state);
  if (isGoCode && !bare && !hasPrompts && !placeDataFile(block, state.workspace)) return readGoBlock(base, state);

  const mayBeFile =
    !block.include &&
    !state.marksFiles &&
    (state.builds || [...state.commandWords].some((word) => block.prose.includes(` ${word}`) && /\w\.\w/.test(word)));
  const file =
    mayBeFile && (!bare || flags.title?.includes('.') || /\.(ba)?sh\b/.test(block.prose.slice(-80)))
      ? inferDataFile(base, state)
      : undefined;
  if (file) return file;
  if (bare && (state.builds || (language === '' && onlyMovesAbout(bare)))) {
    return readCommands(
      base,
      bare,
      state.builds ? 'it is commands, on a page that builds something' : 'it has only cd, mkdir and export commands',
      state,
    );
  }
  if (bare)
    return {
      ...other(base, 'its commands have no prompt, and the page builds nothing', causes.noPrompt),
      isCommands: true,
    };
  return unreadBlock(base, language, hasPrompts, state);
}

/** Classifies a block of a doc comment, which can only be Go: it makes no files, and its commands are not run. */
function readCommentBlock(base: ExampleBase, { blocks, workspace }: PageState): Example {
  const { block, index } = base;
  if (!looksLikeGo(block.text) && !/^[\w.]*\b[A-Z]\w*\(/m.test(block.text)) return other(base, 'it is not Go');
  return { ...base, kind: 'go', ...readGo(block, {}), fragment: fragmentOfBlock(blocks, index), workspace };
}

function readCommands(base: ExampleBase, steps: Step[], reason: string, state: PageState): Example {
  const next = state.blocks[base.index + 1];
  const [repeated] = next ? stepsIn(next) : [];
  const [only, ...others] = steps;
  const isPreview =
    others.length === 0 &&
    only?.output.length === 0 &&
    repeated?.command === only.command &&
    repeated.output.length > 0;
  if (isPreview) return other(base, 'the next block runs the same command, and shows its output');
  return toTranscript(base, { steps }, reason, state);
}

function unreadBlock(base: ExampleBase, language: string, hasPrompts: boolean, state: PageState): Example {
  const { block, flags } = base;
  const advice = hasPrompts ? '; mark it console to run its commands' : '';
  const reason = flags.output
    ? 'no command or program without output of its own comes before it'
    : language === 'console'
      ? 'no line starts with "$ "'
      : language && !isShell(language)
        ? `${language} blocks are not run${advice}`
        : 'it is neither commands nor Go';
  const sentence = lastSentence(block);
  const isAsked = state.builds && !state.marksFiles && !cues.isHypothetical.test(sentence);
  const file = isAsked ? cues.dataFileToEdit.exec(sentence)?.slice(1).find(Boolean) : undefined;
  if (file === undefined) return other(base, reason);
  const reach = /^go\.(mod|work)$/.test(file) ? 'files' : 'code';
  const divergence: Divergence = { reach, file, note: `it has no exact place in ${file}`, cause: causes.unplaced };
  return { ...other(base, divergence.note, causes.unplaced), divergence };
}

function readDiffBlock(base: ExampleBase, state: PageState): Example {
  const { block, flags } = base;
  if (state.workspace.files.size === 0) return other(base, 'it is a diff, and the page has made no file');
  const { hunks, file } = readDiff(block.text);
  const named = [file ?? '', flags.title ?? '', ...goFilesNamedIn(block.prose)].filter(Boolean);
  const isAsked = !cues.isHypothetical.test(block.prose.split('\n').at(-1) ?? '');
  const applied = isAsked ? inferPatch({ ...base, inferred: true }, hunks, named, state) : undefined;
  if (applied) return applied;
  const divergence = divergenceIn(named.at(0), 'its old lines are in no file, or in several', state);
  return { ...other(base, divergence.note, causes.unplaced), divergence };
}

/**
 * Records an edit that cannot be applied. The files that it may concern become uncertain, so the site offers no Run for
 * them.
 */
function divergenceIn(name: string | undefined, note: string, state: PageState): Divergence {
  state.workspace = copyWorkspace(state.workspace);
  const { files } = state.workspace;
  for (const [path, file] of files)
    if (path.endsWith(name ? `/${posix.basename(name)}` : '.go')) files.set(path, { ...file, isUncertain: true });
  return { reach: 'code', file: name && posix.basename(name), note, cause: causes.unplaced };
}

/** Returns the newest file that declares the same names as `code`, unless `code` merely quotes such a file. */
function fileAtOddsWith(code: string, { workspace }: PageState): string | undefined {
  const names = declaredNames(code);
  const linesOf = (text: string): string[] => text.split('\n').map((line) => line.replace(/\s|\/\/.*/g, ''));
  const own = linesOf(code).filter((line) => /\w/.test(line));
  const namesakes = [...workspace.files].filter(
    ([path, { text }]) => path.endsWith('.go') && declaredNames(text).some((name) => names.includes(name)),
  );
  const isQuoted = namesakes.some(([, { text }]) => own.every((line) => linesOf(text).includes(line)));
  return isQuoted ? undefined : namesakes.at(-1)?.[0];
}

/** Returns a divergence if an edit uses a package that only the prose tells the reader to import. */
function impliedImportsOf(example: Example): Divergence | undefined {
  if (example.kind !== 'file' || !example.edit) return undefined;
  const imported = importsOf(example.text).map(({ path }) => posix.basename(path));
  const names = [...example.block.prose.matchAll(cues.namedPackage)]
    .map(([, before, after = '']) => before ?? after)
    .filter((name) => example.block.text.includes(`${name}.`) && !imported.includes(name));
  const note = `only the prose imports ${names[0]}`;
  return names.length > 0 ? { reach: 'names', names, note, cause: causes.unplaced } : undefined;
}

function readGoBlock(base: ExampleBase, state: PageState): Example {
  const { block, index, flags, inferred } = base;
  const shown = { ...block, text: codeOf(block) };
  const go = readGo(shown, flags);
  const fragment = fragmentOfBlock(state.blocks.with(index, shown), index);
  // A whole file in a fence may be one that the reader is to save.
  const isPlain =
    (!block.include || (block.info && !block.include.part)) && Object.keys(flags).every((name) => name === 'title');
  const isCalledFor = state.commandWords.has(block.include ? go.name : (fragment.name ?? ''));
  const mayBeFile =
    isPlain &&
    (inferred ||
      (state.builds &&
        (isCalledFor ||
          (!state.marksFiles &&
            (!block.include || block.prose.includes(go.name)) &&
            !(go.expected && go.goal === 'run')))));
  const file = mayBeFile ? inferGoFile({ ...base, inferred: true }, state) : undefined;
  if (file) return { divergence: impliedImportsOf(file), ...file };

  const example: Example = { ...base, kind: 'go', ...go, fragment, workspace: state.workspace };
  if (!mayBeFile || !state.builds || isOldCode(index, state) || isOnlyComments(shown.text)) return example;
  const target = packageOf(shown.text) ? undefined : fileForFragment(shown, fragment.name, state.workspace);
  const name = goFilesNamedIn(block.prose).at(-1) ?? target;
  if (name !== undefined && (instructionFor(block) !== undefined || block.edits)) {
    return {
      ...example,
      divergence: {
        ...divergenceIn(name, `it has no exact place in ${posix.basename(name)}`, state),
        names: namesIntroducedBy(shown.text),
      },
    };
  }
  const revised = cues.isHypothetical.test(lastSentence(block)) ? undefined : fileAtOddsWith(shown.text, state);
  if (revised) {
    const divergence = divergenceIn(revised, `it may be a new version of ${posix.basename(revised)}`, state);
    return { ...example, divergence: { ...divergence, names: namesIntroducedBy(shown.text), code: shown.text } };
  }
  const names = declaredNames(shown.text).map((each) => each.replace(/.*\./, ''));
  return {
    ...example,
    divergence: { reach: 'names', names, note: 'the prose names no file for it', cause: causes.unplaced },
  };
}
