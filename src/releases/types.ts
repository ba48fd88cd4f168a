import type { AbsentPackage } from '../go/type-checker.ts';
import type { Site, Version } from '../load/types.ts';

/** A version, in the site that gives it its settings. */
export interface Release {
  site: Site;
  version: Version;
}

export interface ApiChange {
  /** The qualified name, such as `pkg.Type.Method`. */
  name: string;
  package: string;
  change: 'added' | 'removed' | 'changed' | 'deprecated';
  old: string | null;
  new: string | null;
  /**
   * The paths of the pages that use the name: the old version's for a removed name, and otherwise the new version's.
   */
  pages: string[];
  /** The deprecation's words, or what has changed where the signatures do not show it. */
  note?: string;
}

export interface ShownCode {
  page: string;
  block: number;
  text: string;
}

/** An example that passes on its own release's code, and fails on the next one's. */
export interface BrokenExample extends ShownCode {
  file: string;
  section: string;
  line: number;
  message: string;
  /** The example that replaces this one in the new version. */
  successor?: ShownCode;
}

/** What a release changes for those who call its code. */
export interface ReleaseChanges {
  api: ApiChange[];
  broken: BrokenExample[];
  /** The module paths that changed with a new major version. Such a change alone is not counted as breaking. */
  moves: [from: string, to: string][];
  /** Packages that do not load on one side, and are left out. */
  unloaded: AbsentPackage[];
}
