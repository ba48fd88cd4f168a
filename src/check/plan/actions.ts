import { posix } from 'node:path';
import { readGo } from '../../examples/go-example.ts';
import { hasMain } from '../../examples/go-source.ts';
import { isIdle } from '../../examples/transcript.ts';
import type { Example, FileExample, GoExample, Step, TranscriptExample } from '../../examples/types.ts';
import { modulesIn, type Workspace } from '../../examples/workspace.ts';
import type { Flags } from '../../page/types.ts';
import { filesCompiledBy, filesCompiledWith, goFilesTypedIn } from './coverage.ts';

// Actions say what to do without saying where the page has it, so that rewording a page reruns nothing.

interface Common {
  block: number;
  flags: Flags;
}

export interface FileAction extends Common {
  kind: 'file';
  path: string;
  text: string;
  tracedPath?: string;
  /** For a Go file: the files to compile it with, should no command of the page do so. */
  compiledWith?: string[];
  /** For a program that says what it prints, or that it panics. */
  program?: GoAction;
}

export interface CommandAction
  extends Pick<Step, 'command' | 'output' | 'remarks' | 'status' | 'start' | 'outputStart'> {
  cwd?: string;
  compiles: string[];
  /** The Go files that it makes from a heredoc. */
  writes: FileAction[];
}

export interface TranscriptAction extends Common, Pick<TranscriptExample, 'inferred' | 'directory' | 'strayLine'> {
  kind: 'transcript';
  commands: CommandAction[];
  /** Present after a block that could not be placed: the name of its file, or empty. */
  missedFile?: string;
}

export interface GoAction extends Common, Pick<GoExample, 'source' | 'name' | 'goal' | 'expected'> {
  kind: 'go';
  isIncluded: boolean;
  /** The modules that the page has made by now, which it may import. */
  localModules: [path: string, folder: string][];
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

export function actionsOf(examples: Example[], end: Workspace): Action[] {
  return examples.flatMap((example): Action[] => {
    if (example.kind === 'other' || whyNotRun(example)) return [];
    const { title: _title, hidden: _hidden, ...flags } = example.flags;
    const common = { block: example.index, flags };
    if (example.kind === 'transcript') return [transcriptAction(example, common, end)];
    if (example.kind === 'go') return [goAction(example, example, common)];
    const file = fileAction(example, common, end);
    const reading = file.compiledWith?.length === 1 && hasMain(file.text) ? readGo(example.block, flags) : undefined;
    return [{ ...file, program: reading?.goal === 'run' ? goAction(reading, example, common) : undefined }];
  });
}

function fileAction(
  { path, text, tracedPath }: Pick<FileAction, 'path' | 'text' | 'tracedPath'>,
  common: Common,
  end: Workspace,
): FileAction {
  const compiledWith = tracedPath && posix.extname(path) === '.go' ? filesCompiledWith(tracedPath, end) : undefined;
  return { ...common, kind: 'file', path, text, tracedPath, compiledWith };
}

function goAction(
  { source, name, goal, expected }: Pick<GoAction, 'source' | 'name' | 'goal' | 'expected'>,
  { block, workspace }: GoExample | FileExample,
  common: Common,
): GoAction {
  return {
    ...common,
    kind: 'go',
    source,
    name,
    goal,
    expected,
    isIncluded: block.include !== undefined,
    localModules: modulesIn(workspace),
  };
}

function transcriptAction(example: TranscriptExample, common: Common, end: Workspace): TranscriptAction {
  const { steps, workspaces, inferred, directory, strayLine, missedEdit } = example;
  const commands = steps.flatMap((step, index): CommandAction[] => {
    const { output, remarks, status, start, outputStart } = step;
    const [command, workspace] = [isIdle(step) ? ':' : step.command, workspaces[index] as Workspace];
    if (isIdle(step) && (inferred || output.length === 0)) return [];
    const writes = goFilesTypedIn(command, workspace).map(([path, text]) =>
      fileAction({ path, text, tracedPath: path }, { ...common, flags: {} }, end),
    );
    return [
      {
        command,
        output,
        remarks,
        status,
        start,
        outputStart,
        cwd: workspace.cwd,
        compiles: filesCompiledBy(command, workspace),
        writes,
      },
    ];
  });
  return {
    ...common,
    kind: 'transcript',
    commands,
    inferred,
    directory,
    strayLine,
    missedFile: missedEdit && (missedEdit.file ?? ''),
  };
}
