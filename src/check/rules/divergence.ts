import { posix } from 'node:path';
import type { BlockId, Reason } from '../../core/cause.ts';
import { causes, isEndedByWriting } from '../../examples/causes.ts';
import { readGoCommand } from '../../examples/go-command.ts';
import { calls, commandsIn } from '../../examples/shell/syntax.ts';
import { compilerErrorsIn, positionIn } from '../compare/go-output.ts';
import { looksAtFiles, plainProgram, readsFiles } from '../compare/programs.ts';
import type { RunResult } from '../facts.ts';
import type { CheckedFact, OpenDivergence } from './rule.ts';

// A divergence is a way in which the workspace may differ from the reader's. This file tracks them down the page, and
// says which later failures each could explain.

type CommandRun = Pick<RunResult, 'status' | 'printed'>;

/** The divergences that are open after a fact. A command that was skipped, or that failed, has not done its work. */
export function divergencesAfter({ fact, diagnostics }: CheckedFact, open: OpenDivergence[]): OpenDivergence[] {
  const here = { segment: fact.segment, block: fact.block };
  const after = (command: string, reason: Reason, source: BlockId = here, printed?: string[]): OpenDivergence[] => {
    const reach = calls(command, /^(cd|pushd|source|\.)$/) ? 'place' : 'files';
    return [...open, { ...reason, reach, source, command, printed }];
  };
  if (fact.kind === 'divergence') return [...open, { ...fact.divergence, source: here }];
  if (fact.kind === 'write' && fact.form === 'whole')
    return open.filter((each) => !isEndedByWriting(each, posix.basename(fact.path)));
  if (fact.kind === 'skipped-command') {
    const { isHarmless, kind } = fact.reason.cause;
    return isHarmless || kind === causes.interactive.kind ? open : after(fact.command, fact.reason);
  }
  if (fact.kind !== 'command' || fact.isBackground) return open;
  const { step, status, printed } = fact;
  if (status === 0 || step.output.some((line) => /^(FAIL|exit status)/.test(line))) return open;
  const reported = diagnostics.find(({ suppression }) => !suppression);
  if (reported) {
    const source = reported.rule === 'compile' ? { ...here, block: reported.at.block } : here;
    return after(step.command, { note: 'it fails', cause: causes.earlierFailure }, source, printed);
  }
  const suppression = diagnostics[0]?.suppression;
  return suppression?.reason ? after(step.command, suppression.reason, suppression.after) : open;
}

function usesCode(command: string, file: string | undefined): boolean {
  return commandsIn(command).some((words) => {
    const [name = '', verb = ''] = words;
    if (name === 'go') return readGoCommand(words) !== undefined || /^(generate|get|mod|list|doc|fmt|tool)$/.test(verb);
    return (
      !plainProgram.test(name) || words.some((word) => (file ? posix.basename(word) === file : word.endsWith('.go')))
    );
  });
}

/** The compiler's errors that more code in another file could put right. */
const incomplete =
  /undefined|not used|missing (return|method|go\.sum)|does not implement|no required module|cannot find|is not in std|unknown field|no matching files/;

/** Whether a divergence could be the cause of every one of the compiler's `errors`. Missing code never causes a syntax error. */
export function explainsErrors({ reach, names, command, printed = [] }: OpenDivergence, errors: string[]): boolean {
  const known = compilerErrorsIn(printed);
  if (known.length > 0) return errors.every((error) => known.includes(error));
  if (effectOf(command) === 'none') return false;
  const lacking = errors.flatMap(
    (error) =>
      /^undefined: (?:\w+\.)?(\w+)|(?:no field or|missing) method (\w+)/.exec(error)?.slice(1).find(Boolean) ?? [],
  );
  const isDeclared = (name: string): boolean => names?.includes(name) ?? true;
  if (reach === 'names') return lacking.some(isDeclared);
  if (reach !== 'code') return errors.every((error) => incomplete.test(error));
  // With a piece missing, any name that it would have declared may be undefined, but no other.
  return (
    !errors.some((error) => error.startsWith('syntax error')) && (lacking.length === 0 || lacking.some(isDeclared))
  );
}

const onlyShows = /^(echo|printf|true|false|seq|sort|test|which|date|sleep|less|more|man)$/;
const changesThings =
  /^(sed|patch|cp|mv|rm|ln|tee|chmod|export|unset|make|sh|bash|sudo|docker(-compose)?|kubectl|gofmt|goimports)$|\.sh$/;

/**
 * What a command would have done. If it `makes` something, a later command complains that this is missing. If it
 * `changes` something, later programs may simply behave differently.
 */
function effectOf(command: string | undefined): 'none' | 'makes' | 'changes' {
  // A step that the page gives only in prose may have done anything.
  if (command === undefined || /(?<![\d&])>(?!&|\s*\/dev\/null)/.test(command)) return 'changes';
  const effects = commandsIn(command).map(([name = '', verb = '', ...rest]) => {
    const isGoQuery =
      name === 'go' &&
      /^(test|vet|list|doc|version|help|env)$/.test(verb) &&
      !rest.some((word) => /^-(w|c|o|\w*profile.*)$/.test(word));
    if (name === 'git')
      return /^(checkout|switch|apply|pull|merge|reset|restore|stash)$/.test(verb) ? 'changes' : 'makes';
    if (isGoQuery || looksAtFiles.test(name) || onlyShows.test(name)) return 'none';
    return changesThings.test(name) || (name === 'go' && /^(generate|env|fix)$/.test(verb)) ? 'changes' : 'makes';
  });
  return (
    (['makes', 'none'] as const).find((effect) => effects.includes(effect) && !effects.includes('changes')) ?? 'changes'
  );
}

/** Whether a command that went wrong needed what another would have done. */
function needsEffect(
  divergence: OpenDivergence,
  command: string,
  { status, printed }: CommandRun,
  lacksSomething: boolean,
): boolean {
  const effect = effectOf(divergence.command);
  const calls = commandsIn(command);
  if (effect === 'none') return false;
  if (lacksSomething || command.includes('$') || (readsFiles(command) && !calls.some((words) => readGoCommand(words))))
    return true;
  if (status === 0 || effect === 'changes') return status !== 0;
  // A test that fails or a program that crashes has had all that it needs to start.
  return calls.some((words) => readGoCommand(words))
    ? printed.some((line) => line.startsWith('go: ')) && !printed.some((line) => /^(--- FAIL|panic:)/.test(line))
    : true;
}

/** Whether a divergence could be the cause of a command's failure. */
export function explains(
  divergence: OpenDivergence,
  command: string,
  run: CommandRun,
  lacksSomething = false,
): boolean {
  const { printed } = run;
  const steady = (lines: string[]): string => lines.join('\n').replace(/[\d.]+m?s\b/g, '');
  // The same command has already been reported for the same failure.
  if (divergence.command === command && divergence.printed && steady(divergence.printed) === steady(printed))
    return true;
  const errors = compilerErrorsIn(printed);
  const missing = /^bash: ([^\s:/]+): command not found/.exec(
    printed.find((line) => line.includes('command not found')) ?? '',
  )?.[1];
  if (missing)
    return (
      divergence.reach !== 'code' &&
      divergence.reach !== 'names' &&
      (divergence.command?.includes(missing) || /\binstall\b/.test(divergence.command ?? ''))
    );
  const isWrittenByIt = printed.some(
    (line) =>
      divergence.command?.includes(posix.basename(positionIn(line)?.path ?? '\0')) && /[>]/.test(divergence.command),
  );
  if (isWrittenByIt) return true;
  if (errors.length > 0) return explainsErrors(divergence, errors);
  const isAlone =
    commandsIn(command).every(([name]) => /^(echo|printf|true|false|seq)$/.test(name ?? '')) && !/[$*>]/.test(command);
  if (isAlone || divergence.reach === 'names') return false;
  if (divergence.reach === 'code')
    return usesCode(command, divergence.file) && !printed.some((line) => /^(stat|bash:) .*: no such file/i.test(line));
  return divergence.reach === 'place' || needsEffect(divergence, command, run, lacksSomething);
}
