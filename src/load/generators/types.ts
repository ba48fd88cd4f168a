import type { Config } from '../config/schema.ts';

/** What a tool's configuration says. Paths are from the folder of that, with slashes. */
export interface Reading
  extends Pick<Config, 'title' | 'logo' | 'favicon' | 'editLink' | 'repository' | 'nav' | 'includeRoots'> {
  /** Where the pages may be. The first is where they are said to be. */
  content: string[];
  static?: string[];
  /** A slug is a whole path, even without a leading slash. */
  hasWholeSlugs?: boolean;
  /** Globs of the tool's own files and templates. */
  ownFiles: string[];
}

/** A tool that pages may have been written for. */
export interface Tool {
  name: string;
  /** Where its configuration may be, from its folder. */
  files: string[];
  /** That is a program, and is not run. */
  isProgram?: boolean;
  /** `load` parses a file of data. Gives nothing for one that only has such a name. */
  read(file: string, load: (file: string) => unknown): Reading | undefined;
}

/** A tool's configuration, where it was found. */
export interface Setup {
  tool: Tool;
  folder: string;
  file: string;
  reading: Reading;
}
