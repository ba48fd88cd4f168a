import { posix } from 'node:path';
import { linesOf } from '../core/text.ts';
import type { Block, Flags } from '../page/types.ts';
import { outputComment } from './go-syntax/output-comment.ts';
import { hasMain, hasTests, packageOf } from './go-syntax/source.ts';
import type { GoExample } from './types.ts';

type Reading = Pick<GoExample, 'source' | 'name' | 'goal' | 'expected' | 'reason'>;

/** What a `go` block or an included program must do to pass. */
export function readGo({ text, include }: Block, flags: Flags): Reading {
  const source = include?.source ?? `${text}\n`;
  const name = include
    ? posix.basename(include.path)
    : hasTests(source) && !hasMain(source)
      ? 'main_test.go'
      : 'main.go';
  const reading = (goal: GoExample['goal'], reason: string, expected?: GoExample['expected']): Reading => ({
    source,
    name,
    goal,
    reason,
    expected,
  });

  const directive = include && /^\/\/ (run|compile|cmpout|skip)[ \t]*\n/.exec(source)?.[1];
  if (directive === 'skip') return reading('skip', `${name} says // skip`);
  if (directive === 'compile') return reading('compile', `${name} says // compile`);
  if (directive) {
    return reading('run', `${name} says // ${directive}`, { lines: linesOf(include?.output ?? ''), unordered: false });
  }

  if (packageOf(source) === undefined) return reading('parse', 'it has no package clause');
  if (flags.compile_fail) return reading('compile', 'it is marked compile_fail');
  if (flags.no_run) return reading('vet', 'it is marked no_run');
  if (name.endsWith('_test.go')) return reading('run', 'it is a test file');
  const comment = outputComment(source);
  if (comment) return reading('run', 'it ends in an Output comment', comment);
  if (flags.should_panic) return reading('run', 'it is marked should_panic');
  return reading('vet', 'it is a whole file');
}
