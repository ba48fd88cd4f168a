import { causes } from '../../../examples/causes.ts';
import { majorOf, meansVersionOf } from '../../../examples/cues/prose.ts';
import type { GoReport } from '../../facts.ts';
import type { SuppressionReason, SuppressionRule } from '../rule.ts';

const reason = { note: 'it shows code for another major version', cause: causes.outdated };

export const otherVersion: SuppressionRule = {
  name: 'other-version',
  doc: `Suppresses errors in code that a comment, title or heading labels with an earlier major version than the project's,
or that imports another major version which the words around it name. The block is unchecked. In prose, it covers a link
or import path whose sentence names that version.`,
  example: `~~~go
// v1, with candles
lamp.Candle()
~~~`,
  typeError({ reported, fragment: { says }, types, project }) {
    if (reported.rule === 'syntax' || !project) return undefined;
    const current = majorOf(project.modulePaths[0] ?? '');
    const label = says?.versions?.find(
      ({ major, lines }) => major < current && (lines?.includes(reported.line) ?? true),
    );
    if (label) return { because: label.words, reason };
    const words = says?.aroundImports ?? '';
    const isOnPurpose = types.diagnostics?.some(
      ({ rule, name = '' }) => rule === 'module-path' && majorOf(name) !== current && meansVersionOf(name, words),
    );
    return isOnPurpose ? { because: words, reason } : undefined;
  },
  prose({ name = '' }: GoReport, { kind, passage }): SuppressionReason {
    const isPath = (kind === 'url' || kind === 'import') && name.includes('/');
    return isPath && meansVersionOf(name, passage.text) ? { because: passage.text } : undefined;
  },
};
