import { mentions, wordsIn } from '../names.ts';
import type { SuppressionRule } from '../rule.ts';

const keyword = /^(case|chan|const|for|func|go|if|import|interface|map|package|range|return|struct|type|var)$/;

export const shownError: SuppressionRule = {
  name: 'shown-error',
  doc: 'Suppresses an error that the page itself shows before its next Go block.',
  example: `~~~go
lamp.Light()
~~~

~~~text
./main.go:7:12: not enough arguments in call to lamp.Light
~~~`,
  typeError({ reported: { message, name }, fragment, code }) {
    // The page quotes a compiler, so this rule has to compare words. Compilers word one error in many ways, so it is
    // enough that a name of the faulty line, or most of the words, are in both.
    const said = wordsIn(message);
    const names = wordsIn(code).filter((word) => said.includes(word) && !keyword.test(word));
    const because = fragment.says?.shownErrors?.find((shown) => {
      if (name) return mentions(shown, name);
      const common = said.filter((word) => mentions(shown, word)).length;
      return (
        common === said.length ||
        (common >= 3 && 2 * common > said.length) ||
        names.some((each) => mentions(shown, each))
      );
    });
    return because === undefined ? undefined : { because };
  },
  compileError: ({ file }) => (file?.shownError ? { because: file.shownError, confirms: 'shows' } : undefined),
};
