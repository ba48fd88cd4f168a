import { existsSync, realpathSync } from 'node:fs';
import { join, posix } from 'node:path';
import { getOrAdd } from '../../core/collections.ts';
import { isWithin, relativePath } from '../../core/files.ts';
import { repositoryTop } from '../../core/git.ts';
import { decodeUrlPart, encodePath, splitUrl } from '../../core/url.ts';
import { formatOf } from '../../page/format.ts';
import { originOf } from '../git/web-url.ts';
import type { Site, Version } from '../types.ts';
import { type Origin, otherFoldersOf } from './resolve-link.ts';

/** Finds the links that lead out of the docs into the source of the repository around them. */
export class RepositoryLinks {
  readonly #site: Site;
  readonly #known = new Map<string, boolean>();
  #repository: { top: string | undefined; url: string | undefined } | undefined;

  constructor(site: Site) {
    this.#site = site;
  }

  /**
   * Returns undefined unless the link leads to a file of the repository. `url` is absent if its web address is unknown.
   */
  find(version: Version, from: Origin, link: string): { url: string | undefined } | undefined {
    const folders = [...otherFoldersOf(from), posix.dirname(from.source.path)];
    return folders.map((folder) => this.#findFrom(version, folder, link)).find(Boolean);
  }

  #findFrom(version: Version, start: string, link: string): { url: string | undefined } | undefined {
    const { top, url } = this.#locate();
    const { git, folder } = version;
    const root =
      git?.root ??
      (top && folder && isWithin(top, realpathSync(folder)) ? relativePath(top, realpathSync(folder)) : undefined);
    const [encoded, suffix] = splitUrl(link.trim());
    if (root === undefined || encoded === '') return undefined;
    const given = decodeUrlPart(encoded);
    const path = posix.join(given.startsWith('/') ? '.' : posix.join(root, start), given).replace(/\/$/, '');
    const inner = posix.relative(`/${root}`, `/${path}`);
    // A link to a draft, a broken page or a folder of pages is a broken link, and not one to source code.
    const isDocs = formatOf(inner)
      ? version.files.has(inner)
      : [...version.pages.values()].some((page) => page.source.path.startsWith(`${inner}/`));
    if (isDocs || /^\.\.(\/|$)|(^|\/)\.git(\/|$)/.test(path)) return undefined;
    const exists = getOrAdd(this.#known, `${git?.commit}:${path}`, () =>
      git ? git.repository.has(git.commit, path) : existsSync(join(top ?? '', path)),
    );
    if (!exists) return undefined;
    const pattern = url?.includes('{path}') ? url : url && `${url.replace(/\/$/, '')}/blob/{ref}/{path}`;
    const filled = pattern
      ?.replace('{ref}', () => encodePath(git?.ref ?? 'HEAD'))
      .replace('{path}', () => encodePath(path.replace(/^\.$/, '')));
    return { url: filled && filled + suffix };
  }

  #locate(): { top: string | undefined; url: string | undefined } {
    if (this.#repository) return this.#repository;
    const top = repositoryTop(realpathSync(this.#site.dir));
    this.#repository = { top, url: this.#site.config.repository ?? (top && originOf(top)) };
    return this.#repository;
  }
}
