import { type Diagnostic, errorAt, type Location } from '../../core/diagnostic.ts';
import { nearest } from '../../core/nearest.ts';
import { readConfig } from '../../load/config/read-config.ts';
import { configurableNames } from '../rules/catalog.ts';
import type { PagePlan } from '../select/plan-site.ts';

/** Applies the ignore comments before a diagnostic's block or paragraph, or else `rules` of docproof.json. */
export function withSettings(diagnostic: Diagnostic, { site }: PagePlan, ignores: string[] = []): Diagnostic {
  const settingFor = (
    ...names: (string | undefined)[]
  ): { level: Diagnostic['severity'] | 'off'; because: string } | undefined => {
    const ignored = names.find((name) => name && ignores.includes(name));
    if (ignored) return { level: 'off', because: `docproof-ignore ${ignored}` };
    const name = names.find((each) => each && site.config.rules?.[each]) ?? '';
    const level = site.config.rules?.[name];
    return level && { level, because: `"${name}": "${level}"` };
  };
  const { rule, whileReported } = diagnostic.suppression ?? {};
  const isLifted = settingFor(rule)?.level === 'off' || (settingFor(whileReported)?.level ?? 'error') !== 'error';
  if (rule && !isLifted) return diagnostic;
  const setting = settingFor(diagnostic.rule, diagnostic.otherRule);
  if (setting?.level === 'off') return { ...diagnostic, suppression: { rule: 'turned-off', because: setting.because } };
  return { ...diagnostic, severity: setting?.level ?? diagnostic.severity, suppression: undefined };
}

/**
 * Makes a diagnostic's help one line, as warnings, SARIF and the editor show it. If its rule has given none, that line
 * says how to ignore it.
 */
export function withHelp(diagnostic: Diagnostic, { page }: PagePlan): Diagnostic {
  const { rule, help, at } = diagnostic;
  if (help !== undefined) return at ? { ...diagnostic, help: help.replaceAll('\n', '. ') } : diagnostic;
  const how = page.content.packageFolder
    ? `add //docproof:ignore ${rule} to the comment`
    : `write <!-- docproof-ignore ${rule} --> before it`;
  return { ...diagnostic, help: `Fix the ${at ? 'block' : 'text'}, or ${how}.` };
}

/** An error for each setting that names no rule, because the rule that was meant would silently stay as it is. */
export async function checkSettings(plans: PagePlan[]): Promise<Diagnostic[]> {
  const { rules, suppressions } = configurableNames();
  const names = [...rules, ...suppressions];
  const checkName = (name: string, location: Location): Diagnostic[] => {
    if (names.includes(name)) return [];
    if (!name) return [errorAt(location, 'docproof-ignore names no rule', 'Write the name of a rule after it.')];
    const help = `Did you mean "${nearest(name, names)}"? The manual's page Rules lists them.`;
    return [{ ...errorAt(location, `there is no rule "${name}"`, help), subject: name }];
  };
  const diagnostics = plans.flatMap(({ page }) =>
    [
      ...page.content.blocks,
      ...page.content.passages.map(({ ignores, mentions }) => ({ ignores, line: mentions[0]?.line ?? 1 })),
    ].flatMap(({ ignores = [], line }) =>
      ignores.flatMap((name) => checkName(name, { file: page.source.label, line, column: 1 })),
    ),
  );
  for (const { dir, config } of new Set(plans.map(({ site }) => site.translates?.site ?? site))) {
    if (!config.rules) continue;
    const { locate } = await readConfig(dir);
    for (const [name, level] of Object.entries(config.rules)) {
      const location = locate(['rules', name]);
      diagnostics.push(...checkName(name, location));
      if (suppressions.includes(name) && level !== 'off')
        diagnostics.push(
          errorAt(location, `"${name}" is a suppression, which can only be "off"`, 'Write "off", or remove it.'),
        );
    }
  }
  return diagnostics;
}
