import { causes } from '../../../examples/causes.ts';
import type { CodeFacts, ExcuseRule } from '../rule.ts';

/** The page gives the code as that of an earlier version. */
export const oldCode: ExcuseRule<CodeFacts> = {
  name: 'old-code',
  excuse({ finding, fragment }) {
    const { line, rule, name, isTypo } = finding;
    // No version took these. And what is only called legacy may have lost a name, but has not changed its types.
    if (rule === 'syntax' || (rule === 'undefined' && isTypo)) return undefined;
    const label = fragment.says?.old?.find(
      ({ lines, isLoose }) => (lines?.includes(line) ?? true) && (!isLoose || name),
    );
    return (
      label && {
        because: label.words,
        reason: { note: 'it shows code for an earlier version', cause: causes.outdated },
      }
    );
  },
};
