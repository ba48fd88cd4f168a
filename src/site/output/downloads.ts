import { hashOf } from '../../core/hash.ts';
import { assetFolder, dependingOn, type OutputFiles } from '../../core/output.ts';
import type { SitePage, Version } from '../../load/types.ts';
import { filesOfPage, zipOf } from '../body/page-files.ts';
import type { SiteContext } from '../model/context.ts';

/**
 * Returns the path of a page's zip, or '' if it has no files. It is named by content, so versions with the same files
 * share one.
 */
export function zipPathOf({ reader, goLanguage, pageIndex }: SiteContext, version: Version, page: SitePage): string {
  const examples = reader.examplesOf(version, page);
  return pageIndex.remember(`zip ${goLanguage}`, examples.key, () => {
    const files = filesOfPage(examples, goLanguage);
    return files.length > 0 ? `${assetFolder}/files/${hashOf(files).slice(0, 12)}.zip` : '';
  });
}

/** Adds a zip for each page whose examples write files. */
export function addDownloads(context: SiteContext, files: OutputFiles): void {
  for (const { version, page } of context.plans.values()) {
    const path = zipPathOf(context, version, page);
    const zip = (): Uint8Array => zipOf(filesOfPage(context.reader.examplesOf(version, page), context.goLanguage));
    if (path)
      files.set(
        path,
        dependingOn(() => path, zip),
      );
  }
}
