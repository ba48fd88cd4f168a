import { type Diagnostic, errorAt, type Location } from '../../core/diagnostic.ts';
import { nearest } from '../../core/nearest.ts';
import { readConfig } from '../../load/config/read-config.ts';
import type { Site } from '../../load/types.ts';
import type { Block } from '../../page/types.ts';
import { excuseNames, findingNames } from '../rules/index.ts';
import type { PagePlan } from '../select/plan-site.ts';
import type { Setting } from './judge.ts';

/** What the comments before some blocks, or else the config, say of each rule. */
export function settingsFor({ config }: Site, ...blocks: Pick<Block, 'ignores'>[]): (rule: string) => Setting {
  return (rule) => {
    if (blocks.some(({ ignores }) => ignores?.includes(rule)))
      return { level: 'off', because: `docproof-ignore ${rule}` };
    const level = config.rules?.[rule];
    return level && { level, because: `"${rule}": "${level}"` };
  };
}

/** An error for each name that is no rule's, since the rule that was meant would stay as it is. */
export async function unknownRules(plans: PagePlan[]): Promise<Diagnostic[]> {
  const [excuses, names] = [excuseNames(), [...findingNames(), ...excuseNames()]];
  const refuse = (name: string, place: Location): Diagnostic[] => {
    const help = name
      ? `Did you mean "${nearest(name, names)}"? The manual's page Rules lists them.`
      : 'Write the name of a rule after it.';
    return names.includes(name)
      ? []
      : [errorAt(place, name ? `there is no rule "${name}"` : 'docproof-ignore names no rule', help)];
  };
  const diagnostics = plans.flatMap(({ page }) =>
    [
      ...page.content.blocks,
      ...page.content.passages.map(({ ignores, mentions }) => ({ ignores, line: mentions[0]?.line ?? 1 })),
    ].flatMap(({ ignores = [], line }) =>
      ignores.flatMap((name) => refuse(name, { file: page.source.label, line, column: 1 })),
    ),
  );
  for (const { dir, config } of new Set(plans.map(({ site }) => site.translates?.site ?? site))) {
    if (!config.rules) continue;
    const { locate } = await readConfig(dir);
    for (const [name, level] of Object.entries(config.rules)) {
      diagnostics.push(...refuse(name, locate(['rules', name])));
      if (excuses.includes(name) && level !== 'off')
        diagnostics.push(
          errorAt(
            locate(['rules', name]),
            `"${name}" is an excuse, which can only be "off"`,
            'Write "off", or remove it.',
          ),
        );
    }
  }
  return diagnostics;
}
