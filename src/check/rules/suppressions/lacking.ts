import type { CommandFacts, ExcuseRule } from '../rule.ts';

/** It needs a program, file, package, server or network that neither the page nor the machine has. */
export const lacking: ExcuseRule<CommandFacts> = {
  name: 'lacking',
  excuse: ({ step, lack }) => (lack && !lack.isTypo ? { because: step.command, reason: lack } : undefined),
};
