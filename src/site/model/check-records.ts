import { type Explanation, recordedExplanation } from '../../check/collect/types/explanations.ts';
import type { PagePlan } from '../../check/select/plan-site.ts';
import type { Cache } from '../../core/cache.ts';
import { getOrAdd } from '../../core/collections.ts';
import { hashBytes, hashOf } from '../../core/hash.ts';
import type { Completion, NameDoc } from '../../go/type-checker.ts';
import type { Site, Version } from '../../load/types.ts';
import { identityOf, ownerOf } from '../../releases/compare-api.ts';
import { neighbours, recordedChanges } from '../../releases/recorded.ts';
import type { ReleaseChanges } from '../../releases/types.ts';
import type { Card } from '../body/card.ts';
import type { PageNames } from '../body/names.ts';
import { apiLinkOf } from './api-links.ts';

/**
 * Reads what checks have recorded for the site: the docs of names, completed fragments, and API changes. It does not
 * need Go.
 */
export class CheckRecords {
  readonly #site: Site;
  readonly #cache: Cache | undefined;
  readonly #explanations = new Map<PagePlan, Explanation | undefined>();
  readonly #names = new Map<PagePlan, PageNames | undefined>();
  /** The changes of each release, by the id of the later version. */
  readonly #changes = new Map<string, ReleaseChanges | undefined>();
  readonly #additions = new Map<string, Map<string, string>>();

  /** Without `cache`, there are no records. */
  constructor(site: Site, cache: Cache | undefined) {
    this.#site = site;
    this.#cache = cache?.hasAny('results') ? cache : undefined;
    for (const [old, now] of neighbours(site)) {
      if (this.#cache && site.config.apiLinks !== false)
        this.#changes.set(now.version.id, recordedChanges(this.#cache, old, now));
    }
  }

  /** Returns the API changes between the previous version and this one, if a check has recorded them. */
  changesIn({ id }: Version): ReleaseChanges | undefined {
    return this.#changes.get(id);
  }

  completionsOf(plan: PagePlan): Record<number, Completion> {
    return this.#explanationOf(plan)?.completions ?? {};
  }

  /** Returns the names to mark on a page, with their cards, or undefined if there are none. */
  namesOf(plan: PagePlan): PageNames | undefined {
    const { apiLinks } = this.#site.config;
    if (apiLinks === false) return undefined;
    const explanation = this.#explanationOf(plan);
    if (!explanation || Object.keys(explanation.docs).length === 0) return undefined;
    return getOrAdd(this.#names, plan, () => {
      const cardFor = (doc: NameDoc): Card => ({
        signature: doc.signature,
        package: doc.package,
        summary: doc.summary,
        deprecation: doc.deprecation,
        since: this.#since(doc, plan.version),
        url: apiLinkOf(doc, explanation, plan.version, apiLinks),
      });
      const { names, prose, docs } = explanation;
      const cards = Object.fromEntries(Object.entries(docs).map(([key, doc]) => [key, cardFor(doc)]));
      return { names, prose, cards, key: hashOf(plan.examplesKey, hashBytes(JSON.stringify([names, prose, cards]))) };
    });
  }

  #explanationOf(plan: PagePlan): Explanation | undefined {
    if (this.#cache && !plan.disabled && !this.#explanations.has(plan))
      this.#explanations.set(plan, recordedExplanation(this.#cache, plan));
    return this.#explanations.get(plan);
  }

  /** The label of the last version, up to this one, that has added the name or its type. */
  #since({ package: path, name }: NameDoc, { id }: Version): string | undefined {
    if (!path || !name) return undefined;
    const { versions } = this.#site;
    const additions = getOrAdd(this.#additions, id, () => {
      const earlier = versions.slice(0, versions.findIndex((version) => version.id === id) + 1);
      return new Map(
        earlier.flatMap((version) =>
          (this.changesIn(version)?.api ?? [])
            .filter(({ change }) => change === 'added')
            .map((added): [string, string] => [
              identityOf(added.package, added.name.replace(/^[^.]*\./, '')),
              version.label,
            ]),
        ),
      );
    });
    return additions.get(identityOf(path, name)) ?? additions.get(ownerOf(identityOf(path, name)));
  }
}
