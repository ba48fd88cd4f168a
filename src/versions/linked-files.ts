import { posix } from 'node:path';
import { decodeUrlPart, isExternalUrl, splitUrl } from '../core/url.ts';
import { formatOf } from '../page/format.ts';
import { filesAround } from './single-file.ts';
import type { SourceFile } from './source-file.ts';
import type { Version } from './types.ts';
import { isBesideVersions } from './version-folders.ts';

/**
 * The files that are published only because a page wants them: those in dot folders, and the images of shared pages.
 * A file whose own name starts with a dot is never one.
 */
export function linkedFiles({ id, pages, folder, git, files }: Version): SourceFile[] {
  const paths = [...pages.values()].flatMap(({ source, content }) =>
    content.links.flatMap(({ url, isLoaded }) => {
      const isWanted =
        /(^|\/)\.[^./]/.test(url) || (isLoaded && id === '' && isBesideVersions(url.replace(/^\.?\//, '')));
      if (!isWanted || isExternalUrl(url)) return [];
      const given = decodeUrlPart(splitUrl(url.trim())[0]);
      return posix.join(given.startsWith('/') ? '.' : posix.dirname(source.path), given);
    }),
  );
  return [...new Set(paths)]
    .filter((path) => !files.has(path) && !formatOf(path) && !/(^|\/)(\.\.\/|\.(git|hg|svn)\/|\.[^/]*$)/i.test(path))
    .flatMap((path) => (folder ? filesAround(folder).get(path) : git?.repository.hiddenFile(git, path)) ?? []);
}
