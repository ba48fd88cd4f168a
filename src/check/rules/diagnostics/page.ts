import type { Diagnostic } from '../../../core/diagnostic.ts';
import type { Rule } from '../rule.ts';

export const page: Rule = {
  name: 'page',
  severity: 'error',
  isAlwaysOn: true,
  doc: 'Reports a page or a setting that cannot be read. Markup that docproof does not know is a warning.',
  example: '<!--{ "Title": }-->',
};

/** Makes one of this rule's diagnostics of what the loader has said. */
export function asPageDiagnostic(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, rule: page.name };
}
