import { posix } from 'node:path';
import { linesOf } from '../core/text.ts';
import type { Block, Flags } from '../page/types.ts';
import { type Fragment, fragmentFor } from './fragments.ts';
import { readRunComment } from './gfmrun.ts';
import { outputComment } from './go-syntax/output-comment.ts';
import { hasMain, hasTests, packageOf } from './go-syntax/source.ts';
import type { GoExample } from './types.ts';

type GoPlan = Pick<GoExample, 'source' | 'name' | 'goal' | 'expected' | 'runComment' | 'reason'>;

/** What a `go` block or an included program must do to pass. */
export function readGo({ text, include, comment: before }: Block, flags: Flags): GoPlan {
  const source = include?.source ?? `${text}\n`;
  const name = include
    ? posix.basename(include.path)
    : hasTests(source) && !hasMain(source)
      ? 'main_test.go'
      : 'main.go';
  const plan = (goal: GoExample['goal'], reason: string, expected?: GoExample['expected']): GoPlan => ({
    source,
    name,
    goal,
    reason,
    expected,
  });

  const directive = include && /^\/\/ (run|compile|cmpout|skip)[ \t]*\n/.exec(source)?.[1];
  if (directive === 'skip') return plan('skip', `${name} says // skip`);
  if (directive === 'compile') return plan('compile', `${name} says // compile`);
  if (directive) {
    return plan('run', `${name} says // ${directive}`, { lines: linesOf(include?.output ?? ''), unordered: false });
  }

  if (packageOf(source) === undefined) return plan('parse', 'it has no package clause', outputComment(source));
  if (flags.compile_fail) return plan('compile', 'it is marked compile_fail');
  if (flags.no_run) return plan('vet', 'it is marked no_run');
  if (name.endsWith('_test.go')) return plan('run', 'it is a test file');
  const comment = outputComment(source);
  if (comment) return plan('run', 'it ends in an Output comment', comment);
  const runComment = readRunComment(before);
  if (runComment && hasMain(source)) return { ...plan('run', 'a gfmrun comment stands before it'), runComment };
  if (flags.should_panic) return plan('run', 'it is marked should_panic');
  return plan('vet', 'it is a whole file');
}

/** An excerpt is checked with all that it hides, and the file of a `{{code}}` may be one of several. */
export function fragmentOfBlock(blocks: Block[], index: number): Fragment {
  const block = blocks[index] as Block;
  const { include } = block;
  if (!include) return fragmentFor(blocks, index);
  const fragment = fragmentFor(blocks.with(index, { ...block, text: include.source }), index);
  const mustStandAlone = include.action === 'play' || /^(run|compile)$/.test(readGo(block, {}).goal);
  return { ...fragment, isMarked: true, name: mustStandAlone ? undefined : include.path, leavesOut: !mustStandAlone };
}
