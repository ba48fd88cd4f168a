import { typeRuleNames } from '../../go/type-checker.ts';
import type { Excuse } from '../outcome.ts';
import { announcedError } from './code/announced-error.ts';
import { draft } from './code/draft.ts';
import { illustration } from './code/illustration.ts';
import { oldCode } from './code/old-code.ts';
import { otherBuild } from './code/other-build.ts';
import { shownError } from './code/shown-error.ts';
import { weakGuess } from './code/weak-guess.ts';
import { earlierStep } from './commands/earlier-step.ts';
import { endless } from './commands/endless.ts';
import { foreignProgram } from './commands/foreign-program.ts';
import { lacking } from './commands/lacking.ts';
import { machine } from './commands/machine.ts';
import { mayDiffer } from './commands/may-differ.ts';
import { notACommand } from './commands/not-a-command.ts';
import { otherWording } from './commands/other-wording.ts';
import { typedInput } from './commands/typed-input.ts';
import { varyingOutput } from './commands/varying-output.ts';
import { installReplace } from './pages/install-replace.ts';
import type { CodeFacts, CommandFacts, ExcuseRule, PageRule } from './types.ts';

// Every rule and excuse. docs/rules.md has an example of each, which is also its test.

export const pageRules: PageRule[] = [installReplace];

/** The first that applies lets a finding off. */
const codeExcuses: ExcuseRule<CodeFacts>[] = [
  otherBuild,
  shownError,
  weakGuess,
  oldCode,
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

export const excuseNames = (): string[] => [...codeExcuses, ...commandExcuses].map(({ name }) => name);
export const findingNames = (): string[] => [
  'syntax',
  ...typeRuleNames(),
  ...pageRules.map(({ name }) => name),
  ...foundByRunning,
];
