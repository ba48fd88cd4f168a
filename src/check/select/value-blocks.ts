import type { Example } from '../../examples/types.ts';
import type { Probe } from '../../go/type-checker.ts';
import { claimsIn } from '../compare/value-comments.ts';
import { printedForm } from '../compare/values.ts';
import { hasFaults } from '../facts.ts';
import type { Typed } from './steps.ts';

export interface BlockProbe extends Probe {
  block: number;
  /** Its number in the program, which counts only Go blocks. */
  id: number;
  source: string;
}

/** The blocks that are worth running: each has a comment that reads as a value. */
export function probesOf(blocks: Typed[], examples: Example[]): BlockProbe[] {
  return blocks.flatMap(({ index, facts: { probe }, outcome, fragment }, id) => {
    const { flags, block } = examples[index] as Example;
    if (
      !probe ||
      hasFaults(outcome) ||
      !outcome.proof ||
      flags.no_run ||
      flags.compile_fail ||
      flags.should_panic ||
      block.include
    )
      return [];
    // Where a block opens with a value, each stands above its statement.
    const [, first = ''] = /^\s*\/\/(.*)/.exec(fragment.text) ?? [];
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
    return showsValue ? [{ ...probe, comments, block: index, id, source: fragment.text }] : [];
  });
}
