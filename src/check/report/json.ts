import type { Problem } from '../../core/problem.ts';
import { mendOf } from '../../examples/causes.ts';
import { columnOf, lineOf, type Result } from '../results.ts';
import { messageFor } from './describe.ts';

export function jsonReport(ok: boolean, results: Result[], problems: Problem[]): string {
  const examples = results.map((result) => ({
    file: result.plan.page.source.label,
    version: result.plan.version.id || null,
    line: result.example.block.line,
    kind: result.example.kind,
    status: result.status,
    proof: result.proof ?? null,
    unknown: result.unknown ?? [],
    toolchain: result.toolchain?.version ?? null,
    platform: result.toolchain?.platform ?? null,
    message: messageFor(result),
    mend: (result.cause && mendOf(result.cause)) || null,
    errors: result.faults.map((fault) => ({
      line: lineOf(result, fault),
      column: columnOf(result, fault) ?? null,
      message: fault.message,
    })),
  }));
  return `${JSON.stringify({ ok, examples, problems }, null, 2)}\n`;
}
