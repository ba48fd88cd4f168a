import { causes } from '../../../examples/causes.ts';
import type { CommandFacts, ExcuseRule } from '../rule.ts';

/** What looked like a command is none. */
export const notACommand: ExcuseRule<CommandFacts> = {
  name: 'not-a-command',
  excuse: ({ step, run }) =>
    run.trouble === 'syntax'
      ? { because: step.command, reason: { note: 'bash cannot read it as a command', cause: causes.noExample } }
      : undefined,
};
