import { isWrongName } from '../names.ts';
import type { SuppressionRule } from '../rule.ts';

export const expectedError: SuppressionRule = {
  name: 'expected-error',
  doc: `Suppresses the errors of a block that is marked \`compile_fail\`. A typo of a library's name is still reported if the
block has another error too, because that other error is the one that the page means.`,
  example: `~~~go compile_fail
lamp.Light("one")
~~~`,
  typeError({ reported, fragment, types }) {
    if (!fragment.mustNotCompile || reported.isNonBlocking) return undefined;
    const hasOther = types.diagnostics?.some((each) => !isWrongName(each) || !each.isTypo);
    return hasOther && reported.isOfLibrary && reported.isTypo ? undefined : { because: 'compile_fail' };
  },
};
