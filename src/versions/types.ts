import type { Problem } from '../core/problem.ts';
import type { Page } from '../page/types.ts';
import type { Config } from './config-schema.ts';

export interface SourceFile {
  /** From the version's root. */
  path: string;
  /** The name in messages. */
  label: string;
  /** Absent for a file in git. */
  diskPath?: string;
  size: number;
  /** Why it must not be read: it is a link that leaves the version's folder, or leads nowhere. */
  refusal?: string;
  read(): Buffer;
}

export type Files = Map<string, SourceFile>;

export interface SitePage {
  /** Its URL within the version, without slashes around: `doc/code`. The root page has an empty one. */
  path: string;
  title: string;
  source: SourceFile;
  content: Page;
  /** Equal for pages whose files and includes are. */
  key: string;
}

export interface Redirect {
  source: SourceFile;
  /** As a link in `source` would give it. */
  target: string;
}

export interface Version {
  /** Empty in a site without versions. */
  id: string;
  label: string;
  go?: string;
  env: Record<string, string>;
  pages: Map<string, SitePage>;
  redirects: Map<string, Redirect>;
  /** What is published as it is. */
  assets: Files;
  /** All that it has or inherits. */
  files: Files;
}

export interface Site {
  dir: string;
  config: Config;
  isVersioned: boolean;
  /** Oldest first. */
  versions: Version[];
  latest: Version;
  /** The folders on disk that it was read from. */
  folders: string[];
  problems: Problem[];
}
