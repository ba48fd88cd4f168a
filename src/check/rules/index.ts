import { typeRuleNames } from '../../go/type-checker.ts';
import type { Excuse } from '../facts.ts';
import { goSubcommand } from './diagnostics/go-subcommand.ts';
import { installPath } from './diagnostics/install-path.ts';
import { installReplace } from './diagnostics/install-replace.ts';
import type { CallRule, CodeFacts, CommandFacts, ExcuseRule } from './rule.ts';
import { announcedError } from './suppressions/announced-error.ts';
import { draft } from './suppressions/draft.ts';
import { earlierStep } from './suppressions/earlier-step.ts';
import { endless } from './suppressions/endless.ts';
import { foreignProgram } from './suppressions/foreign-program.ts';
import { illustration } from './suppressions/illustration.ts';
import { knownDeprecation } from './suppressions/known-deprecation.ts';
import { lacking } from './suppressions/lacking.ts';
import { machine } from './suppressions/machine.ts';
import { mayDiffer } from './suppressions/may-differ.ts';
import { notACommand } from './suppressions/not-a-command.ts';
import { oldCode } from './suppressions/old-code.ts';
import { otherBuild } from './suppressions/other-build.ts';
import { otherFormName } from './suppressions/other-form.ts';
import { otherVersion } from './suppressions/other-version.ts';
import { otherWording } from './suppressions/other-wording.ts';
import { shownError } from './suppressions/shown-error.ts';
import { typedInput } from './suppressions/typed-input.ts';
import { varyingOutput } from './suppressions/varying-output.ts';
import { weakGuess } from './suppressions/weak-guess.ts';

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
  return firstOf(facts.lack?.isTypo ? [earlierStep] : commandExcuses, facts);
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
