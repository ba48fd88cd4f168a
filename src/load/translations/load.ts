import { resolve } from 'node:path';
import { getOrAdd } from '../../core/collections.ts';
import { ContentError, startOf, warningAt } from '../../core/diagnostic.ts';
import { nearest } from '../../core/nearest.ts';
import { formatOf } from '../../page/format.ts';
import { isDraft } from '../../page/generator-keys.ts';
import { configName } from '../config/read-config.ts';
import type { TranslationConfig } from '../config/schema.ts';
import { isHidden } from '../files/folder-source.ts';
import { followLinks, includableAt } from '../files/includable.ts';
import type { Files, SourceFile } from '../files/source-file.ts';
import { unlessLfsPointer } from '../git/lfs.ts';
import { joinPath, lastSegment, pagePath } from '../pages/paths.ts';
import type { Site, SitePage, Version } from '../types.ts';
import { type BuildContext, readSitePage, warningsOf } from '../versions/build-version.ts';
import type { Lineage } from '../versions/lineage.ts';
import { translatedFiles } from './folders.ts';
import { translatedPage } from './translated-page.ts';

/** A translation's files in one version, its own and those that it inherits. */
interface Layer {
  /** The translated pages, keyed by their source page. `home` is the version whose folder has the file. */
  pages: Map<SitePage, { page: SitePage; home: Version }>;
  others: Files;
  version: Version;
}

/** What all of a site's translations are read with. */
export interface TranslationContext extends BuildContext {
  lineages: Map<SitePage, Lineage>;
}

/** Loads the site in another language. The result has every version and page of the source, translated or not. */
export async function loadTranslation(
  source: Site,
  config: TranslationConfig,
  context: TranslationContext,
): Promise<Site> {
  const layers = new Map<Version, Promise<Layer>>();
  const layerOf = (version: Version): Promise<Layer> =>
    getOrAdd(layers, version, async () => {
      const parent = source.versions.find(({ id }) => id === version.extends);
      return readLayer(source, version, parent && (await layerOf(parent)), config, context);
    });
  const versions: Version[] = [];
  for (const version of source.versions) versions.push((await layerOf(version)).version);
  const [{ lang, label, dir }, shared] = [config, source.shared && (await layerOf(source.shared)).version];
  return {
    ...source,
    config: { ...source.config, lang },
    versions,
    latest: versions[source.versions.indexOf(source.latest)] as Version,
    shared,
    folders: [...source.folders, resolve(source.dir, dir)],
    translations: [],
    translates: { site: source, lang, label: label ?? nameOfLanguage(lang) },
  };
}

/** Returns a language's name in that language, such as "Deutsch" for `de`. */
export function nameOfLanguage(lang: string): string {
  try {
    return new Intl.DisplayNames([lang, 'en'], { type: 'language' }).of(lang) ?? lang;
  } catch {
    return lang;
  }
}

async function readLayer(
  site: Site,
  source: Version,
  parent: Layer | undefined,
  config: TranslationConfig,
  context: TranslationContext,
): Promise<Layer> {
  const { diagnostics, lineages } = context;
  const { files: own, ...location } = translatedFiles(site, source, config);
  for (const { path } of own.values()) {
    const isExcluded = [path, joinPath(source.id, path), joinPath(config.lang, source.id, path)].some(
      context.isExcluded,
    );
    const isUnpublished = source === site.shared && /^readme\.\w+$/i.test(path);
    if (isHidden(lastSegment(path)) || path === configName || isExcluded || isUnpublished) own.delete(path);
  }
  followLinks(own, includableAt(location, own, context));
  for (const file of own.values()) file.encoding = context.encoding;
  const files: Files = new Map([...source.files, ...(parent?.others ?? []), ...own]);
  // An include's path may be relative to the translation's folder, or be left as the source has it.
  const here =
    location.folder || location.git
      ? includableAt(location, files, context)
      : { ...source.includable, get: files.get.bind(files) };
  const get = (path: string): SourceFile | undefined => here.get(path) ?? source.includable.get(path);
  const includable = { ...here, get };
  const version: Version = {
    ...source,
    files,
    includable,
    pages: new Map(),
    assets: new Map(source.assets),
    translates: { version: source, lang: config.lang, ...location },
  };
  const layer: Layer = { pages: new Map(), others: new Map(parent?.others), version };

  const read = async (file: SourceFile): Promise<SitePage | 'broken' | undefined> => {
    try {
      return formatOf(file.path) && (await readSitePage(file, includable, context.store));
    } catch (error) {
      if (!(error instanceof ContentError)) throw error;
      diagnostics.push(...error.diagnostics);
      return 'broken';
    }
  };
  for (const [earlier, { page, home }] of parent?.pages ?? []) {
    const [original, again] = [lineages.get(earlier)?.get(source), await read(page.source)];
    if (original && typeof again === 'object') layer.pages.set(original, { page: again, home });
  }
  const byFile = new Map([...source.pages.values()].map((page) => [pagePath(page.source.path), page]));
  for (const file of [...own.values()].map(unlessLfsPointer)) {
    const page = await read(file);
    if (page === undefined && file.refusal) {
      const help = file.help ?? 'Put the file itself here.';
      diagnostics.push(warningAt(startOf(file.label), `this is not published: ${file.refusal}`, help));
    } else if (page === undefined) layer.others.set(file.path, file);
    if (typeof page !== 'object' || isDraft(page.content.header) || page.content.header.redirect) continue;
    const original = byFile.get(pagePath(file.path)) ?? source.pages.get(page.path);
    const rival = original && layer.pages.get(original);
    const leaveOut = (cause: string, help: string): void =>
      void diagnostics.push(warningAt(startOf(file.label), `this is not published: ${cause}`, help));
    if (page.content.header.removed) layer.pages.delete(original as SitePage);
    else if (rival?.home === version)
      leaveOut(`${rival.page.source.label} translates the same page`, 'Delete one of them.');
    else if (original) layer.pages.set(original, { page, home: version });
    else {
      const meant = byFile.get(nearest(page.path, byFile.keys(), 4) ?? '');
      const rename = meant
        ? `If it translates ${meant.source.path}, name it so`
        : "Give it the name of its source's file";
      leaveOut(`the source has no page /${page.path}`, `${rename}; or add it to "exclude".`);
    }
  }

  for (const file of layer.others.values()) version.assets.set(file.path, file);
  for (const original of source.pages.values()) {
    const { page, home } = layer.pages.get(original) ?? {};
    const named =
      site.versions.find(({ id }) => id === page?.content.header.translatedfrom) ?? home?.translates?.version;
    const followed = (named && lineages.get(original)?.get(named)) ?? original;
    const shown = page ? translatedPage(page, original, followed, config.lang) : original;
    version.pages.set(original.path, { ...shown, translates: { page: original, home } });
    if (page) diagnostics.push(...warningsOf(page));
  }
  return layer;
}
