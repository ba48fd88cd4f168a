import { dirname, join, resolve } from 'node:path';
import { ContentError, type Diagnostic, messageOf, startOf, warningAt } from '../../core/diagnostic.ts';
import { displayPath, isFile, isFolder, isWithin, relativePath } from '../../core/files.ts';
import { isRepositoryTop } from '../../core/git.ts';
import type { Config } from '../config/schema.ts';
import { loadData } from './config-data.ts';
import { generators } from './known.ts';
import type { GeneratorConfig } from './types.ts';

/**
 * How many folders are searched upwards. Starlight's pages lie three below its configuration, and translations four.
 */
const mostLevels = 5;
/** Where a site's configuration lies when its pages are not below it. */
export const siteFolders = ['website', 'site', 'www'];

/** Reads the configurations of site generators in a folder. One that cannot be read adds a warning to `diagnostics`. */
export function generatorConfigsIn(folder: string, diagnostics: Diagnostic[] = []): GeneratorConfig[] {
  return generators.flatMap((generator): GeneratorConfig[] => {
    const name = generator.files.find((each) => isFile(join(folder, each)));
    if (!name) return [];
    const file = join(folder, name);
    try {
      const settings = generator.read(name, (each) => loadData(join(folder, each)));
      return settings ? [{ generator, folder, file, settings }] : [];
    } catch (error) {
      const whole = {
        ...startOf(displayPath(file)),
        message: messageOf(error),
        help: `See that ${generator.name} can read it.`,
      };
      // Any program may have a config.yaml, so a broken one is not reported as Hugo's.
      for (const each of /^config\.\w+$/.test(name)
        ? []
        : error instanceof ContentError
          ? error.diagnostics
          : [whole]) {
        diagnostics.push({ ...warningAt(each, `${each.message}, so it is not read`, each.help), isOfLook: true });
      }
      return [];
    }
  });
}

/** Returns the folder in which a generator's configuration says that the pages are. */
export function contentOf({ folder, settings }: GeneratorConfig): string {
  return resolve(folder, settings.content[0] ?? '.');
}

/** Finds the nearest generator configuration whose pages are in `dir`, in a folder that contains it, or below it. */
export function generatorConfigFor(dir: string, diagnostics: Diagnostic[] = []): GeneratorConfig | undefined {
  const hasPagesHere = ({ folder, settings }: GeneratorConfig): boolean =>
    settings.content.some(
      (path) => isWithin(resolve(folder, path), dir) || (isWithin(folder, dir) && isWithin(dir, resolve(folder, path))),
    );
  for (let [folder, level] = [dir, 0]; level < mostLevels; [folder, level] = [dirname(folder), level + 1]) {
    const beside = level === 1 ? siteFolders.map((name) => join(folder, name)).filter(isFolder) : [];
    const found = [folder, ...beside].flatMap((each) => generatorConfigsIn(each, diagnostics)).find(hasPagesHere);
    if (found || isRepositoryTop(folder)) return found;
  }
  return undefined;
}

/** Fills in the settings that `config` leaves open from another generator's configuration. */
export function withGeneratorDefaults(
  config: Config,
  dir: string,
  generatorConfig: GeneratorConfig | undefined,
): Config {
  if (!generatorConfig) return config;
  const { folder, settings } = generatorConfig;
  const fromHere = (path: string): string => relativePath(dir, join(folder, path)) || '.';
  const fileAt = (path: string | undefined): string | undefined =>
    path && isFile(join(folder, path)) ? fromHere(path) : undefined;
  const content = relativePath(dir, contentOf(generatorConfig));
  const isAtContent = content === '';
  const statics = settings.static?.filter((path) => isFolder(join(folder, path))).map(fromHere);
  const given = {
    title: settings.title,
    logo: fileAt(settings.logo),
    favicon: fileAt(settings.favicon),
    repository: settings.repository,
    editLink: isAtContent ? settings.editLink : undefined,
    nav: isAtContent ? settings.nav : undefined,
    static: statics,
  };
  const ownFiles = settings.ownFiles.map((glob) => (glob.startsWith('**') ? glob : fromHere(glob)));
  return {
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    ...config,
    includeRoots: [...(config.includeRoots ?? []), ...(settings.includeRoots ?? []).map(fromHere)],
    exclude: [
      ...(config.exclude ?? []),
      ...ownFiles.filter((glob) => !glob.startsWith('.') && !isWithin(join(dir, glob), contentOf(generatorConfig))),
    ],
  };
}

/** Returns the config for pages that are checked without a site, which only needs to say where includes are found. */
export function includeConfigFor(dir: string): Config {
  const { includeRoots, repository } = withGeneratorDefaults({}, dir, generatorConfigFor(dir));
  return { includeRoots, repository };
}
