import type { Rule } from '../rule.ts';

export const edit: Rule = {
  name: 'edit',
  severity: 'error',
  doc: 'Reports an edit that does not fit its file, and steps that do not add up to the completed code that the page shows.',
  example: `~~~text file=state.txt
on
~~~

~~~diff file=state.txt
-dim
+off
~~~`,
  check: {
    write({ path, form, failure, output, stepMismatches = [] }) {
      if (failure === 'unwritable') return { message: `${path} cannot be written`, subject: path, details: { output } };
      if (failure) {
        const message =
          failure === 'no-place' ? `it cannot be applied to ${path}` : `it fits ${path} in several places`;
        const help =
          form === 'diff'
            ? 'Its lines without + must stand in the file, once and in that order.'
            : 'It must be imports and whole declarations, for a Go file that exists.';
        return { message, subject: path, help };
      }
      return stepMismatches
        .filter(({ isOmission }) => !isOmission)
        .map(({ message, offset }) => ({
          message: `the steps do not add up to the completed code: ${message}`,
          at: { line: offset === undefined ? undefined : offset + 1 },
        }));
    },
  },
};
