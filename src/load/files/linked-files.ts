import { join, posix } from 'node:path';
import { isWithin } from '../../core/files.ts';
import { decodeUrlPart, isExternalUrl, splitUrl } from '../../core/url.ts';
import { formatOf } from '../../page/format.ts';
import { otherFoldersOf, resolveLink } from '../links/resolve-link.ts';
import { filesAround } from '../single-file.ts';
import type { Version } from '../types.ts';
import { isBesideVersions } from '../versions/version-folders.ts';
import type { IncludeContext } from './includable.ts';
import type { SourceFile } from './source-file.ts';
import { staticFoldersOf } from './static-files.ts';

/**
 * Returns the files that are published only because a page refers to them: those in dot folders, the images of shared
 * pages, and images elsewhere in the repository. A file whose own name starts with a dot is never included.
 */
export function linkedFiles(version: Version, context: IncludeContext): SourceFile[] {
  return [...ownFilesWanted(version), ...imagesFromRepository(version, context)];
}

const isPublishable = (path: string): boolean =>
  !formatOf(path) && !/(^|\/)(\.\.\/|\.(git|hg|svn)\/|\.[^/]*$)/i.test(path);

function ownFilesWanted({ id, pages, folder, git, files }: Version): SourceFile[] {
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
    .filter((path) => !files.has(path) && isPublishable(path))
    .flatMap((path) => (folder ? filesAround(folder).get(path) : git?.repository.hiddenFile(git, path)) ?? []);
}

/**
 * Finds images that the version does not have but its repository does, and gives each the path that its link expects. A
 * version from git also searches the static folders at its ref.
 */
function imagesFromRepository(version: Version, context: IncludeContext): SourceFile[] {
  const { repository, fromConfig } = version.includable;
  return [...version.pages.values()].flatMap((page) =>
    page.content.links.flatMap(({ url, isLoaded }) => {
      const target = isLoaded && repository ? resolveLink(version, page, url) : undefined;
      if (target?.kind !== 'missing' || !isPublishable(target.path)) return [];
      const given = decodeUrlPart(splitUrl(url.trim())[0]);
      const statics = version.git ? staticFoldersOf(context).map(fromConfig) : [];
      const folders = given.startsWith('/') ? statics : [...otherFoldersOf(page), posix.dirname(page.source.path)];
      const found = folders
        .map((folder) => posix.join(folder, given))
        // Files in the content directory have their own rules for being published, which this must not bypass.
        .filter((path) => version.git || !isWithin(context.dir, join(version.folder ?? context.dir, path)))
        .map((path) => repository?.get(path))
        .find((file) => file && !file.refusal && !version.files.has(file.original ?? ''));
      return found ? [Object.assign(found, { path: target.path })] : [];
    }),
  );
}
