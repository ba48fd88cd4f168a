import { causes } from '../../../examples/causes.ts';
import type { SuppressionRule } from '../rule.ts';

export const oldCode: SuppressionRule = {
  name: 'old-code',
  doc: `Suppresses errors in code that a comment, title, tab, heading or lead-in gives as \`Before\`, \`Old\`, or \`v1\` beside
\`v2\`. It does not cover a part that is labelled as new, or a syntax error. The block is unchecked.`,
  example: `~~~go
// Before
lamp.On()

// After
lamp.Light(1)
~~~`,
  typeError({ reported: { line, rule, name, isTypo }, fragment }) {
    // No version of the library would have accepted these.
    if (rule === 'syntax' || (rule === 'undefined' && isTypo)) return undefined;
    // Code that is only loosely called legacy may use a name that is gone, but its types should still fit.
    const label = fragment.says?.old?.find(
      ({ lines, isLoose }) => (lines?.includes(line) ?? true) && (!isLoose || name),
    );
    const reason = { note: 'it shows code for an earlier version', cause: causes.outdated };
    return label && { because: label.words, reason };
  },
};
