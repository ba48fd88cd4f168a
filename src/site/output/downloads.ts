import { getOrAdd } from '../../core/collections.ts';
import { hashOf } from '../../core/hash.ts';
import { assetFolder, type OutputFiles } from '../../core/output.ts';
import type { PageExamples } from '../../versions/page-examples.ts';
import type { SitePage, Version } from '../../versions/types.ts';
import { filesOfPage, zipOf } from '../body/page-files.ts';
import type { SiteContext } from '../model/context.ts';

const known = new WeakMap<PageExamples, string | undefined>();

/** Named by content, so that versions with the same files share one zip. */
export function zipPathOf({ reader, goLanguage }: SiteContext, version: Version, page: SitePage): string | undefined {
  const examples = reader.examplesOf(version, page);
  return getOrAdd(known, examples, () => {
    const files = filesOfPage(examples, goLanguage);
    return files.length > 0 ? `${assetFolder}/files/${hashOf(files).slice(0, 12)}.zip` : undefined;
  });
}

/** Adds a zip for each page whose examples write files. */
export function addDownloads(context: SiteContext, files: OutputFiles): void {
  for (const { version, page } of context.plans.values()) {
    const path = zipPathOf(context, version, page);
    if (path) files.set(path, () => zipOf(filesOfPage(context.reader.examplesOf(version, page), context.goLanguage)));
  }
}
