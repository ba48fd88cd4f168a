import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { Cache } from '../core/cache.ts';
import { colorsFor } from '../core/colors.ts';
import { distinctDiagnostics, formatByKind, isError, UsageError } from '../core/diagnostic.ts';
import { displayPath, isFile } from '../core/files.ts';
import { nearest } from '../core/nearest.ts';
import { publicFields } from '../diff/changes.ts';
import { configName } from '../load/config/read-config.ts';
import { loadSite } from '../load/load-site.ts';
import { PageStore } from '../load/pages/page-store.ts';
import { joinPath, pagePath } from '../load/pages/paths.ts';
import { findTranslationStates, type TranslationState } from '../translations/state.ts';
import { defaultContent } from './default-paths.ts';
import { listReport, nameOf, pageReport } from './translations-report.ts';

interface TranslationsOptions {
  lang?: string;
  page?: string;
  json?: boolean;
  exitCode?: boolean;
  cacheDir?: string;
}

export async function translationsCommand(given: string | undefined, options: TranslationsOptions): Promise<void> {
  if (given !== undefined && isFile(given)) {
    throw new UsageError(`${given} is no content directory. For one page, run: docproof translations --page ${given}`);
  }
  const dir = given ?? defaultContent().dir;
  const store = new PageStore(new Cache(options.cacheDir));
  const site = await loadSite(dir, store);
  const languages = site.translations.map(({ config }) => config.lang);
  if (languages.length === 0) {
    const example = '"translations": [{ "lang": "zh", "dir": "../zh" }]';
    throw new UsageError(`${displayPath(join(site.dir, configName))} lists no translations. Add: ${example}`);
  }
  if (options.lang !== undefined && !languages.includes(options.lang)) {
    throw new UsageError(`There is no translation "${options.lang}". The site has ${languages.join(', ')}.`);
  }
  const found = await findTranslationStates(site, store);
  const diagnostics = distinctDiagnostics([...site.diagnostics, ...found.diagnostics]);
  for (const text of formatByKind(diagnostics.filter(({ isOfLook }) => !isOfLook))) console.error(text);
  const inLanguage = found.translationStates.filter(({ lang }) => lang === (options.lang ?? lang));
  const translationStates = options.page === undefined ? inLanguage : select(inLanguage, options.page);

  const colors = colorsFor(process.stdout);
  if (options.json) process.stdout.write(`${JSON.stringify({ pages: translationStates.map(asJson) }, null, 2)}\n`);
  else if (options.page === undefined) process.stdout.write(listReport(translationStates, colors));
  else process.stdout.write(translationStates.map((state) => pageReport(state, colors)).join('\n'));
  const needsWork = translationStates.some(({ status }) => status !== 'current');
  process.exitCode = diagnostics.some(isError) || (options.exitCode && needsWork) ? 1 : 0;
}

/** Selects the pages that `--page` names: by a file, or by a path with or without its language and version. */
function select(translationStates: TranslationState[], wanted: string): TranslationState[] {
  const [file, path] = [existsSync(wanted) && realpathSync(wanted), pagePath(wanted)];
  const found = translationStates.filter(
    ({ lang, version, page, source }) =>
      [page, source.page].some((each) => each.source.diskPath === file) ||
      [[], [lang], [version.id], [lang, version.id]].some((folders) => joinPath(...folders, page.path) === path),
  );
  if (found.length > 0) return found;
  const meant = nearest(
    path,
    translationStates.flatMap((state) => [state.page.path, nameOf(state)]),
  );
  throw new UsageError(`There is no page "${wanted}".${meant ? ` Did you mean "${meant}"?` : ''}`);
}

function asJson(state: TranslationState): object {
  const { lang, version, page, source, status, diff, followed, reason = null, words } = state;
  const name = page.path || '/';
  return {
    lang,
    version: version.id,
    page: name,
    status,
    changes: diff?.changes.map((change) => ({ ...publicFields(change), page: name })) ?? [],
    code: state.code(),
    file: status === 'missing' ? null : page.source.label,
    source: source.page.source.label,
    translatedFrom: followed?.label ?? null,
    words,
    reason,
  };
}
