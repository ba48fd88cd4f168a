import { causes } from '../../../examples/causes.ts';
import { majorOf, meansVersionOf } from '../../../examples/cues/prose.ts';
import type { CodeFacts, ExcuseRule } from '../rule.ts';

const reason = { note: 'it shows code for another major version', cause: causes.outdated };

/** The code stands under the label of an earlier major version than the project's, or imports one that the prose names. */
export const otherVersion: ExcuseRule<CodeFacts> = {
  name: 'other-version',
  excuse({ finding, fragment: { says }, block, project }) {
    if (finding.rule === 'syntax' || !project) return undefined;
    const current = majorOf(project.modulePaths[0] ?? '');
    const label = says?.versions?.find(
      ({ major, lines }) => major < current && (lines?.includes(finding.line) ?? true),
    );
    if (label) return { because: label.words, reason };
    const words = says?.aroundImports ?? '';
    const isMeant = block.diagnostics?.some(
      ({ rule, name = '' }) => rule === 'module-path' && majorOf(name) !== current && meansVersionOf(name, words),
    );
    return isMeant ? { because: words, reason } : undefined;
  },
};
