import type { Diagnostic } from '../core/diagnostic.ts';
import type { Page } from '../page/types.ts';
import type { Config, VersionConfig } from './config/schema.ts';
import type { Includable } from './files/includable.ts';
import type { Files, SourceFile } from './files/source-file.ts';
import type { Setup } from './generators/types.ts';
import type { GitOrigin } from './git/git-source.ts';

/** A parsed page at its place in a version. */
export interface SitePage {
  /** Its URL within the version, without slashes around: `doc/code`. The root page has an empty one. */
  path: string;
  /** Where it stands in the sidebar, if a slug has moved its URL out of its folder. */
  place?: string;
  /** The URL that an earlier release gave it. */
  formerPath?: string;
  title: string;
  source: SourceFile;
  content: Page;
  /** Equal for pages whose files and includes are. */
  key: string;
  /** It lies beside the versions, and is published once for all. */
  isShared?: boolean;
  /** In a translation: the source's page, and the version whose folder has the translated file, if there is one. */
  translates?: { page: SitePage; home?: Version };
}

/** A URL that leads on: an alias, or a page with a `Redirect` header. */
export interface Redirect {
  source: SourceFile;
  /** As a link in `source` would give it. */
  target: string;
}

/** A version's settings and own files, before inheritance and parsing. */
export interface VersionSource extends VersionConfig {
  files: Files;
  folder?: string;
  git?: GitOrigin;
}

export interface Version {
  /** Empty in a site without versions. */
  id: string;
  label: string;
  extends?: string;
  go?: string;
  env: Record<string, string>;
  /** Its own, without the site's: join them with `mergeModules`. */
  modules: string[];
  /** Its own setting; `projectOf` says what follows from it. */
  project?: string | false;
  /** Where its own files lie, on disk or in git. */
  folder?: string;
  git?: GitOrigin;
  pages: Map<string, SitePage>;
  redirects: Map<string, Redirect>;
  /** What is published as it is. */
  assets: Files;
  /** All that it has or inherits. */
  files: Files;
  includable: Includable;
  /** In a translation: the source's version, whose settings it has, and where its own files lie. */
  translates?: { version: Version; lang: string; folder?: string; git?: GitOrigin };
}

/** A content directory, read: all that checking, diffing and building start from. */
export interface Site {
  dir: string;
  /** That of `docproof.json`, over what the project's own set-up gives. */
  config: Config;
  /** The set-up of the tool that the pages were written for. */
  setup?: Setup;
  isVersioned: boolean;
  /** Oldest first. */
  versions: Version[];
  latest: Version;
  /** The pages and files beside the versions' folders. Its id is empty. */
  shared?: Version;
  /** The folders and further files on disk that it was read from. */
  folders: string[];
  /** Its translations' too. */
  diagnostics: Diagnostic[];
  translations: Site[];
  /** In a translation: the source, and its own language. */
  translates?: { site: Site; lang: string; label: string };
}
