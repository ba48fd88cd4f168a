import { blankOut } from '../core/go-tree.ts';
import type { Block } from '../page/types.ts';
import { causes, type Divergence, hasPlaceholder } from './causes.ts';
import * as cues from './cues/steps.ts';
import { readGoCommand } from './go-command.ts';
import { promptsOf } from './go-syntax/source.ts';
import { type ExampleBase, lastParagraphs, lastSentence, type PageState } from './page-state.ts';
import { directoryForTranscript } from './placement.ts';
import { calls, commandsIn, completenessOf, nodesOfType, parseShell, startsJob } from './shell/syntax.ts';
import { traceCommand } from './shell/trace.ts';
import { isIdle, parseTranscript, type Transcript } from './shell/transcript.ts';
import type { Step, TranscriptExample } from './types.ts';
import { codeUses, expandPath, inReadersHome, type Workspace } from './workspace.ts';

export const listens =
  /\.(Listen(AndServe\w*|TCP|UDP|TLS|Packet)?|Serve|RunTLS)$|^(gin|echo|fiber|iris|beego|web)\.(Default|New|Run)$/;
const readsInput = /^(os\.Stdin|fmt\.Scan\w*)$/;
const managesMachine =
  /^(sudo|apt|apt-get|yum|dnf|pacman|apk|snap|brew|systemctl|docker|docker-compose|podman|kubectl)$/;
const needsPerson = /^(vim?|nvim|nano|emacs|code|subl|gedit|open|xdg-open|less|more|top|man|gdb|dlv|ssh|su)$/;

/** A block for macOS or Windows, by its tab, its title, its heading or the words before it. */
export function isForOtherSystem(block: Block): boolean {
  const labels = [block.tab, block.info?.flags.title].map((label) => label ?? '');
  const sentence = lastSentence(block).replace(cues.aside, '');
  const opening = lastParagraphs(block, 1).replace(cues.aside, '').slice(0, 40);
  const said = [sentence, opening, block.heading].filter((text) => cues.addressesSystem.test(text));
  if ([...labels, sentence].some((text) => cues.thisSystem.test(text))) return false;
  return [...labels, ...said].some((text) => cues.otherSystem.test(text) && !cues.thisSystem.test(text));
}

/** Returns why a reader on Linux would not type a command as it is written, or undefined if they would. */
function whyNotTyped(command: string): Step['skip'] {
  const tree = parseShell(command);
  // In quotes, angle brackets and braces are more often HTML or a template.
  const quoted = [
    ...nodesOfType('SingleQuoted', tree),
    ...nodesOfType('DoubleQuoted', tree),
    ...nodesOfType('HereDocBody', tree),
  ];
  const isText = ({ text }: { text: string }): boolean =>
    !/^["'][^"'\s]*(<[\w-]+>|path\/to|YOUR_)[^"'\s<]*["']$/.test(text) || text.includes('</');
  const bare = blankOut(
    command,
    quoted.filter(isText).map(({ pos, end }) => ({ from: pos, to: end })),
  ).replace(/\s#.*/g, '');
  if (/(?<![\w$])[A-Za-z]:\\|%[A-Z_]{2,}%|^\S+\.exe\b|^\.\\|^\$env:/.test(bare))
    return { note: 'it is for Windows', cause: causes.otherSystem };
  const placeholder = cues.placeholder.exec(bare)?.[0];
  if (placeholder) return { note: `${placeholder} is a placeholder`, cause: hasPlaceholder(placeholder.slice(0, 30)) };
  const [name = ''] = commandsIn(command)[0] ?? [];
  const manager = commandsIn(command).find(([each = '']) => managesMachine.test(each))?.[0];
  if (manager) return { note: `${manager} is not run on a guess`, cause: { ...causes.system, subject: manager } };
  return needsPerson.test(name) ? { note: `${name} needs a person`, cause: causes.interactive } : undefined;
}

/** Whether a command starts a program that the page has written. */
function runsOwnProgram(command: string, { files, directories }: Workspace): boolean {
  const words = commandsIn(command).at(-1) ?? [];
  const [name = ''] = words;
  const isInstalled = [...directories].some((path) => path.endsWith(`/${name}`)) && files.size > 0;
  return readGoCommand(words)?.verb === 'run' || name.includes('/') || isInstalled;
}

/** What the reader types at a program's prompts, as far as the output shows it. */
function typedAt(prompts: string[], output: string[]): string[] {
  return output.flatMap((line, index) => {
    const own = prompts.find(
      (prompt) => !prompt.endsWith('\n') && line.startsWith(prompt) && line.length > prompt.length,
    );
    if (own) return [line.slice(own.length)];
    return prompts.includes(`${output[index - 1]}\n`) ? [line] : [];
  });
}

/**
 * Distributes the lines of `stdin=` to the first commands whose output shows them. Any others go to the last command.
 */
function shareInput(steps: Step[], input: string): void {
  const lines = input.split(/(?<=\n)/);
  for (const step of steps) {
    for (const shown of step.output) {
      const next = lines[0]?.trim();
      if (next !== undefined && (next === '' || shown.trimEnd().endsWith(next)))
        step.stdin = (step.stdin ?? '') + lines.shift();
    }
  }
  const last = steps.findLast(({ stdin }) => stdin !== undefined) ?? steps.at(-1);
  if (last && lines.length > 0) last.stdin = (last.stdin ?? '') + lines.join('');
}

/** Says how a reader would run a step: whether at all, whether it keeps the terminal, and what they type into it. */
function annotate(step: Step, isLast: boolean, { block, index, flags, inferred }: ExampleBase, state: PageState): Step {
  const { command, output } = step;
  const { workspace, blocks } = state;
  const isCall = (each: Block): boolean => parseTranscript(each.text).steps.length > 0 || /^\s*curl /m.test(each.text);
  const next = blocks.slice(index + 1, index + 4).find(isCall);
  const goesOn =
    isLast &&
    next !== undefined &&
    blocks.slice(index + 1, blocks.indexOf(next) + 1).some(({ prose }) => cues.otherTerminal.test(prose));
  const isInterrupted = output.some((line) => /^\^C|\^C$/.test(line.trim()));
  const isOwn = runsOwnProgram(command, workspace);
  const mayServe = goesOn ? isOwn || inferred : inferred && isOwn && codeUses(workspace, listens);
  const terminal = startsJob(command)
    ? undefined
    : (flags.background && isLast) || (isInterrupted && goesOn)
      ? 'background'
      : isInterrupted
        ? 'interrupted'
        : mayServe
          ? 'mayServe'
          : undefined;
  const isPiped = commandsIn(command).length > 1 || command.includes('<');
  const awaitsInput = isOwn && !isPiped && codeUses(workspace, readsInput);
  const typed =
    inferred && awaitsInput
      ? typedAt(
          [...workspace.files.values()].flatMap(({ text }) => promptsOf(text)),
          output,
        )
      : [];
  const skip = inferred || cues.keyName.test(command) ? whyNotTyped(command) : undefined;
  const adapted = inferred && !command.includes('<<') ? inReadersHome(command) : command;
  const stdin = typed.length > 0 ? `${typed.join('\n')}\n` : undefined;
  return {
    ...step,
    adapted: adapted === command ? undefined : adapted,
    terminal,
    skip,
    stdin,
    awaitsInput: awaitsInput || undefined,
    mayDiffer: inferred ? cues.mayDiffer.exec(lastParagraphs(block, 2))?.[0] : undefined,
  };
}

const unshownEdit: Divergence = {
  reach: 'code',
  note: 'the prose asks for an edit that no block shows',
  cause: causes.unplaced,
};

/** A go command that the prose since the last transcript asks for, and no block has. */
function unshownCommand({ index }: ExampleBase, { blocks, examples, commandWords }: PageState): Divergence | undefined {
  const since = blocks.slice(examples.findLastIndex(({ kind }) => kind === 'transcript') + 1, index + 1);
  const asked = since.flatMap(({ prose }) => [...prose.matchAll(cues.commandInWords)]);
  const command = asked.find(([, , verb = '']) => !commandWords.has(verb))?.[1];
  return command === undefined
    ? undefined
    : { reach: 'files', note: `the prose asks for ${command}, which no block shows`, cause: causes.inWords };
}

export function toTranscript(
  base: ExampleBase,
  transcript: Transcript,
  reason: string,
  state: PageState,
): TranscriptExample {
  const { block, flags, inferred } = base;
  const { cwd } = state.workspace;
  const directory = inferred
    ? directoryForTranscript(block, transcript.steps[0]?.command ?? '', state.workspace)
    : undefined;
  if (directory) state.workspace = { ...state.workspace, cwd: expandPath(state.workspace, directory.path) };
  const last = transcript.steps.findLast((step) => !isIdle(step));
  const workspaces: Workspace[] = [];
  const steps = transcript.steps.map((plain) => {
    const step = annotate(plain, plain === last, base, state);
    workspaces.push(state.workspace);
    if (!step.skip) state.workspace = traceCommand(state.workspace, step.adapted ?? step.command);
    return step;
  });
  if (flags.stdin !== undefined) shareInput(steps, flags.stdin);
  if (directory && !directory.stays) state.workspace = { ...state.workspace, cwd };
  const followsEdit = inferred && state.workspace.files.size > 0 && cues.editInWords.test(lastParagraphs(block, 2));
  const divergence = followsEdit ? unshownEdit : inferred ? unshownCommand(base, state) : undefined;
  return {
    ...base,
    kind: 'transcript',
    steps,
    workspaces,
    directory,
    strayLine: transcript.strayLine,
    reason,
    divergence,
  };
}

const commonPrograms =
  /^(go|gofmt|cd|mkdir|export|touch|ls|cat|echo|cp|mv|rm|chmod|git|curl|make|source|(\.{1,2}|~|\$\w+)\/\S+)$/;

/**
 * Parses commands without prompts. After a command that prints, lines that are not known commands are its output.
 * Unless the block is marked as shell, it must start with a known command.
 */
function parsePromptless(text: string, isShell: boolean): Step[] | undefined {
  const lines = text.split('\n');
  if (text.startsWith('#!')) return undefined;
  const steps: Step[] = [];
  for (let start = 0; start < lines.length; ) {
    const line = lines[start] as string;
    const [name = '', verb = ''] = commandsIn(line)[0] ?? [];
    const isKnown = commonPrograms.test(name) && (name !== 'go' || /^[a-z]+$/.test(verb)) && !/\.go:\d/.test(name);
    const before = steps.at(-1);
    const printsOutput =
      before &&
      (before.output.length > 0 ||
        calls(before.command, /^(curl|cat|ls|\..*\/.*)$/) ||
        calls(before.command, /^go$/, /^(run|test|version|init)$/));
    if (before && printsOutput && !isKnown && line.trim() && !line.startsWith('#') && !/^\w+=/.test(line)) {
      before.output.push(...lines.slice(before.end, ++start));
      before.end = start;
    } else if (/^\s*(#|$)/.test(line)) start++;
    else if (
      isKnown ||
      (isShell &&
        /^\s*([a-z][\w.+-]*(\s|$)|[A-Z_]+=|\()/.test(line) &&
        !/^\s*(ok|panic:|pkg:|goos:|fatal)\s/.test(line))
    ) {
      let end = start + 1;
      while (end < lines.length && completenessOf(lines.slice(start, end).join('\n')) === 'open') end++;
      const own = lines.slice(start, end);
      steps.push({
        command: own.join('\n').trim(),
        output: [],
        start,
        outputStart: end,
        end,
        promptLengths: own.map(() => 0),
        indent: '',
      });
      start = end;
    } else return undefined;
  }
  return steps.length > 0 ? steps : undefined;
}

/**
 * Returns the commands of a block without prompts. An unmarked block with output counts only if the prose says to run
 * it.
 */
export function promptlessSteps(block: Block): Step[] | undefined {
  const isShell = Boolean(block.info?.language);
  const steps = parsePromptless(block.text, isShell);
  const isSure =
    isShell || steps?.every(({ output }) => output.length === 0) || cues.asksToRun.test(lastSentence(block));
  return isSure ? steps : undefined;
}

/** Whether all commands are `cd`, `mkdir` or `export`, which are safe to run on any page. */
export function onlyMovesAbout(steps: Step[]): boolean {
  return steps.every(({ command }) => commandsIn(command).every(([name = '']) => /^(cd|mkdir|export)$/.test(name)));
}
