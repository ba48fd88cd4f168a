import { typeRuleNames } from '../../go/type-checker.ts';
import type { Excuse } from '../outcome.ts';
import { goSubcommand } from './calls/go-subcommand.ts';
import { installPath } from './calls/install-path.ts';
import { installReplace } from './calls/install-replace.ts';
import { announcedError } from './code/announced-error.ts';
import { draft } from './code/draft.ts';
import { illustration } from './code/illustration.ts';
import { knownDeprecation } from './code/known-deprecation.ts';
import { oldCode } from './code/old-code.ts';
import { otherBuild } from './code/other-build.ts';
import { otherVersion } from './code/other-version.ts';
import { shownError } from './code/shown-error.ts';
import { weakGuess } from './code/weak-guess.ts';
import { earlierStep } from './commands/earlier-step.ts';
import { endless } from './commands/endless.ts';
import { foreignProgram } from './commands/foreign-program.ts';
import { lacking } from './commands/lacking.ts';
import { machine } from './commands/machine.ts';
import { mayDiffer } from './commands/may-differ.ts';
import { notACommand } from './commands/not-a-command.ts';
import { otherFormName } from './commands/other-form.ts';
import { otherWording } from './commands/other-wording.ts';
import { typedInput } from './commands/typed-input.ts';
import { varyingOutput } from './commands/varying-output.ts';
import type { CallRule, CodeFacts, CommandFacts, ExcuseRule } from './types.ts';

// Every rule and excuse. docs/rules.md has an example of each, which is also its test.

export const callRules: CallRule[] = [installPath, installReplace, goSubcommand];

/** The first that applies lets a finding off. */
const codeExcuses: ExcuseRule<CodeFacts>[] = [
  knownDeprecation,
  otherBuild,
  shownError,
  weakGuess,
  oldCode,
  otherVersion,
  announcedError,
  illustration,
  draft,
];
const commandExcuses: ExcuseRule<CommandFacts>[] = [
  foreignProgram,
  earlierStep,
  lacking,
  notACommand,
  typedInput,
  endless,
  varyingOutput,
  machine,
  otherWording,
  mayDiffer,
];

/** What Go or the shell finds when the page is followed. `run/` and `compile/` give these names to their faults. */
const foundByRunning = [
  'compile',
  'vet',
  'compile-fail',
  'should-panic',
  'output',
  'value',
  'exit-status',
  'shell-syntax',
  'limit',
  'edit',
];

function firstOf<Facts>(excuses: ExcuseRule<Facts>[], facts: Facts): Excuse | undefined {
  for (const { name, excuse } of excuses) {
    const found = excuse(facts);
    if (found) return { rule: name, ...found };
  }
  return undefined;
}

/** A block that is marked `compile_fail` asks for its errors. */
export function excuseForCode(facts: CodeFacts): Excuse | undefined {
  return facts.fragment.mustNotCompile ? undefined : firstOf(codeExcuses, facts);
}

/** Only an earlier step can explain why something that is there was not found. */
export function excuseForCommand(facts: CommandFacts): Excuse | undefined {
  return firstOf(facts.lack?.isSlip ? [earlierStep] : commandExcuses, facts);
}

export const excuseNames = (): string[] => [
  ...[...codeExcuses, ...commandExcuses].map(({ name }) => name),
  otherFormName,
];
export const findingNames = (): string[] => [
  'syntax',
  ...typeRuleNames(),
  ...callRules.map(({ name }) => name),
  ...foundByRunning,
];
