import { getOrAdd } from '../../core/collections.ts';
import { type Diagnostic, errorAt } from '../../core/diagnostic.ts';
import { hashOf } from '../../core/hash.ts';
import { type ReadExamples, readExamples } from '../../examples/read-examples.ts';
import type { Example } from '../../examples/types.ts';
import { emptyWorkspace, type Workspace } from '../../examples/workspace.ts';
import { mergeModules } from '../../go/module-file.ts';
import type { Page } from '../../page/types.ts';
import { resolveLink } from '../links/resolve-link.ts';
import type { Site, SitePage, Version } from '../types.ts';
import { headerLocation } from '../versions/build-version.ts';

/** A page's examples. They are read on first use, because a rebuild needs those of only a few pages. */
export class PageExamples {
  /** A hash of this page, of the pages that it continues, and of their environment. */
  readonly key: string;
  readonly content: Page;
  readonly #read: () => ReadExamples;
  #found: ReadExamples | undefined;

  constructor(key: string, content: Page, read: () => ReadExamples) {
    this.key = key;
    this.content = content;
    this.#read = read;
  }

  get examples(): Example[] {
    this.#found ??= this.#read();
    return this.#found.examples;
  }

  /** The reader's workspace at the end of the page. */
  get workspace(): Workspace {
    this.#found ??= this.#read();
    return this.#found.workspace;
  }
}

/** Gives each page its examples, read in the workspace that the pages before it leave. */
export class ExampleReader {
  readonly diagnostics: Diagnostic[] = [];
  readonly #chains = new Map<SitePage, SitePage[]>();
  readonly #along = new Map<SitePage, PageExamples[]>();
  /** Keyed first by the key of the preceding page, or else by the environment, and then by the page's own key. */
  readonly #examples = new Map<string, Map<string, PageExamples>>();

  /** The pages that this one continues, first to last, and then the page itself. */
  chainOf(version: Version, page: SitePage): SitePage[] {
    return getOrAdd(this.#chains, page, () => {
      const chain = [page];
      for (let earlier = this.#before(version, page); earlier; earlier = this.#before(version, earlier)) {
        if (!chain.includes(earlier)) chain.unshift(earlier);
        else if (page.content.header.after === undefined) return [page];
        else {
          const message = 'these pages continue each other in a circle';
          this.diagnostics.push(
            errorAt(headerLocation(page, 'after'), message, 'Remove "After" from the first of them.'),
          );
          return [page];
        }
      }
      return chain;
    });
  }

  examplesOf(version: Version, page: SitePage): PageExamples {
    return this.examplesAlong(version, page).at(-1) as PageExamples;
  }

  /** The examples of each page of `chainOf`. */
  examplesAlong(version: Version, page: SitePage): PageExamples[] {
    return getOrAdd(this.#along, page, () => {
      const chain = this.chainOf(version, page);
      const env = environmentOf(version, chain);
      const along: PageExamples[] = [];
      for (const { key: pageKey, content } of chain) {
        const before = along.at(-1);
        const read = (): ReadExamples => readExamples(content.blocks, before?.workspace ?? emptyWorkspace(env));
        const after = getOrAdd(this.#examples, before?.key ?? JSON.stringify(env), () => new Map());
        along.push(
          getOrAdd(after, pageKey, () => new PageExamples(hashOf(before?.key ?? env, pageKey), content, read)),
        );
      }
      return along;
    });
  }

  #before(version: Version, page: SitePage): SitePage | undefined {
    const { header } = page.content;
    if (version.translates && page.translates) {
      const inSource = this.#before(version.translates.version, page.translates.page);
      if (inSource && (header.after === undefined || !page.translates.home)) return version.pages.get(inSource.path);
      if (!page.translates.home) return undefined;
    }
    const link = linkToEarlierPage(page.content);
    if (!link) return undefined;
    const spellings = header.after === undefined ? [link] : [link, `/${link.replace(/^\//, '')}`];
    const target = spellings.map((url) => resolveLink(version, page, url)).find(({ kind }) => kind === 'page');
    if (target?.kind === 'page') return target.page;
    if (header.after !== undefined) {
      const message = `"After" names ${link}, which is no page${version.id && ` of ${version.id}`}`;
      this.diagnostics.push(
        errorAt(headerLocation(page, 'after'), message, 'Give the path of the page that this one continues.'),
      );
    }
    return undefined;
  }
}

/**
 * Returns the link to the page that this one continues: its `After` header or, if no block is marked, its "previous"
 * link.
 */
export function linkToEarlierPage(page: Page): string | undefined {
  const link = page.links.find(({ previous }) => previous);
  return page.header.after ?? (link && !page.blocks.some(({ info }) => info) ? link.url : undefined);
}

export function environmentOf(version: Version, chain: SitePage[]): Record<string, string> {
  return Object.assign({}, version.env, ...chain.map(({ content }) => content.header.env));
}

export function goConstraintOf(version: Version, chain: SitePage[]): string | undefined {
  return chain.findLast(({ content }) => content.header.go)?.content.header.go ?? version.go;
}

export function modulesOf({ config }: Site, version: Version, chain: SitePage[]): string[] {
  return mergeModules(config.modules, version.modules, ...chain.map(({ content }) => content.header.modules)).sort();
}
