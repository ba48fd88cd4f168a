import type { SuppressionRule } from '../rule.ts';

export const knownDeprecation: SuppressionRule = {
  name: 'known-deprecation',
  doc: 'Suppresses `deprecated` where the heading, a comment or the prose beside the block speaks of deprecation.',
  example: `This is deprecated:

~~~go
lamp.Kindle()
~~~`,
  typeError: ({ reported, fragment: { says } }) =>
    reported.rule === 'deprecated' && says?.deprecation ? { because: says.deprecation } : undefined,
};
