import { Cache } from '../core/cache.ts';
import { colorsFor } from '../core/colors.ts';
import { count, showControls } from '../core/text.ts';
import { publicFields } from '../diff/changes.ts';
import { diffPages } from '../diff/diff-pages.ts';
import { bySize, statusOfPage } from '../diff/overview.ts';
import type { Document } from '../diff/types.ts';
import { markdownSummary, type NamedDiff } from '../diff/view/markdown.ts';
import { terminalView } from '../diff/view/terminal.ts';
import { PageStore } from '../load/pages/page-store.ts';
import { changesAsJson, changesAsMarkdown, changesAsText } from '../releases/report.ts';
import { findSubjects } from './diff-subjects.ts';

interface DiffOptions {
  dir?: string;
  api?: boolean;
  json?: boolean;
  html?: boolean;
  markdown?: boolean;
  exitCode?: boolean;
  cacheDir?: string;
}

const nothing: Document = { tree: { type: 'root', children: [] } };

export async function diffCommand(
  old: string,
  now: string | undefined,
  page: string | undefined,
  options: DiffOptions,
): Promise<void> {
  const cache = new Cache(options.cacheDir);
  const subjects = await findSubjects(old, now, page, options.dir, new PageStore(cache));
  const { labels, pages, isSingle, versionIds } = subjects;
  const ofCode = options.api ? await (await import('./diff-api.ts')).apiChangesOf(subjects, cache) : undefined;
  const all = pages.map(({ before, after }) => {
    const diff = diffPages(before ?? nothing, after ?? nothing, { versionIds });
    const status = statusOfPage(before?.path, after?.path, diff.changes.length);
    return { name: (after ?? before)?.path || '/', oldName: before?.path, status, diff };
  });
  const changed = all.filter(({ status }) => status !== 'unchanged').sort((a, b) => bySize(a.diff, b.diff));
  const named = (isSingle ? all : changed).map(
    (each): NamedDiff => ({
      ...each,
      status: each.status === 'renamed' ? `renamed from ${each.oldName}` : each.status,
    }),
  );
  const mayDiffer = ofCode && (ofCode.api.length > 0 || ofCode.unloaded.some(({ why }) => why === 'broken'));
  process.exitCode = options.exitCode && (changed.length > 0 || mayDiffer) ? 1 : 0;

  if (options.json) {
    const changes = changed.flatMap(({ name, diff }) =>
      diff.changes.map((change) => ({ ...publicFields(change), page: name })),
    );
    const overview = changed.map(({ name, oldName = null, status, diff }) => ({
      page: name,
      oldPage: oldName,
      status,
      words: diff.words,
    }));
    process.stdout.write(
      `${JSON.stringify({ changes, pages: overview, ...(ofCode && changesAsJson(ofCode)) }, null, 2)}\n`,
    );
  } else if (options.html) {
    process.stdout.write(await (await import('./diff-document.ts')).diffDocument(named, labels, isSingle, cache));
  } else if (options.markdown) {
    const api = ofCode ? changesAsMarkdown(ofCode) : '';
    process.stdout.write(
      markdownSummary(`${labels.old} → ${labels.now}`, changed.length > 0 ? named : [], api.length) + api,
    );
  } else {
    const colors = colorsFor(process.stdout);
    const describe = ({ name, status, diff }: NamedDiff): string =>
      `${colors.bold(showControls(`=== ${name} (${status})`))}\n\n${terminalView(diff, colors)}\n`;
    const [only] = named;
    process.stdout.write(
      isSingle && only
        ? terminalView(only.diff, colors)
        : `${named.map(describe).join('')}${count(changed.length, 'page')} changed.\n`,
    );
    if (ofCode) process.stdout.write(`\n${changesAsText(ofCode, colors)}`);
  }
}
