import { posix } from 'node:path';
import type { Cache } from '../../../core/cache.ts';
import { groupBy } from '../../../core/collections.ts';
import { languageOf } from '../../../core/go-version.ts';
import { hashOf } from '../../../core/hash.ts';
import type { Progress } from '../../../core/progress.ts';
import { type Fragment, fragmentFor } from '../../../examples/fragments.ts';
import { importRoots } from '../../../examples/go-command.ts';
import type { Example } from '../../../examples/types.ts';
import type { CallersGo } from '../../../go/callers-go.ts';
import {
  type BlockFacts,
  type ProseFacts,
  type TypeAnswer,
  type TypedFragment,
  type TypePage,
  type TypeRequest,
  typeCheck,
} from '../../../go/type-checker.ts';
import type { PageExamples } from '../../../load/pages/page-examples.ts';
import { standingIn, type TypedBlock } from '../../rules/type-checker.ts';
import { whyNotRun } from '../../select/actions.ts';
import type { PlacedMention } from '../../select/mentions.ts';
import { withHistory } from './history.ts';

export interface TypeSettings extends Pick<TypeRequest, 'listings' | 'explains' | 'apiOf'> {
  go: CallersGo;
  cache: Cache;
  progress: Progress;
  reuse: boolean;
  /** The pages lie in an `internal` folder. */
  isInternal: boolean;
  /** What each page's prose names, if that is to be checked. */
  mentions: Map<PageExamples, PlacedMention[]>;
  /** Changes each block's text, within its lines. */
  respell?(text: string): string;
}

export interface TypedPages extends Pick<TypeAnswer, 'docs' | 'api' | 'unloaded'> {
  blocks: Map<PageExamples, TypedBlock[]>;
  prose: Map<PageExamples, ProseFacts>;
  /** Covers Go's settings, and the code of all that the blocks import. */
  key: string;
}

export const isGoBlock = (example: Example): boolean =>
  !whyNotRun(example) &&
  (example.kind === 'go' ||
    (example.kind === 'file' && example.path.endsWith('.go') && example.block.info?.language !== 'diff'));

/** A verdict holds for a whole file, so an excerpt is given with all that it hides. */
function fragmentOf(example: Example, { examples, workspace }: PageExamples): Fragment {
  if (example.kind === 'go') return example.fragment;
  const fragment = fragmentFor(
    examples.map(({ block }) => block),
    example.index,
  );
  return {
    ...fragment,
    isMarked: true,
    isFile: true,
    name: example.kind === 'file' ? example.tracedPath?.slice(1) : undefined,
    leavesOut: workspace.drifted || example.flags.append === true || fragment.leavesOut,
  };
}

export function withoutWords({ says = {}, ...fragment }: Fragment): TypedFragment {
  const all = fragment.text.split('\n').map((_, index) => index + 1);
  const oldLines = [...new Set(says.old?.flatMap(({ lines = all }) => lines))];
  return { ...fragment, mayFail: Boolean(says.announcement ?? says.shownErrors), oldLines };
}

/** The page writes its file anew before any command has run. */
function isDraft(example: Example, { examples }: PageExamples): boolean {
  if (example.kind !== 'file') return false;
  const next = examples
    .slice(example.index + 1)
    .find(
      (each) =>
        !whyNotRun(each) && (each.kind === 'transcript' || (each.kind === 'file' && each.path === example.path)),
    );
  return next?.kind === 'file';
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

/** Type-checks the Go blocks of some pages. Those of their `context` tell what types it gives to free names. */
export async function typePages(
  wanted: Set<PageExamples>,
  context: PageExamples[],
  settings: TypeSettings,
): Promise<TypedPages> {
  const { go, cache, reuse, isInternal, mentions, explains, apiOf, respell = (text) => text } = settings;
  const pages = [...new Set([...context, ...wanted])].flatMap((page) => {
    const blocks = page.examples.filter(isGoBlock).map((example) => ({
      index: example.index,
      fragment: fragmentOf(example, page),
      isDraft: isDraft(example, page),
    }));
    return blocks.length > 0 || mentions.get(page)?.length ? [{ page, blocks }] : [];
  });
  const question = {
    language: languageOf(go.toolchain.version) as string,
    explains,
    apiOf,
    pages: pages.map(({ page, blocks }) => ({
      report: wanted.has(page),
      isInternal,
      fragments: blocks.map(({ fragment }) => withoutWords({ ...fragment, text: respell(fragment.text) })),
      packages: packagesOf(page),
      mentions: mentions.get(page)?.map(({ kind, text, passage }) => ({ kind, text, describes: passage.describes })),
      folder: page.content.packageFolder,
    })),
  };
  const askWith = (renames: TypeRequest['renames']): Promise<TypeAnswer> =>
    typeCheck(
      { ...question, contexts: go.contexts, renames, listings: settings.listings },
      go.toolchain,
      cache,
      settings.progress,
    );
  // Only Go knows all that a working tree's packages are made from, so it is asked each time. An editor's texts do not come again.
  const key =
    go.project?.isFixed === false || settings.listings ? undefined : hashOf(question, go.key, go.root, go.toolchain);
  let answer = key && reuse ? cache.read<TypeAnswer>('types', key) : undefined;
  if (!answer) {
    answer = await askWith(undefined);
    const isWhole = answer.pages
      .flat()
      .every(({ absent = [] }) => absent.every(({ why }) => !go.project && why !== 'broken'));
    if (key && isWhole) cache.write('types', key, answer);
  }
  const standing = [
    ...answer.pages.flatMap((own, at) =>
      own.flatMap((facts, position) =>
        standingIn({ ...(pages[at]?.blocks[position] as TypedBlock), facts }, go.project),
      ),
    ),
    ...answer.prose.flatMap(({ diagnostics = [] }) => diagnostics),
  ];
  const { pages: factsOfPages, prose } = await withHistory(answer, {
    project: go.project,
    cache,
    toolchain: go.toolchain,
    standing,
    askWith,
  });
  const typed = pages.map(({ page, blocks }, at): [PageExamples, TypedBlock[]] => [
    page,
    (factsOfPages[at] ?? []).flatMap((facts, position) => {
      const block = blocks[position];
      return block ? { ...block, facts: inBlocks(facts, blocks) } : [];
    }),
  ]);
  return {
    docs: answer.docs,
    api: answer.api,
    unloaded: answer.unloaded,
    blocks: new Map(typed),
    prose: new Map(pages.map(({ page }, at) => [page, prose[at] ?? {}])),
    key: hashOf(go.key, go.toolchain, answer.fingerprint),
  };
}

/** The checker counts only the blocks that it was given. */
function inBlocks(facts: BlockFacts, blocks: { index: number }[]): BlockFacts {
  const files = facts.program?.files.map((file) => ({ ...file, fragment: blocks[file.fragment]?.index as number }));
  return { ...facts, program: files && { ...facts.program, files } };
}
