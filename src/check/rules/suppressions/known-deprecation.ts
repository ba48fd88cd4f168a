import type { CodeFacts, ExcuseRule } from '../rule.ts';

/** The page says itself that what the block uses is deprecated. */
export const knownDeprecation: ExcuseRule<CodeFacts> = {
  name: 'known-deprecation',
  excuse: ({ finding, fragment: { says } }) =>
    finding.rule === 'deprecated' && says?.deprecation ? { because: says.deprecation } : undefined,
};
