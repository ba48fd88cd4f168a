import { groupBy } from '../../core/collections.ts';
import { type Diagnostic, formatDiagnostic, isError } from '../../core/diagnostic.ts';
import { escapeHtml, showControls } from '../../core/text.ts';
import { isKnownFailure, newErrorsOf, type Verdict } from '../verdict.ts';
import { messageFor } from './describe.ts';

interface Case {
  suite: string;
  file: string;
  line: number;
  name: string;
  verdict?: { tag: 'failure' | 'skipped'; message: string; text: string; rule?: string };
}

const xml = (text: string): string => escapeHtml(showControls(text));

export function junitReport(verdicts: Verdict[], diagnostics: Diagnostic[]): string {
  const cases = [...diagnostics.filter(isError).map(caseForDiagnostic), ...verdicts.map(caseForBlock)];
  const totals = (some: Case[]): string => {
    const withTag = (tag: string): number => some.filter(({ verdict }) => verdict?.tag === tag).length;
    return `tests="${some.length}" failures="${withTag('failure')}" skipped="${withTag('skipped')}"`;
  };
  const suites = [...groupBy(cases, ({ suite }) => suite)].flatMap(([suite, own]) => [
    `  <testsuite name="${xml(suite)}" ${totals(own)}>`,
    ...own.map(({ file, line, name, verdict }) => {
      const body = verdict
        ? `<${verdict.tag} message="${xml(verdict.message)}"${verdict.rule ? ` type="${verdict.rule}"` : ''}>${xml(verdict.text)}</${verdict.tag}>`
        : '';
      return `    <testcase classname="${xml(suite)}" name="${xml(name)}" file="${xml(file)}" line="${line}">${body}</testcase>`;
    }),
    '  </testsuite>',
  ]);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="docproof" ${totals(cases)}>`,
    ...suites,
    '</testsuites>',
    '',
  ].join('\n');
}

function caseForDiagnostic(diagnostic: Diagnostic): Case {
  const { file, line, message } = diagnostic;
  return {
    suite: file,
    file,
    line,
    name: `line ${line}: page`,
    verdict: { tag: 'failure', message, text: formatDiagnostic(diagnostic), rule: diagnostic.rule },
  };
}

function caseForBlock(verdict: Verdict): Case {
  const { plan, example, toolchain, status, note } = verdict;
  const errors = newErrorsOf(verdict);
  const file = plan.page.source.label;
  const suite = [file, plan.version.id, toolchain?.version].filter(Boolean).join(' ');
  const passed: Case = { suite, file, line: example.block.line, name: `line ${example.block.line}: ${example.kind}` };
  if (status === 'passed') return passed;
  if (isKnownFailure(verdict))
    return { ...passed, verdict: { tag: 'skipped', message: 'failed, as the baseline knows', text: '' } };
  if (status !== 'failed') return { ...passed, verdict: { tag: 'skipped', message: `${status}: ${note}`, text: '' } };
  return {
    ...passed,
    verdict: {
      tag: 'failure',
      message: errors[0]?.message ?? '',
      text: messageFor(verdict, errors),
      rule: errors[0]?.rule,
    },
  };
}
