import type { Config } from '../config/schema.ts';

/** What another site generator's configuration says. Paths are relative to the generator's folder, with slashes. */
export interface GeneratorSettings
  extends Pick<Config, 'title' | 'logo' | 'favicon' | 'editLink' | 'repository' | 'nav' | 'includeRoots'> {
  /** The folders that may hold the pages. The first is the one that the configuration names. */
  content: string[];
  static?: string[];
  /** The generator takes a page's slug as its whole path, even without a leading slash. */
  hasWholeSlugs?: boolean;
  /** Globs of the generator's own files and templates, which are not content. */
  ownFiles: string[];
}

/** Another site generator, such as Hugo or MkDocs, for which the pages may have been written. */
export interface SiteGenerator {
  name: string;
  /** The possible paths of its configuration file, from its folder. */
  files: string[];
  /** The configuration file is a program, which docproof does not run. */
  isProgram?: boolean;
  /**
   * Reads the configuration, using `load` to parse data files. Returns undefined if the file is some other program's.
   */
  read(file: string, load: (file: string) => unknown): GeneratorSettings | undefined;
}

/** A generator's configuration file that was found on disk, and what it says. */
export interface GeneratorConfig {
  generator: SiteGenerator;
  folder: string;
  file: string;
  settings: GeneratorSettings;
}
