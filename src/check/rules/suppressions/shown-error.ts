import { mentions, wordsIn } from '../names.ts';
import type { CodeFacts, ExcuseRule } from '../rule.ts';

/** The page goes on to show this very error. */
export const shownError: ExcuseRule<CodeFacts> = {
  name: 'shown-error',
  excuse({ finding: { message, name }, fragment, code }) {
    const said = wordsIn(message);
    const names = wordsIn(code).filter((word) => said.includes(word) && !keyword.test(word));
    // Compilers word errors in many ways, so a name of the faulty line in common will do, or most of the words.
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
};

const keyword = /^(case|chan|const|for|func|go|if|import|interface|map|package|range|return|struct|type|var)$/;
