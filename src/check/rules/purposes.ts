import { readFileSync } from 'node:fs';
import { packagePath } from '../../core/package.ts';
import { collapseSpace, escapeRegExp } from '../../core/text.ts';

/** What the manual says first of a rule, under its heading or in its row, so that it is written once. */
export function purposeOf(rule: string): string {
  const name = escapeRegExp(rule);
  const manual = readFileSync(packagePath('docs/rules.md'), 'utf8').replaceAll('\r', '');
  const [, section, row] =
    new RegExp(`^### ${name}\\n\\n((?:.+\\n)+)|^\\| \`${name}\` \\| (.*) \\|$`, 'm').exec(manual) ?? [];
  const text = collapseSpace(section ?? row ?? rule).replace(/\[([^\]]*)\]\([^)]*\)/g, '$1');
  return text.replace(/^A warning\b[^.]*\. /, '').split(/(?<=\.) (?=[A-Z])/)[0] ?? rule;
}
