import type { Cache } from '../../../core/cache.ts';
import { groupBy } from '../../../core/collections.ts';
import { hashOf } from '../../../core/hash.ts';
import type { Completion, NameDoc, NameUse } from '../../../go/type-checker.ts';
import type { PageExamples } from '../../../load/pages/page-examples.ts';
import type { Block } from '../../../page/types.ts';
import { hidesProject } from '../../../page/visible.ts';
import type { PlacedMention } from '../../select/mentions.ts';
import type { PagePlan } from '../../select/plan-site.ts';
import type { TypedPages } from './type-pages.ts';

/** A name in some text, by offsets, and its key in `docs`. */
export type NameSpan = [start: number, end: number, key: string];

/** What the type checker has learnt about a page for its readers: the names in it, and its fragments as programs. */
export interface Explanation {
  /** By the block's index. */
  names: Record<number, NameSpan[]>;
  completions: Record<number, Completion>;
  /** By the text of inline code. */
  prose: [text: string, names: NameSpan[]][];
  docs: Record<string, NameDoc>;
  /** The Go that gave the standard library's names. */
  go: string;
  /** GOPRIVATE's globs. */
  privatePaths: string;
}

interface Entry {
  explanation: Explanation;
  project?: string;
}

// It is kept under `results`, so that it goes wherever those are copied.
const kind = 'results/explanations';
const keyOf = ({ examplesKey, modules, version }: PagePlan): string => hashOf(examplesKey, modules, version.id);

export function recordExplanation(cache: Cache, plan: PagePlan, explanation: Explanation): void {
  cache.write(kind, keyOf(plan), { explanation, project: plan.project?.key() } satisfies Entry);
}

/** The explanation that a check has recorded for exactly this page and this state of the project. */
export function recordedExplanation(cache: Cache, plan: PagePlan): Explanation | undefined {
  const key = keyOf(plan);
  const entry = cache.has(kind, key) ? cache.read<Entry>(kind, key) : undefined;
  return entry && entry.project === plan.project?.key() ? entry.explanation : undefined;
}

export function explanationOf(
  page: PageExamples,
  types: TypedPages,
  mentions: PlacedMention[],
  source: Pick<Explanation, 'go' | 'privatePaths'>,
): Explanation {
  const blocks = types.blocks.get(page) ?? [];
  const names = blocks.map(({ index, fact: { fragment }, answer }): [number, NameSpan[]] => [
    index,
    spansIn(page.content.blocks[index] as Block, fragment.text, answer.names ?? []),
  ]);
  const inProse = types.prose.get(page)?.names ?? [];
  const prose = mentions.flatMap(({ text }, index): Explanation['prose'] => {
    const own = inProse.filter(({ mention = 0 }) => mention === index);
    return own.length > 0 ? [[text, own.map((use) => spanOf(text, use, 0))]] : [];
  });
  const keys = [...names, ...prose].flatMap(([, spans]) => spans.map(([, , key]) => key));
  // A completion could take in what an excerpt hides.
  const completed = page.content.blocks.some(hidesProject) ? [] : blocks;
  return {
    ...source,
    names: Object.fromEntries(names),
    completions: Object.fromEntries(
      completed.flatMap(({ index, answer }) => (answer.completion ? [[index, answer.completion]] : [])),
    ),
    prose: [...new Map(prose)],
    docs: Object.fromEntries(keys.map((key) => [key, types.docs?.[key] as NameDoc])),
  };
}

/** Go counts characters, and JavaScript counts UTF-16 units. */
function spanOf(line: string, { column, length, key }: NameUse, shift: number): NameSpan {
  const offsetOf = (characters: number): number => shift + [...line].slice(0, characters).join('').length;
  return [offsetOf(column - 1), offsetOf(column - 1 + length), key];
}

/** What was checked may have more lines than the block shows, and other indentation: each shown line is found in it. */
function spansIn({ text, include }: Block, checked: string, uses: NameUse[]): NameSpan[] {
  const lines = checked.split('\n');
  const byLine = groupBy(uses, ({ line }) => line - 1);
  let next = (include?.part?.[0] ?? 1) - 1;
  return [...text.matchAll(/\S.*/g)].flatMap(({ 0: shown, index }) => {
    const at = lines.findIndex((line, number) => number >= next && line.trimStart().startsWith(shown.trimEnd()));
    const line = lines[at];
    if (line === undefined) return [];
    next = at + 1;
    const spans = (byLine.get(at) ?? []).map((use) => spanOf(line, use, index - line.search(/\S/)));
    return spans.filter(([, end]) => end <= index + shown.length).sort(([a], [b]) => a - b);
  });
}
