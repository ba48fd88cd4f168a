import { type Diagnostic, distinctDiagnostics } from '../../core/diagnostic.ts';
import { helpFor } from '../../examples/causes.ts';
import type { Fault } from '../facts.ts';
import type { Comparison } from '../judge/baseline/compare.ts';
import { columnOf, fixOf, lineOf, type Result } from '../results.ts';
import { messageFor } from './describe.ts';
import { problemOf } from './problems.ts';

export function jsonReport(ok: boolean, results: Result[], allProblems: Diagnostic[], comparison?: Comparison): string {
  const known = (...faults: (Fault | Diagnostic)[]): true | undefined =>
    (faults.length > 0 && faults.every((fault) => comparison?.known.has(fault))) || undefined;
  const examples = results.map((result) => ({
    file: result.plan.page.source.label,
    version: result.plan.version.id || null,
    line: result.example.block.line,
    kind: result.example.kind,
    status: result.status,
    known: known(...result.faults),
    proof: result.proof ?? null,
    unknown: result.unknown ?? [],
    toolchain: result.toolchain?.version ?? null,
    platform: result.toolchain?.platform ?? null,
    message: messageFor(result),
    mend: (result.cause && helpFor(result.cause)) || null,
    errors: result.faults.map((fault) => ({
      line: lineOf(result, fault),
      column: columnOf(result, fault) ?? null,
      message: fault.message,
      rule: fault.rule,
      severity: 'error',
      fix: fixOf(result, fault),
      known: known(fault),
    })),
    excused: result.excused.map(({ fault, rule, because }) => ({
      line: lineOf(result, fault),
      message: fault.message,
      finding: fault.rule,
      rule,
      because,
    })),
  }));
  const warnings = results.flatMap((result) =>
    result.warnings.map((fault) => ({ ...problemOf(result, fault, 'warning'), known: known(fault) })),
  );
  const diagnostics = distinctDiagnostics([
    ...allProblems.map((diagnostic) => ({ ...diagnostic, known: known(diagnostic) })),
    ...warnings,
  ]);
  return `${JSON.stringify({ ok, examples, problems: diagnostics.map(asJson), mended: comparison?.mended }, null, 2)}\n`;
}

/** The released JSON calls a diagnostic's help `mend`. */
export function asJson({ help, ...rest }: Diagnostic): object {
  return { ...rest, mend: help };
}
