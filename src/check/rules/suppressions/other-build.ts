import { causes } from '../../../examples/causes.ts';
import type { SuppressionRule } from '../rule.ts';

export const otherBuild: SuppressionRule = {
  name: 'other-build',
  doc: `Suppresses an error about a name or file that exists only on another platform or under a build tag. A block with
such a name is unchecked, and such a file need only parse. A version's [\`env\`](project.md#how-it-is-loaded) can choose that build.`,
  example: `~~~go
lamp.Flicker()
~~~`,
  typeError({ reported: { name, declaredIn }, code }) {
    if (!declaredIn) return undefined;
    const note = `${name} is in ${declaredIn}, which this build leaves out`;
    return { because: code, reason: { note, cause: causes.otherBuild } };
  },
  compileError: ({ file }) => (file?.parsedOnly === 'other-build' ? { because: file.name } : undefined),
};
