import { collapseSpace } from '../../core/text.ts';
import { rules } from './generated.ts';
import goRules from './generated-go.json' with { type: 'json' };
import type { Rule, RuleInfo } from './rule.ts';
import { suppressionRules } from './suppress.ts';

/** The rules that are written in Go, as `npm run generate` has asked them to describe themselves. */
export const typeRules = goRules as (Rule & { reads: 'code' | 'prose' })[];

/** Every rule that reports mistakes, in either language. */
export const allRules: Rule[] = [...typeRules, ...rules];

const byName = new Map(allRules.map((rule) => [rule.name, rule]));

export function ruleNamed(name: string): Rule | undefined {
  return byName.get(name);
}

/** The first sentence of a rule's documentation, without its links. */
export function purposeOf(doc: string): string {
  return (
    collapseSpace(doc)
      .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1')
      .split(/(?<=\.) (?=[A-Z])/)[0] ?? ''
  );
}

/** The names that `rules` in docproof.json and an ignore comment may have. */
export function configurableNames(): { rules: string[]; suppressions: string[] } {
  const namesOf = (some: RuleInfo[]): string[] => some.map(({ name }) => name).sort();
  return { rules: namesOf(allRules.filter(({ isAlwaysOn }) => !isAlwaysOn)), suppressions: namesOf(suppressionRules) };
}
