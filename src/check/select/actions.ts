import { lineAt } from '../../core/go-tree.ts';
import { type Cause, causes, type Divergence, type Reason } from '../../examples/causes.ts';
import { importRoots } from '../../examples/go-command.ts';
import { readGo } from '../../examples/go-example.ts';
import { hasElision, hasMain, importsOf, selectorsOf } from '../../examples/go-syntax/source.ts';
import { listens } from '../../examples/read-commands.ts';
import { nodesOfType, parseShell, wordsOf } from '../../examples/shell/syntax.ts';
import { isIdle } from '../../examples/shell/transcript.ts';
import type { Example, FileExample, GoExample, Step, TranscriptExample } from '../../examples/types.ts';
import { goSetting, modulesIn } from '../../examples/workspace.ts';
import { isUnder } from '../../go/module-file.ts';
import type { Probe } from '../../go/type-checker.ts';
import type { Flags } from '../../page/types.ts';
import { hidesProject } from '../../page/visible.ts';
import type { Program } from './program.ts';

// Actions say what to do without saying where the page has it, so that rewording a page reruns nothing.

interface Common {
  block: number;
  flags: Flags;
}

export interface FileAction extends Common, Pick<FileExample, 'marked' | 'stepMismatches' | 'mayFail'> {
  kind: 'file';
  path: string;
  text: string;
  inferred?: boolean;
  /** For a program that says what it prints, or that it panics. */
  program?: Pick<GoExample, 'expected' | 'runComment'>;
  /** Present if the block is only a piece of the file. `text` is then the whole file, and `blockText` the piece. */
  edit?: FileExample['edit'] & { blockText: string };
}

/** From here on, the workspace may not be the reader's. */
export interface DivergenceAction extends Common {
  kind: 'divergence';
  divergence: Divergence;
}

/** A Go file that a command makes from text of its own, such as a heredoc. */
export interface TypedFile {
  /** Its path, as a word of the shell. */
  word: string;
  /** How many lines of the block come before its text. */
  linesBefore: number;
}

export interface CommandAction extends Omit<Step, 'end' | 'promptLengths' | 'indent' | 'adapted'> {
  writes: TypedFile[];
}

export interface TranscriptAction extends Common, Pick<TranscriptExample, 'inferred' | 'directory' | 'strayLine'> {
  kind: 'transcript';
  commands: CommandAction[];
  /** It is on a page of reference, which may show sessions of other people's programs. */
  mayIllustrate: boolean;
  /** The last Go block before it is a server, which the page shows and no command starts. */
  followsServer: boolean;
}

/** A Go block as its page has it. `steps.ts` turns it into a `ProgramAction`, or takes it no further. */
export interface GoAction
  extends Common,
    Pick<GoExample, 'source' | 'name' | 'goal' | 'expected' | 'runComment' | 'fragment' | 'inferred'> {
  kind: 'go';
  isIncluded: boolean;
  isExcerpt: boolean;
  /** It has no `...` for code that is left out. */
  isComplete: boolean;
  /** It may use names that another block or file declares. */
  isPart: boolean;
  /** It imports what the page has made, or the page has changed Go's settings. */
  usesWorkspace: boolean;
  /** The page has a module of its own, whose requirements it can use. */
  hasModule: boolean;
  /** It is an edit that has no place, so it cannot pass. */
  unplaced?: Reason;
}

export interface ProgramAction extends Omit<GoAction, 'kind'> {
  kind: 'program';
  program: Program;
}

/** A block that shows values in comments, rewritten to report the real ones. */
export interface ValueBlock extends Probe {
  block: number;
  /** Its number in the program that runs all such blocks of its page. */
  id: number;
  source: string;
}

export interface ValuesAction extends Common {
  kind: 'values';
  blocks: ValueBlock[];
}

export type Action = FileAction | TranscriptAction | GoAction | ProgramAction | ValuesAction | DivergenceAction;

/** Why an example is not run on any toolchain. */
export function whyNotRun(
  example: Example,
): { status: 'skipped' | 'unchecked'; message: string; cause?: Cause } | undefined {
  if (example.flags.ignore) return { status: 'skipped', message: 'it is marked ignore' };
  if (example.kind === 'other' && example.outputOf === undefined)
    return { status: 'unchecked', message: example.reason, cause: example.cause };
  if (example.kind === 'transcript' && example.flags.no_run) {
    return { status: 'skipped', message: 'it is marked no_run' };
  }
  if (example.kind === 'go' && example.goal === 'skip') return { status: 'skipped', message: example.reason };
  const skips =
    example.kind === 'transcript' ? example.steps.filter((step) => !isIdle(step)).map(({ skip }) => skip) : [];
  const skip = skips.every((each) => each?.cause.kind === causes.otherSystem.kind) ? skips[0] : undefined;
  return skip && { status: 'unchecked', message: skip.note, cause: skip.cause };
}

export function actionsOf(examples: Example[], hasTools: boolean): Action[] {
  const isMarked = ({ flags }: Example): boolean => Object.keys(flags).some((name) => name !== 'title');
  const isFragment = (example: Example): boolean =>
    example.kind === 'go' && example.goal === 'parse' && !example.inferred;
  const mayIllustrate =
    !hasTools && examples.some(isFragment) && !examples.some((each) => each.kind === 'file' || isMarked(each));
  return examples.flatMap((example): Action[] => {
    const { title: _title, hidden: _hidden, ...flags } = example.flags;
    const common = { block: example.index, flags };
    const divergences: Action[] =
      example.divergence && !flags.ignore ? [{ ...common, kind: 'divergence', divergence: example.divergence }] : [];
    if (example.kind === 'other' || whyNotRun(example)) return divergences;
    if (example.kind === 'transcript')
      return [
        ...divergences,
        transcriptAction(example, { ...common, mayIllustrate, followsServer: followsServer(example, examples) }),
      ];
    return [...divergences, example.kind === 'file' ? fileAction(example, common) : goAction(example, common)];
  });
}

function goAction(example: GoExample, common: Common): GoAction {
  const { source, name, goal, expected, runComment, fragment, inferred, block, workspace } = example;
  const roots = importRoots(workspace);
  const isLocal = (path: string): boolean =>
    roots.some(([prefix]) => (prefix === '' ? path.includes('.') || workspace.files.size > 0 : isUnder(prefix, path)));
  const hasSettings = ['GOEXPERIMENT', 'GOFLAGS'].some((setting) => goSetting(workspace, setting));
  return {
    ...common,
    kind: 'go',
    ...{ source, name, goal, expected, runComment, fragment, inferred },
    unplaced: example.divergence?.reach === 'code' ? example.divergence : undefined,
    isIncluded: block.include !== undefined,
    isExcerpt: hidesProject(block),
    isComplete: !hasElision(source),
    isPart: inferred || Boolean(fragment.leavesOut || fragment.name),
    usesWorkspace: hasSettings || (roots.length > 0 && importsOf(source).some(({ path }) => isLocal(path))),
    hasModule: modulesIn(workspace).length > 0 || workspace.drifted,
  };
}

function fileAction(example: FileExample, common: Common): FileAction {
  const { path, text, block, edit, marked, stepMismatches, mayFail, inferred, expected } = example;
  const reading = path.endsWith('.go') && hasMain(text) && !edit ? readGo({ ...block, text }, common.flags) : undefined;
  const program = expected
    ? { expected }
    : reading?.goal === 'run'
      ? { expected: reading.expected, runComment: reading.runComment }
      : undefined;
  return {
    ...common,
    kind: 'file',
    path,
    text,
    marked,
    stepMismatches,
    mayFail,
    inferred,
    program,
    edit: edit && { ...edit, blockText: block.text },
  };
}

function filesTypedIn({ command, start }: Step): TypedFile[] {
  if (!command.includes('.go')) return [];
  return nodesOfType('Command', parseShell(command)).flatMap((node) => {
    const [name = ''] = wordsOf(node);
    const redirected = node.redirects.flatMap((each) => (each.operator === '>' && each.target ? [each.target] : []));
    const targets = name === 'tee' ? node.args.filter((each) => each.type === 'Word') : redirected;
    const heredoc = node.redirects.find((each) => each.type === 'HereDoc');
    const isOwnText = heredoc !== undefined || /^(echo|printf)$/.test(name);
    return targets
      .filter((word) => isOwnText && word.value.endsWith('.go') && nodesOfType('CommandExpansion', word).length === 0)
      .map(({ text }) => ({ word: text, linesBefore: start + lineAt(command, heredoc?.body.pos ?? node.pos) }));
  });
}

function followsServer({ index, block }: TranscriptExample, examples: Example[]): boolean {
  const isCall = /\b(curl|wget|http|nc) /.test(block.text);
  const code = isCall ? examples.slice(0, index).findLast(({ kind }) => kind === 'go') : undefined;
  return code !== undefined && selectorsOf(code.block.text).some((selector) => listens.test(selector));
}

function transcriptAction(
  example: TranscriptExample,
  common: Common & Pick<TranscriptAction, 'mayIllustrate' | 'followsServer'>,
): TranscriptAction {
  const { steps, inferred, directory, strayLine } = example;
  const commands = steps.flatMap((step): CommandAction[] => {
    const { end: _end, promptLengths: _prompts, indent: _indent, adapted, ...own } = step;
    if (isIdle(step) && (inferred || step.output.length === 0)) return [];
    return [{ ...own, command: isIdle(step) ? ':' : (adapted ?? step.command), writes: filesTypedIn(step) }];
  });
  return { ...common, kind: 'transcript', commands, inferred, directory, strayLine };
}
