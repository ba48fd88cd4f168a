import type { AbsentPackage } from '../go/type-checker.ts';
import type { Site, Version } from '../load/types.ts';

/** A version, in the site that gives it its settings. */
export interface Release {
  site: Site;
  version: Version;
}

export interface ApiChange {
  /** `pkg.Type.Method` */
  name: string;
  package: string;
  change: 'added' | 'removed' | 'changed' | 'deprecated';
  old: string | null;
  new: string | null;
  /** The paths of the pages that use it: the old version's for what is removed, or else the new one's. */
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
  /** What stands in its place in the new version. */
  successor?: ShownCode;
}

/** What a release changes for those who call its code. */
export interface ReleaseChanges {
  api: ApiChange[];
  broken: BrokenExample[];
  /** A new major version has another path. That alone is not counted as a break. */
  moves: [from: string, to: string][];
  /** Packages that do not load on one side, and are left out. */
  unloaded: AbsentPackage[];
}
