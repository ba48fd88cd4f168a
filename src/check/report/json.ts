import type { Problem } from '../../core/problem.ts';
import type { Result } from '../results.ts';
import { messageFor } from './describe.ts';

export function jsonReport(ok: boolean, results: Result[], problems: Problem[]): string {
  const examples = results.map((result) => ({
    file: result.plan.page.source.label,
    version: result.plan.version.id || null,
    line: result.example.block.line,
    kind: result.example.kind,
    status: result.status,
    proof: result.proof ?? null,
    toolchain: result.toolchain?.version ?? null,
    platform: result.toolchain?.platform ?? null,
    message: messageFor(result),
  }));
  return `${JSON.stringify({ ok, examples, problems }, null, 2)}\n`;
}
