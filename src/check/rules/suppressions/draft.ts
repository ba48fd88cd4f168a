import { isBeyondIntent } from '../names.ts';
import type { CodeFacts, ExcuseRule } from '../rule.ts';

/** A file that is replaced before anything compiles it need only parse, and name nothing that a library lacks. */
export const draft: ExcuseRule<CodeFacts> = {
  name: 'draft',
  excuse: ({ finding, isDraft, code }) =>
    isDraft && finding.rule !== 'syntax' && !isBeyondIntent(finding) ? { because: code } : undefined,
};
