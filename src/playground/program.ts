// What the build hands to the browser.

export const sharePrefix = '#edit=';

export interface ProgramFile {
  /** Absolute, in the reader's imagined home. */
  path: string;
  text: string;
  /** The name of its tab. A file without one is there, but not shown. */
  tab?: string;
}

/** A package to run or test: all Go files of a folder, or just some. */
export interface Target {
  folder: string;
  files?: string[];
}

export interface Command {
  /** As the page shows it. */
  text: string;
  verb: 'run' | 'test';
  cwd: string;
  targets: Target[];
  /** `go test` prints less when it is given packages. */
  namesPackages: boolean;
  args: string[];
  stdin: string;
  env: Record<string, string>;
}

export interface Program {
  files: ProgramFile[];
  /** Import path prefixes that lead to folders, longest first, with the language version of the code there. */
  roots: { prefix: string; folder: string; language: string }[];
  /** For code that lies in no root. */
  language: string;
  commands: Command[];
  /** For a fragment that was completed: the line of the first tab at which the page's own code starts. */
  front?: number;
  /** The path of the manifest, from the site's root. */
  manifest: string;
}

export interface Asset {
  /** Beside the manifest. Gzipped, under a name that no host will unpack or pack again. */
  file: string;
  bytes: number;
}

export interface Manifest {
  toolchain: string;
  compile: Asset;
  link: Asset;
  packages: Record<string, Asset & { imports: string[] }>;
}
