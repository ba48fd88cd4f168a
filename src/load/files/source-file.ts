/** A file of a version, on disk or in git. */
export interface SourceFile {
  /** From the version's root. */
  path: string;
  /** Where in the repository it really lies, from the version's root, if it was found there. */
  original?: string;
  /** The name in messages. */
  label: string;
  /** Absent for a file in git. */
  diskPath?: string;
  size: number;
  /** While this stays, so does its content. Absent where that cannot be told without reading it. */
  stamp?: string;
  /** It is not what the disk has, and so not worth a place in the cache. */
  isUnsaved?: boolean;
  /** Why it must not be read: git ignores it, or it is a link that leads too far or nowhere. */
  refusal?: string;
  /** How to end the refusal, where putting the file itself there is not the way. */
  remedy?: string;
  /** The site's code page, for text that is no Unicode. */
  encoding?: string;
  read(): Buffer;
}

/** By `SourceFile.path`. */
export type Files = Map<string, SourceFile>;

/** A file that is listed so that its use can be reported, and is never read. */
export function refusedFile(path: string, label: string, refusal: string): SourceFile {
  const read = (): never => {
    throw new Error(refusal);
  };
  return { path, label, size: 0, refusal, read };
}
