import { getOrAdd, groupBy } from '../../core/collections.ts';
import { escapeHtml } from '../../core/text.ts';
import type { SitePage, Version } from '../../versions/types.ts';
import { exampleId } from '../body/example-figure.ts';
import { stateHtml } from '../body/example-state.ts';
import { type BodyTemplate, bodyTemplate, fillTemplate } from '../body/template.ts';
import { guarded, lineageOf, planOf, remember, type SiteContext } from '../model/context.ts';
import type { Linker } from '../model/links.ts';
import type { Revisions } from '../model/revisions.ts';
import { paths, type Scope } from '../model/urls.ts';

export function failureId(version: Version, page: SitePage, block: number): string {
  return [version.id, page.path, exampleId(block)].filter(Boolean).join('/').replace(/\s/g, '_');
}

/** Renders each distinct page once, and fills in its links, states and badges for each version. */
export class PageBodies {
  readonly #context: SiteContext;
  readonly #linker: Linker;
  readonly #revisions: Revisions;
  readonly #templates = new Map<string, BodyTemplate>();

  constructor(context: SiteContext, linker: Linker, revisions: Revisions) {
    this.#context = context;
    this.#linker = linker;
    this.#revisions = revisions;
  }

  html(readIn: Scope, page: SitePage): string {
    const scope = { ...readIn, version: planOf(this.#context, page).version };
    const { urls, reader, results, playground } = this.#context;
    const { key, examples } = reader.examplesOf(scope.version, page);
    const template = getOrAdd(this.#templates, key, () =>
      guarded(this.#context, page, ['<p>This page could not be shown.</p>'], () =>
        remember(this.#context, 'bodies', key, () => bodyTemplate(page.content, examples, key)),
      ),
    );
    const resultsByBlock = groupBy(results.get(page) ?? [], ({ example }) => example.index);
    const programs = playground?.programsOf(planOf(this.#context, page));
    const badges = this.#badges(scope.version, page);
    return fillTemplate(template, (slot) => {
      if ('url' in slot) return escapeHtml(this.#linker.href(scope, page, slot.url, slot.kind === 'load'));
      if (slot.kind === 'badge') return badges.get(slot.id) ?? '';
      const program = programs?.get(slot.block);
      if (slot.kind === 'actions') return program ? runButtons(urls.file(program)) : '';
      const example = examples[slot.block];
      const isRecorded =
        programs !== undefined &&
        !program &&
        example?.kind === 'transcript' &&
        example.steps.some(({ output }) => output.length > 0);
      const failureUrl = `${urls.page(paths.status)}#${encodeURIComponent(failureId(scope.version, page, slot.block))}`;
      return stateHtml(resultsByBlock.get(slot.block) ?? [], failureUrl, isRecorded);
    });
  }

  #badges(version: Version, page: SitePage): Map<string, string> {
    const { site, urls } = this.#context;
    const previous = site.versions[site.versions.indexOf(version) - 1];
    const before = previous && lineageOf(this.#context, page).get(previous);
    if (!previous || !before) return new Map();
    const diffUrl = urls.page(paths.pageDiff(previous, version, page.path));
    return new Map(
      this.#revisions.summary(before, page, previous, version).sections.map(({ anchor, status }) => {
        const text = `${status === 'added' ? 'new' : 'changed'} in ${version.label}`;
        return [
          anchor,
          `<a class="since since-${status}" href="${escapeHtml(`${diffUrl}#${encodeURIComponent(anchor)}`)}">${escapeHtml(text)}</a>`,
        ];
      }),
    );
  }
}

function runButtons(program: string): string {
  const button = (action: string, label: string): string =>
    `<button type="button" class="${action}" data-program="${escapeHtml(program)}">${label}</button>`;
  return button('run', 'Run') + button('edit', 'Edit');
}
