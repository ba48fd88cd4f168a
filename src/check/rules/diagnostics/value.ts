import { editWithin } from '../../../core/edits.ts';
import { collapseSpace, shorten } from '../../../core/text.ts';
import type { Claim } from '../../compare/value-comments.ts';
import { printedForm, type RealValue, spell } from '../../compare/values.ts';
import type { Rule } from '../rule.ts';

const longestFix = 120;

export const value: Rule = {
  name: 'value',
  severity: 'error',
  doc: `Reports a statement whose value is not what [its comment](fragments.md#values-in-comments) shows. Such blocks are
run only in a sandbox.`,
  example: `~~~go
lamp.CountLamps() // 1
~~~`,
  check: {
    values: ({ mismatches }) =>
      mismatches.map(({ comment, claim, real, written }) => {
        const [line, meant, { text }] = [comment.line + claim.offset, spellLike(claim, real), claim];
        // A remark after the value may no longer be true either, and another base for a number is the author's choice.
        const mayFix =
          written.trimEnd().endsWith(text) &&
          !/ \(|\b0[\dxob]/i.test(text) &&
          meant.length < longestFix &&
          !meant.includes('\n');
        const subject = shorten(collapseSpace(text), 100);
        return {
          message: `the value is not ${subject}`,
          subject,
          help: `It is ${shorten(meant.replaceAll('\n', ' '), 300)}`,
          at: { line, column: comment.column },
          fix: mayFix ? [editWithin(written, line, written.lastIndexOf(text), text, meant)] : undefined,
        };
      }),
  },
};

/** Writes the real values in the comment's own style: as `fmt.Print` does, or as Go's literals. */
function spellLike({ text, values }: Claim, real: RealValue[]): string {
  const isAsPrinted = !values || (printedForm.test(text) && !text.includes(': '));
  const spelt = real.flatMap((value, at) => {
    if (isAsPrinted) return value.kind === 'nil' ? [] : /^&?\[?\{\w+:/.test(text) ? value.long : value.text;
    // Authors put quotes around what a type prints.
    if (values?.[at]?.kind === 'string' && value.kind !== 'nil') return JSON.stringify(value.text);
    return values?.[at] ? spell(value) : [];
  });
  return spelt.join(isAsPrinted ? ' ' : ', ');
}
