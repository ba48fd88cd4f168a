import { causes } from '../../../examples/causes.ts';
import type { CodeFacts, ExcuseRule } from '../rule.ts';

/** A fragment that is not marked as Go may only illustrate, so its mistake must be a clear one. */
export const illustration: ExcuseRule<CodeFacts> = {
  name: 'illustration',
  excuse({ finding, fragment, block, code }) {
    if (fragment.isMarked || block.isWhole || finding.isCertain) return undefined;
    const note = `it is not marked as Go, and may only illustrate: ${finding.message}`;
    return { because: code, reason: { note, cause: causes.noExample } };
  },
};
