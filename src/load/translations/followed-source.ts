import { realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { getOrAdd } from '../../core/collections.ts';
import { ContentError, type Diagnostic, messageOf, warningAt } from '../../core/diagnostic.ts';
import { displayPath, relativePath } from '../../core/files.ts';
import { GitError } from '../../core/git.ts';
import { nearest } from '../../core/nearest.ts';
import { formatOf } from '../../page/format.ts';
import { followLinks, includableAt } from '../files/includable.ts';
import { Checkouts } from '../files/repository-files.ts';
import type { Files } from '../files/source-file.ts';
import { fetchAllAdvice, fetchCommandFor } from '../git/fetch-help.ts';
import { Repository } from '../git/repository.ts';
import type { PageStore } from '../pages/page-store.ts';
import { joinPath, pagePath } from '../pages/paths.ts';
import type { Site, SitePage, Version } from '../types.ts';
import { aliasesOf, headerLocation, readSitePage } from '../versions/build-version.ts';
import { type Lineage, traceLineages } from '../versions/lineage.ts';

/** The source as it was when a page was translated, or why that cannot be told. */
export type Followed = { label: string; version: Version; page: SitePage } | { reason: string };

const sayIt = 'Name what it follows with "TranslatedFrom" in its header.';

/** Finds the source that each translated page follows: by its header, or else by git's history. */
export class FollowedSources {
  readonly diagnostics: Diagnostic[] = [];
  readonly #site: Site;
  readonly #store: PageStore;
  readonly #lineages: Map<SitePage, Lineage>;
  readonly #repositories = new Map<string, Repository | string>();
  readonly #logs = new Map<string, Map<string, string | undefined>>();
  readonly #checkouts = new Checkouts();
  readonly #files = new Map<string, Files>();

  /** `site` is the site in its source language. */
  constructor(site: Site, store: PageStore) {
    this.#site = site;
    this.#store = store;
    this.#lineages = new Map(
      [site.versions, site.shared ? [site.shared] : []].flatMap((each) => [...traceLineages(each)]),
    );
  }

  /** Finds the source that `given` follows. It must be a translated page, and not a fallback to the source. */
  async of(translation: Site, given: SitePage): Promise<Followed> {
    const page = this.#firstCopyOf(translation, given);
    const { home, page: original } = page.translates as Required<NonNullable<SitePage['translates']>>;
    const lineage = this.#lineages.get(original);
    const name = page.content.header.translatedfrom;
    const named = this.#site.versions.find(({ id }) => name && id === name);
    const version = home.translates?.version as Version;
    if (named) {
      const there = lineage?.get(named) ?? named.pages.get(original.path);
      return there
        ? { label: named.label, version: named, page: there }
        : this.#refuse(page, `${name} does not have this page`, 'Name a version that has it.');
    }
    // A tagged version never changes, so a translation that was made for it afterwards follows it.
    if (
      name === undefined &&
      version.git &&
      !home.translates?.git &&
      version.git.repository.resolve(`refs/tags/${version.git.ref}`)
    ) {
      return { label: version.label, version, page: lineage?.get(version) ?? original };
    }
    const git = this.#repositoryOf(this.#site.dir);
    const found = name === undefined ? this.#lastCommit(page, home, git) : this.#namedCommit(page, name, git);
    if ('reason' in found) return found;
    if (
      name === undefined &&
      version.git &&
      (git as Repository).mergeBase(found.commit, version.git.commit) !== found.commit
    ) {
      return { reason: `It was committed outside ${version.git.ref}, where its source is. ${sayIt}` };
    }
    const label = name ?? found.commit.slice(0, 7);
    const earlier = await this.#pageAt(git as Repository, found.commit, label, version, [
      page,
      lineage?.get(version) ?? original,
    ]);
    if (earlier) return { label, ...earlier };
    return name === undefined
      ? { reason: `Its source cannot be read at ${label}, where it last changed. ${sayIt}` }
      : this.#refuse(page, `the source of this page cannot be read at ${name}`, 'Name a commit that has it.');
  }

  /**
   * Returns the earliest version's identical copy of a translated page. Copying it into a later version does not update
   * it.
   */
  #firstCopyOf({ versions }: Site, page: SitePage): SitePage {
    const lineage = this.#lineages.get(page.translates?.page as SitePage) ?? [];
    const copies = [...lineage].flatMap(
      ([{ id }, { path }]) => versions.find((each) => each.id === id)?.pages.get(path) ?? [],
    );
    // Pages from the same bytes share their tree.
    return copies.find((each) => each.translates?.home && each.content.tree === page.content.tree) ?? page;
  }

  #refuse(page: SitePage, message: string, help: string): { reason: string } {
    this.diagnostics.push(
      warningAt(headerLocation(page, 'translatedfrom'), `"TranslatedFrom" is wrong: ${message}`, help),
    );
    return { reason: `"TranslatedFrom" is wrong: ${message}. ${help}` };
  }

  /** Opens the repository around a folder, or returns a sentence that says why it cannot. */
  #repositoryOf(folder: string): Repository | string {
    return getOrAdd(this.#repositories, folder, () => {
      try {
        return new Repository(folder);
      } catch (error) {
        if (!(error instanceof GitError)) throw error;
        return /not a git repository/.test(error.message)
          ? `${displayPath(folder)} is in no git repository.`
          : messageOf(error);
      }
    });
  }

  #namedCommit(page: SitePage, name: string, git: Repository | string): { commit: string } | { reason: string } {
    const commit = typeof git === 'string' ? undefined : git.resolve(name);
    if (commit) return { commit };
    const fetch = typeof git !== 'string' && fetchCommandFor(name, git);
    if (fetch) return { reason: `This clone lacks ${name}. ${git.isShallow ? fetchAllAdvice(git) : `Run: ${fetch}`}` };
    const meant = nearest(
      name,
      this.#site.versions.map(({ id }) => id),
      2,
    );
    return this.#refuse(
      page,
      `"${name}" is no version or git ref`,
      meant ? `Did you mean "${meant}"?` : "Give a version's id, a tag or a commit.",
    );
  }

  #lastCommit(page: SitePage, home: Version, git: Repository | string): { commit: string } | { reason: string } {
    if (typeof git === 'string') return { reason: `${git} ${sayIt}` };
    const { folder, git: origin } = home.translates ?? {};
    const own = folder ? this.#repositoryOf(folder) : git;
    if (typeof own === 'string' || !own.isSameAs(git))
      return { reason: `It is not in its source's repository. ${sayIt}` };
    const [start, root] = origin ? [origin.commit, origin.root] : ['HEAD', own.prefix];
    const path = joinPath(root, page.source.path);
    const log = getOrAdd(this.#logs, `${start} ${root}`, () => git.lastEdits(start, root));
    if (!log.has(path)) return { reason: 'It is not committed yet.' };
    const commit = log.get(path);
    return commit
      ? { commit }
      : { reason: `This shallow clone lacks the commit where it was translated. ${fetchAllAdvice(git)}` };
  }

  /**
   * Reads the source page at a commit, under the file name or an alias of one of `namesakes`. The returned version is
   * the current one, with the assets of that commit.
   */
  async #pageAt(
    git: Repository,
    commit: string,
    label: string,
    version: Version,
    namesakes: SitePage[],
  ): Promise<{ version: Version; page: SitePage } | undefined> {
    const files = this.#filesAt(git, commit, label, version);
    const origin = { repository: git, commit, ref: label, root: this.#rootOf(git, version) ?? git.prefix };
    const includable = includableAt({ git: origin }, files, { ...this.#site, checkouts: this.#checkouts });
    followLinks(files, includable);
    const pages = [...files.values()].filter(({ path }) => formatOf(path)).reverse();
    const names = [...namesakes.map(({ source }) => pagePath(source.path)), ...namesakes.flatMap(aliasesOf)];
    const file = names.flatMap((name) => pages.find(({ path }) => pagePath(path) === name) ?? []).at(0);
    try {
      const page = file && (await readSitePage(file, includable, this.#store));
      const assets: Files = new Map([...version.assets].map(([path, asset]) => [path, files.get(path) ?? asset]));
      return page && { version: { ...version, assets }, page: { ...page, path: namesakes.at(-1)?.path ?? page.path } };
    } catch (error) {
      if (error instanceof ContentError) return undefined;
      throw error;
    }
  }

  #rootOf(git: Repository, { git: origin, folder }: Version): string | undefined {
    return (
      origin?.root ??
      (folder && posix.join(git.prefix, relativePath(realpathSync(this.#site.dir), realpathSync(folder))))
    );
  }

  #filesAt(git: Repository, commit: string, label: string, version: Version): Files {
    return getOrAdd(this.#files, `${commit} ${version.id}`, () => {
      const { versions, config } = this.#site;
      const parent = versions.find(({ id }) => id === version.extends);
      const root = this.#rootOf(git, version);
      const own = root === undefined || root.startsWith('..') ? undefined : git.files(commit, root, label);
      for (const file of own?.values() ?? []) file.encoding = config.encoding;
      return new Map([...(parent ? this.#filesAt(git, commit, label, parent) : []), ...(own ?? [])]);
    });
  }
}
