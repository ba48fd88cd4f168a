import { causes } from '../../../examples/causes.ts';
import type { CodeFacts, ExcuseRule } from '../rule.ts';

/** The name exists, but only on another platform or under a build tag. */
export const otherBuild: ExcuseRule<CodeFacts> = {
  name: 'other-build',
  excuse({ finding: { name, declaredIn }, code }) {
    if (!declaredIn) return undefined;
    return {
      because: code,
      reason: { note: `${name} is in ${declaredIn}, which this build leaves out`, cause: causes.otherBuild },
    };
  },
};
