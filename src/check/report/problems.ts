import { type Diagnostic, distinctDiagnostics, startOf } from '../../core/diagnostic.ts';
import { shorten } from '../../core/text.ts';
import type { Cause, ProjectTrouble } from '../../examples/causes.ts';
import type { Fault } from '../facts.ts';
import { columnOf, fixOf, lineOf, type Result } from '../results.ts';
import type { PagePlan } from '../select/plan-site.ts';

const mostLines = 12;

export function projectProblem({ help }: Cause, { label, reason, isFixed }: ProjectTrouble): Diagnostic {
  // A proxy's address may hold a token.
  const lines = reason
    .replace(/(?<=:\/\/)[^\s/@]+@/g, '')
    .split('\n')
    .filter((line) => line.trim() && !line.startsWith('go: downloading'));
  const message = [
    'the project does not load, so what needs it is unchecked:',
    ...lines.slice(0, mostLines).map((line) => `  | ${shorten(line, 400)}`),
  ].join('\n');
  return { ...startOf(label), severity: isFixed ? 'warning' : 'error', message, help, rule: 'project' };
}

/** One for each reason that Go has given for not loading a project. */
export function projectProblems(results: Result[]): Diagnostic[] {
  return distinctDiagnostics(
    results.flatMap(({ cause }) => (cause?.project ? [projectProblem(cause, cause.project)] : [])),
  );
}

export function howToIgnore(rule: string, { page }: PagePlan): string {
  return page.content.packageFolder
    ? `add //docproof:ignore ${rule} to the comment`
    : `write <!-- docproof-ignore ${rule} --> before it`;
}

/** A finding in a block, as one at a place in its file. */
export function problemOf(result: Result, fault: Fault, severity: Diagnostic['severity']): Diagnostic {
  const { rule, message, help } = fault;
  const place = {
    file: result.plan.page.source.label,
    line: lineOf(result, fault),
    column: columnOf(result, fault) ?? 1,
  };
  return {
    ...place,
    severity,
    message,
    help: help?.replaceAll('\n', '. ') ?? `Mend the block, or ${howToIgnore(rule, result.plan)}.`,
    rule,
    fix: fixOf(result, fault),
  };
}
