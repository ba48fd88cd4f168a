import { dirname, join, resolve } from 'node:path';
import { ContentError, type Diagnostic, messageOf, startOf, warningAt } from '../../core/diagnostic.ts';
import { displayPath, isFile, isFolder, isWithin, relativePath } from '../../core/files.ts';
import { isRepositoryTop } from '../../core/git.ts';
import type { Config } from '../config/schema.ts';
import { loadData } from './data.ts';
import { tools } from './tools.ts';
import type { Setup } from './types.ts';

/**
 * How many folders are searched upwards. Starlight's pages lie three below its configuration, and translations four.
 */
const mostLevels = 5;
/** Where a site's configuration lies when its pages are not below it. */
export const siteFolders = ['website', 'site', 'www'];

/** Reads the configurations of site generators in a folder. One that cannot be read adds a warning to `diagnostics`. */
export function setupsIn(folder: string, diagnostics: Diagnostic[] = []): Setup[] {
  return tools.flatMap((tool): Setup[] => {
    const name = tool.files.find((each) => isFile(join(folder, each)));
    if (!name) return [];
    const file = join(folder, name);
    try {
      const reading = tool.read(name, (each) => loadData(join(folder, each)));
      return reading ? [{ tool, folder, file, reading }] : [];
    } catch (error) {
      const whole = {
        ...startOf(displayPath(file)),
        message: messageOf(error),
        help: `See that ${tool.name} can read it.`,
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
export function contentOf({ folder, reading }: Setup): string {
  return resolve(folder, reading.content[0] ?? '.');
}

/** Finds the nearest generator configuration whose pages are in `dir`, in a folder that contains it, or below it. */
export function setupFor(dir: string, diagnostics: Diagnostic[] = []): Setup | undefined {
  const hasPagesHere = ({ folder, reading }: Setup): boolean =>
    reading.content.some(
      (path) => isWithin(resolve(folder, path), dir) || (isWithin(folder, dir) && isWithin(dir, resolve(folder, path))),
    );
  for (let [folder, level] = [dir, 0]; level < mostLevels; [folder, level] = [dirname(folder), level + 1]) {
    const beside = level === 1 ? siteFolders.map((name) => join(folder, name)).filter(isFolder) : [];
    const found = [folder, ...beside].flatMap((each) => setupsIn(each, diagnostics)).find(hasPagesHere);
    if (found || isRepositoryTop(folder)) return found;
  }
  return undefined;
}

/** Fills in the settings that `config` leaves open from another generator's configuration. */
export function withSetup(config: Config, dir: string, setup: Setup | undefined): Config {
  if (!setup) return config;
  const { folder, reading } = setup;
  const fromHere = (path: string): string => relativePath(dir, join(folder, path)) || '.';
  const fileAt = (path: string | undefined): string | undefined =>
    path && isFile(join(folder, path)) ? fromHere(path) : undefined;
  const content = relativePath(dir, contentOf(setup));
  const isAtContent = content === '';
  const statics = reading.static?.filter((path) => isFolder(join(folder, path))).map(fromHere);
  const given = {
    title: reading.title,
    logo: fileAt(reading.logo),
    favicon: fileAt(reading.favicon),
    repository: reading.repository,
    editLink: isAtContent ? reading.editLink : undefined,
    nav: isAtContent ? reading.nav : undefined,
    static: statics,
  };
  const ownFiles = reading.ownFiles.map((glob) => (glob.startsWith('**') ? glob : fromHere(glob)));
  return {
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    ...config,
    includeRoots: [...(config.includeRoots ?? []), ...(reading.includeRoots ?? []).map(fromHere)],
    exclude: [
      ...(config.exclude ?? []),
      ...ownFiles.filter((glob) => !glob.startsWith('.') && !isWithin(join(dir, glob), contentOf(setup))),
    ],
  };
}

/** Returns the config for pages that are checked without a site, which only needs to say where includes are found. */
export function includeConfigFor(dir: string): Config {
  const { includeRoots, repository } = withSetup({}, dir, setupFor(dir));
  return { includeRoots, repository };
}
