import type { Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { getOrAdd } from '../../core/collections.ts';
import { isHyperlink, urlsOf } from '../../core/element-urls.ts';
import { hashOf } from '../../core/hash.ts';
import { classesOf, elementsIn } from '../../core/tree.ts';
import { diffPages } from '../../diff/diff-pages.ts';
import type { Document, PageDiff } from '../../diff/types.ts';
import { renderView, type ViewLabels } from '../../diff/view/render-view.ts';
import { readExamples } from '../../examples/read-examples.ts';
import type { Example } from '../../examples/types.ts';
import { emptyWorkspace } from '../../examples/workspace.ts';
import { visiblePage } from '../../page/visible.ts';
import type { SourcePage } from '../../translations/standing.ts';
import type { Lineage } from '../../versions/lineage.ts';
import { loadedHash, neutralizeLinks, neutralUrl } from '../../versions/neutral-links.ts';
import type { SitePage, Version } from '../../versions/types.ts';
import { withControlsIn } from '../body/diff-controls.ts';
import { highlightedTree } from '../body/highlighted.ts';
import { emptyDocument, localizeLinks, packDocument } from '../body/portable.ts';
import type { Say } from '../strings/say.ts';
import { guarded, planOf, remember, type SiteContext } from './context.ts';
import type { Linker } from './links.ts';
import { pinned } from './urls.ts';

/** What lists and badges need of a diff, without its tree. */
export interface DiffSummary extends Pick<PageDiff, 'sections' | 'words'> {
  changes: number;
}

const unchanged: DiffSummary = { changes: 0, sections: [], words: { added: 0, removed: 0 } };

/** Tells how a page differs between versions. Each distinct pair is compared once. */
export class Revisions {
  readonly #context: SiteContext;
  readonly #linker: Linker;
  readonly #keys = new Map<SitePage, string>();
  readonly #contentKeys = new Map<SitePage, string>();
  readonly #summaries = new Map<string, DiffSummary>();
  readonly #numbers = new Map<Lineage, Map<SitePage, number>>();
  /** Views that were made along with their summaries, and are yet to be written. */
  readonly #freshViews = new Map<string, string>();

  constructor(context: SiteContext, linker: Linker) {
    this.#context = context;
    this.#linker = linker;
  }

  /** Equal for pages that read and link alike. */
  keyOf(page: SitePage): string {
    return getOrAdd(this.#keys, page, () => {
      const { version } = planOf(this.#context, page);
      const links = page.content.links.map(({ url, isLoaded }) => [
        neutralUrl(version, page, url),
        this.#outsideUrl(version, page, url, isLoaded),
      ]);
      return hashOf(this.#context.reader.examplesOf(version, page).key, links, this.#contentKey(page));
    });
  }

  summary(before: SitePage | undefined, after: SitePage | undefined, from: Version, to: Version): DiffSummary {
    if (before && after && this.#contentKey(before) === this.#contentKey(after)) return unchanged;
    const key = this.#pairKey(before, after, from, to);
    return getOrAdd(this.#summaries, key, () =>
      guarded(this.#context, (after ?? before) as SitePage, unchanged, () =>
        remember(this.#context, 'diffs', key, () => {
          const diff = this.#diff(before, after);
          this.#freshViews.set(
            key,
            this.#viewHtml(key, () => diff, from, to),
          );
          return { changes: diff.changes.length, sections: diff.sections, words: diff.words };
        }),
      ),
    );
  }

  viewHtml(before: SitePage | undefined, after: SitePage | undefined, from: Version, to: Version): string {
    const key = this.#pairKey(before, after, from, to);
    const html =
      this.#freshViews.get(key) ??
      guarded(this.#context, (after ?? before) as SitePage, '', () =>
        this.#viewHtml(key, () => this.#diff(before, after), from, to),
      );
    this.#freshViews.delete(key);
    return html;
  }

  /** A page against its state when it was translated, which may be no version's. `writtenIn` marks the language of its text. */
  sinceTranslatedHtml(then: SourcePage, page: SitePage, labels: ViewLabels, say: Say, writtenIn: object): string {
    const { site, urls } = this.#context;
    return guarded(this.#context, page, '', () => {
      const { examples } = readExamples(then.page.content.blocks, emptyWorkspace({}));
      const old = this.#document(then.page, { version: then.version, examples });
      const diff = diffPages(old, this.#document(page), { versionIds: site.versions.map(({ id }) => id) });
      localizeLinks(diff.tree, urls.page(then.version.id), urls.page(planOf(this.#context, page).version.id));
      const view = withControlsIn(say, renderView(diff, labels), diff);
      for (const child of view.children) {
        if (child.type === 'element' && classesOf(child).includes('diff-page'))
          Object.assign(child.properties, writtenIn);
      }
      return toHtml(view);
    });
  }

  /** Numbers a page's distinct revisions from 1. Versions in which it reads the same share a number. */
  numbers(lineage: Lineage): Map<SitePage, number> {
    return getOrAdd(this.#numbers, lineage, () => {
      const numbers = new Map<SitePage, number>();
      const byKey = new Map<string, number>();
      let count = 0;
      let previous: [Version, SitePage] | undefined;
      for (const [version, page] of lineage) {
        const isSame = previous && this.summary(previous[1], page, previous[0], version).changes === 0;
        const number = (previous && isSame ? numbers.get(previous[1]) : byKey.get(this.#contentKey(page))) ?? ++count;
        numbers.set(page, number);
        byKey.set(this.#contentKey(page), number);
        previous = [version, page];
      }
      return numbers;
    });
  }

  /** A page as `/compare/` loads it. */
  packed(page: SitePage): string {
    return guarded(this.#context, page, packDocument(emptyDocument), () =>
      remember(this.#context, 'revisions', this.keyOf(page), () => packDocument(this.#document(page))),
    );
  }

  /** Equal for pages whose files and images are. */
  #contentKey(page: SitePage): string {
    return getOrAdd(this.#contentKeys, page, () => {
      const { version } = planOf(this.#context, page);
      const loaded = page.content.links.filter(({ isLoaded }) => isLoaded);
      return [page.key, ...loaded.map(({ url }) => loadedHash(version, page, url))].join(' ');
    });
  }

  #pairKey(before: SitePage | undefined, after: SitePage | undefined, from: Version, to: Version): string {
    const { urls, site } = this.#context;
    const pages = [before, after].map((page) => page && this.keyOf(page));
    const linkedVersions = [before, after].flatMap((page) =>
      page?.content.links.map(({ url }) => site.versions.some(({ id }) => url.startsWith(`/${id}/`))),
    );
    return hashOf(pages, from.id, from.label, to.id, to.label, urls.root, linkedVersions, this.#context.say.hash);
  }

  #diff(before: SitePage | undefined, after: SitePage | undefined): PageDiff {
    const [old = emptyDocument, now = emptyDocument] = [before, after].map((page) => page && this.#document(page));
    return diffPages(old, now, { versionIds: this.#context.site.versions.map(({ id }) => id) });
  }

  #viewHtml(key: string, diffOf: () => PageDiff, from: Version, to: Version): string {
    const { urls } = this.#context;
    return remember(this.#context, 'diff-views', key, () => {
      const diff = diffOf();
      localizeLinks(diff.tree, urls.page(from.id), urls.page(to.id));
      return toHtml(withControlsIn(this.#context.say, renderView(diff, { old: from.label, now: to.label }), diff));
    });
  }

  #document(
    page: SitePage,
    { version, examples }: { version: Version; examples: Example[] } = planOf(this.#context, page),
  ): Document {
    const tree: Root = highlightedTree(page.content, examples);
    for (const node of elementsIn(tree)) {
      const [url] = urlsOf(node);
      const outside = url && this.#outsideUrl(version, page, url, !isHyperlink(node));
      if (outside) node.properties.dataOutside = outside;
    }
    return visiblePage(page.content, neutralizeLinks(tree, version, page));
  }

  #outsideUrl(version: Version, page: SitePage, url: string, isLoaded: boolean | undefined): string | undefined {
    return this.#linker.leavesVersion(version, page, url)
      ? this.#linker.href(pinned(version), page, url, isLoaded)
      : undefined;
  }
}
