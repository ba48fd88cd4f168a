/** A file of a version, on disk or in git. */
export interface SourceFile {
  /** The path from the version's root. */
  path: string;
  /** For a file that was found in the repository: its path from the version's root, with links resolved. */
  original?: string;
  /** The file's name in messages. */
  label: string;
  /** The absolute path on disk. A file in git has none. */
  diskPath?: string;
  size: number;
  /** A value that changes whenever the content does. It is absent if that cannot be told without reading the file. */
  stamp?: string;
  /** The content comes from memory and not from the disk, so it is not worth caching. */
  isUnsaved?: boolean;
  /** Why the file must not be read: git ignores it, say, or it is a link that leads outside or nowhere. */
  refusal?: string;
  /** Advice on ending the refusal, in place of the default advice to put the file itself there. */
  help?: string;
  /** The site's `encoding` setting, for text that is not Unicode. */
  encoding?: string;
  read(): Buffer;
}

/** Files, keyed by `SourceFile.path`. */
export type Files = Map<string, SourceFile>;

/** A file that is listed so that its use can be reported, and is never read. */
export function refusedFile(path: string, label: string, refusal: string): SourceFile {
  const read = (): never => {
    throw new Error(refusal);
  };
  return { path, label, size: 0, refusal, read };
}
