import { isGoBlock, type TypedPages } from '../check/collect/types/type-pages.ts';
import type { Fault } from '../check/facts.ts';
import { type Verdict, verdictOn } from '../check/judge/judge.ts';
import { settingsFor } from '../check/judge/settings.ts';
import { lineOf } from '../check/results.ts';
import { evidenceOfTypes, type TypedBlock } from '../check/rules/type-checker.ts';
import { ownExamples, type PagePlan } from '../check/select/plan-site.ts';
import type { Example } from '../examples/types.ts';
import { withoutMajor } from './compare-api.ts';
import { successorOf } from './successor.ts';
import type { BrokenExample } from './types.ts';

interface Trials {
  /** The old pages, on each release's code. */
  onOwnCode: TypedPages;
  onNewCode: TypedPages;
  ofNewPages: TypedPages;
  /** The packages that the new release lacks, without major versions. */
  gone: Set<string>;
}

const isShown = ({ flags }: Example): boolean => !flags.hidden;

/** On the new code, a package that is gone and was not imported is only an unknown name. */
function usesOfGone({ facts }: TypedBlock, gone: Set<string>): Fault[] {
  return (facts.names ?? []).flatMap(({ key, line }) => {
    const [path = ''] = key.split('#');
    return gone.has(withoutMajor(path))
      ? { rule: 'import-path', message: `package ${path} is gone`, offset: line - 1 }
      : [];
  });
}

/** The examples of an old page that pass on their own release's code, and fail on the next one's. */
export function brokenIn(plan: PagePlan, later: PagePlan | undefined, trials: Trials): BrokenExample[] {
  const { onOwnCode, onNewCode, ofNewPages, gone } = trials;
  const { site, page, examples, project } = plan;
  const [own = [], moved = []] = [onOwnCode, onNewCode].map(({ blocks }) => blocks.get(ownExamples(plan)));
  return own.flatMap((typed, position) => {
    const example = examples[typed.index] as Example;
    const verdictOf = (block: TypedBlock): Verdict =>
      verdictOn(evidenceOfTypes(block, project).outcome, settingsFor(site, example.block));
    const [fault] =
      verdictOf(typed).status === 'passed' && !example.flags.compile_fail && isShown(example)
        ? [...verdictOf(moved[position] as TypedBlock).faults, ...usesOfGone(typed, gone)]
        : [];
    if (!fault) return [];
    const next = later && successorOf(example, examples, later.examples.filter(isGoBlock).filter(isShown));
    // Where the same text passes in the new version, only the old pages' other blocks gave its names the wrong types.
    const same =
      later &&
      next?.block.text === example.block.text &&
      ofNewPages.blocks.get(ownExamples(later))?.find(({ index }) => index === next.index);
    if (same && usesOfGone(typed, gone).length === 0 && verdictOf(same).status === 'passed') return [];
    const shown = { page: page.path, block: example.index, text: example.block.text };
    const successor = later && next && { page: later.page.path, block: next.index, text: next.block.text };
    return [
      {
        ...shown,
        file: page.source.path,
        section: example.block.heading,
        line: lineOf({ example }, fault),
        message: fault.message,
        successor,
      },
    ];
  });
}
