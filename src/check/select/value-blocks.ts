import type { Example } from '../../examples/types.ts';
import type { TypedBlock } from '../collect/types/type-pages.ts';
import { claimsIn } from '../compare/value-comments.ts';
import { printedForm } from '../compare/values.ts';
import type { ValueBlock } from './actions.ts';

/** A block is run for its values only if a comment in it reads as one. `id` counts the Go blocks of its page. */
export function valueBlockOf(
  { index, answer: { probe }, fact }: TypedBlock,
  id: number,
  { flags, block }: Example,
): ValueBlock[] {
  if (!probe || flags.no_run || flags.compile_fail || flags.should_panic || block.include) return [];
  const source = fact.fragment.text;
  // If a block opens with a value, then its author writes each value above its statement and not below it.
  const [, first = ''] = /^\s*\/\/(.*)/.exec(source) ?? [];
  const standsAbove = claimsIn({ lines: [first], line: 1, column: 1 }).some(({ values }) => values);
  const comments = probe.comments.map((comment) =>
    standsAbove && comment.isBelow ? { ...comment, lines: [] } : comment,
  );
  const showsValue = comments.some((comment) =>
    claimsIn(comment).some(
      ({ text, values, isIntroduced }) =>
        values || isIntroduced || printedForm.test(text) || (comment.isPrinted && /^\S+$|^\d/.test(text)),
    ),
  );
  return showsValue ? [{ ...probe, comments, block: index, id, source }] : [];
}
