import { join, posix } from 'node:path';
import type { Cache } from '../../core/cache.ts';
import { groupBy } from '../../core/collections.ts';
import { languageOf, satisfies } from '../../core/go-version.ts';
import { hashOf } from '../../core/hash.ts';
import type { Progress } from '../../core/progress.ts';
import { type Fragment, fragmentFor } from '../../examples/fragments.ts';
import { importRoots } from '../../examples/go-command.ts';
import type { Example } from '../../examples/types.ts';
import type { Libraries } from '../../go/libraries.ts';
import type { Toolchain } from '../../go/toolchains.ts';
import { type BlockVerdict, oldestTypeCheckingGo, type TypePage, typeCheck } from '../../go/type-checker.ts';
import type { PageExamples } from '../../versions/page-examples.ts';
import { whyNotRun } from '../plan/actions.ts';

/** The type checker's verdict on each Go block of a page, by the block's index. */
export type PageVerdicts = Map<number, BlockVerdict>;

export interface TypeSettings {
  toolchain: Toolchain;
  libraries: Libraries;
  cache: Cache;
  progress: Progress;
  reuse: boolean;
  /** No file will be written and compiled, so the blocks that show one need a verdict too. */
  withFiles: boolean;
}

/** The go command's settings outside the sandbox. What it compiles there is then ready inside. */
export function hostEnvOf({ libraries, cache, toolchain }: TypeSettings): Record<string, string> {
  const [GOOS = '', GOARCH = ''] = toolchain.platform.split('/');
  return { ...libraries.env, GOOS, GOARCH, GOROOT: '', GOEXPERIMENT: '', GOCACHE: join(cache.dir, 'go-build') };
}

/** A verdict holds for a whole file, so an excerpt is given with all that it hides. */
function fragmentOf(example: Example, { examples, workspace }: PageExamples, withFiles: boolean): Fragment | undefined {
  if (whyNotRun(example)) return undefined;
  if (example.kind === 'go') return example.fragment;
  if (example.kind !== 'file' || !example.path.endsWith('.go') || example.block.info?.language === 'diff')
    return undefined;
  const fragment = fragmentFor(
    examples.map(({ block }) => block),
    example.index,
  );
  const isPart = workspace.drifted || example.flags.append === true;
  return {
    ...fragment,
    isMarked: true,
    name: example.tracedPath?.slice(1),
    leavesOut: isPart || fragment.leavesOut,
    isContext: !withFiles && !example.inferred,
  };
}

function packagesOf({ workspace }: PageExamples): TypePage['packages'] {
  const roots = importRoots(workspace).sort(([, a], [, b]) => b.length - a.length);
  const sources = [...workspace.files].filter(([path]) => path.endsWith('.go') && !path.endsWith('_test.go'));
  return [...groupBy(sources, ([path]) => posix.dirname(path))].flatMap(([folder, files]) => {
    const root = roots.find(([, top]) => `${folder}/`.startsWith(`${top}/`));
    if (!root) return [];
    const importPath = posix.join(root[0], posix.relative(root[1], folder));
    return [{ importPath, files: files.map(([path, { text }]) => ({ name: posix.basename(path), text })) }];
  });
}

/** Type-checks the Go blocks of some pages. The version's other pages tell what types it gives to free names. */
export async function typePages(
  wanted: Set<PageExamples>,
  all: PageExamples[],
  settings: TypeSettings,
): Promise<Map<PageExamples, PageVerdicts>> {
  const { toolchain, libraries, cache, reuse, withFiles } = settings;
  if (!satisfies(toolchain.version, `>=${oldestTypeCheckingGo}`)) return new Map();
  const pages = [...new Set([...all, ...wanted])].flatMap((page) => {
    const blocks = page.examples.flatMap((example) => {
      const fragment = fragmentOf(example, page, withFiles);
      return fragment ? [{ index: example.index, fragment }] : [];
    });
    return blocks.some(({ fragment }) => !fragment.isContext) ? [{ page, blocks }] : [];
  });
  const question = {
    project: libraries.projectModules,
    modules: libraries.listedModules,
    language: languageOf(toolchain.version) as string,
    pages: pages.map(({ page, blocks }) => ({
      report: wanted.has(page),
      fragments: blocks.map(({ fragment }) => fragment),
      packages: packagesOf(page),
    })),
  };
  const key = hashOf(question, libraries.key, toolchain.version, toolchain.platform);
  let answers = reuse ? cache.read<BlockVerdict[][]>('types', key) : undefined;
  if (!answers) {
    answers = await typeCheck(
      { ...question, dir: libraries.dir, env: hostEnvOf(settings) },
      toolchain,
      cache,
      settings.progress,
    );
    cache.write('types', key, answers);
  }
  return new Map(
    pages.map(({ page, blocks }, at) => [
      page,
      new Map(
        (answers[at] ?? []).map((verdict, position) => [blocks[position]?.index as number, inBlocks(verdict, blocks)]),
      ),
    ]),
  );
}

/** The checker counts only the blocks that it was given. */
function inBlocks(verdict: BlockVerdict, blocks: { index: number }[]): BlockVerdict {
  const files = verdict.program?.files.map((file) => ({ ...file, fragment: blocks[file.fragment]?.index as number }));
  return { ...verdict, program: files && { ...verdict.program, files } };
}
