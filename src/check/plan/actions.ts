import { importRoots } from '../../examples/go-command.ts';
import { readGo } from '../../examples/go-example.ts';
import { hasElision, hasMain, importsOf } from '../../examples/go-syntax/source.ts';
import { lineAt } from '../../examples/go-syntax/tree.ts';
import { nodesOfType, parseShell, wordsOf } from '../../examples/shell/syntax.ts';
import { isIdle } from '../../examples/shell/transcript.ts';
import type { Example, FileExample, GoExample, Step, TranscriptExample } from '../../examples/types.ts';
import { goSetting, modulesIn } from '../../examples/workspace.ts';
import { isUnder } from '../../go/module-file.ts';
import type { BlockProgram } from '../../go/type-checker.ts';
import type { Flags } from '../../page/types.ts';
import type { Outcome } from '../run/outcome.ts';

// Actions say what to do without saying where the page has it, so that rewording a page reruns nothing.

interface Common {
  block: number;
  flags: Flags;
}

export interface FileAction extends Common {
  kind: 'file';
  path: string;
  text: string;
  /** For a program that says what it prints, or that it panics. */
  program?: Pick<GoExample, 'expected'>;
}

/** A Go file that a command makes from text of its own, such as a heredoc. */
export interface TypedFile {
  /** Its path, as a word of the shell. */
  word: string;
  /** How many lines of the block come before its text. */
  linesBefore: number;
}

export interface CommandAction
  extends Pick<Step, 'command' | 'output' | 'remarks' | 'status' | 'start' | 'outputStart'> {
  writes: TypedFile[];
}

export interface TranscriptAction extends Common, Pick<TranscriptExample, 'inferred' | 'directory' | 'strayLine'> {
  kind: 'transcript';
  commands: CommandAction[];
  /** Present after a block that could not be placed: the name of its file, or empty. */
  missedFile?: string;
}

/** What is still to be done for a Go block after the type checker. */
export interface Decision {
  /** It stands if there is nothing to compile, or Go lacks a package. */
  outcome: Outcome;
  /** The block's own comes first. */
  files?: BlockProgram['files'];
  runs?: boolean;
  place?: 'host' | 'shell';
}

export interface GoAction
  extends Common,
    Pick<GoExample, 'source' | 'name' | 'goal' | 'expected' | 'runComment' | 'fragment' | 'inferred'> {
  kind: 'go';
  isIncluded: boolean;
  /** It has no `...` for code that is left out. */
  isComplete: boolean;
  /** It may use names that another block or file declares. */
  isPart: boolean;
  /** It imports what the page has made, or the page has changed Go's settings. */
  usesWorkspace: boolean;
  /** The page has a module of its own, whose requirements it can use. */
  hasModule: boolean;
  decision?: Decision;
}

export type Action = FileAction | TranscriptAction | GoAction;

/** Why an example is not run on any toolchain. */
export function whyNotRun(example: Example): { status: 'skipped' | 'unchecked'; message: string } | undefined {
  if (example.flags.ignore) return { status: 'skipped', message: 'it is marked ignore' };
  if (example.kind === 'other') return { status: 'unchecked', message: example.reason };
  if (example.kind === 'transcript' && example.flags.no_run) {
    return { status: 'skipped', message: 'it is marked no_run' };
  }
  if (example.kind === 'go' && example.goal === 'skip') return { status: 'skipped', message: example.reason };
  return undefined;
}

export function actionsOf(examples: Example[]): Action[] {
  return examples.flatMap((example): Action[] => {
    if (example.kind === 'other' || whyNotRun(example)) return [];
    const { title: _title, hidden: _hidden, ...flags } = example.flags;
    const common = { block: example.index, flags };
    if (example.kind === 'transcript') return [transcriptAction(example, common)];
    if (example.kind === 'file') return [fileAction(example, common)];
    return [goAction(example, common)];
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
    isIncluded: block.include !== undefined,
    isComplete: !hasElision(source),
    isPart: inferred || Boolean(fragment.leavesOut || fragment.name),
    usesWorkspace: hasSettings || (roots.length > 0 && importsOf(source).some(({ path }) => isLocal(path))),
    hasModule: modulesIn(workspace).length > 0 || workspace.drifted,
  };
}

function fileAction({ path, text, block }: FileExample, common: Common): FileAction {
  const reading = path.endsWith('.go') && hasMain(text) ? readGo(block, common.flags) : undefined;
  return {
    ...common,
    kind: 'file',
    path,
    text,
    program: reading?.goal === 'run' ? { expected: reading.expected } : undefined,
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

function transcriptAction(example: TranscriptExample, common: Common): TranscriptAction {
  const { steps, inferred, directory, strayLine, missedEdit } = example;
  const commands = steps.flatMap((step): CommandAction[] => {
    const { output, remarks, status, start, outputStart } = step;
    if (isIdle(step) && (inferred || output.length === 0)) return [];
    const command = isIdle(step) ? ':' : step.command;
    return [{ command, output, remarks, status, start, outputStart, writes: filesTypedIn(step) }];
  });
  const missedFile = missedEdit && (missedEdit.file ?? '');
  return { ...common, kind: 'transcript', commands, inferred, directory, strayLine, missedFile };
}
