import type { Cause } from '../../../core/cause.ts';
import { type Diagnostic, startOf } from '../../../core/diagnostic.ts';
import { shorten } from '../../../core/text.ts';
import type { Rule } from '../rule.ts';

const mostLines = 12;

export const project: Rule = {
  name: 'project',
  severity: 'error',
  isAlwaysOn: true,
  doc: `Reports that a package of [the project](project.md#when-it-does-not-load) does not load, although a block needs it.
It is only a warning for a git ref, and where only prose needs the package.`,
};

/** The diagnostic for a cause of unchecked blocks, if that cause is the project. */
export function projectDiagnostic(cause: Cause | undefined): Diagnostic[] {
  if (!cause?.project) return [];
  const { label, reason, isFromGit } = cause.project;
  // A proxy's address may hold a token.
  const lines = reason
    .replace(/(?<=:\/\/)[^\s/@]+@/g, '')
    .split('\n')
    .filter((line) => line.trim() && !line.startsWith('go: downloading'));
  const message = [
    'the project does not load, so what needs it is unchecked:',
    ...lines.slice(0, mostLines).map((line) => `  | ${shorten(line, 400)}`),
  ].join('\n');
  return [
    {
      ...startOf(label),
      severity: isFromGit ? 'warning' : 'error',
      message,
      help: cause.help,
      rule: project.name,
      subject: lines[0],
    },
  ];
}
