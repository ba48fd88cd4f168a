import { lstatSync, readdirSync } from 'node:fs';
import { signatureOf } from '../../../core/files.ts';
import { isBesideSite } from '../../../core/output.ts';

/** A listing of the output folder. */
export interface OutputListing {
  /** The folder's `stampOf`, which is empty if it does not exist. */
  stamp: string;
  /** Maps each path in the folder to a file's signature, or to `folder` or `other`. Parents come first. */
  entries: Map<string, string>;
}

/** Returns a value that changes whenever a build replaces the folder or anything in it. */
export function stampOf(folder: string): string {
  const stats = lstatSync(folder, { throwIfNoEntry: false });
  return stats ? signatureOf(stats) : '';
}

export function listOutput(folder: string): OutputListing {
  const listing: OutputListing = { stamp: stampOf(folder), entries: new Map() };
  const walk = (prefix: string): void => {
    for (const entry of readdirSync(`${folder}/${prefix}`, { withFileTypes: true })) {
      const path = prefix + entry.name;
      if (isBesideSite(path)) continue;
      if (entry.isDirectory()) {
        listing.entries.set(path, 'folder');
        walk(`${path}/`);
      } else listing.entries.set(path, entry.isFile() ? signatureOf(lstatSync(`${folder}/${path}`)) : 'other');
    }
  };
  try {
    walk('');
  } catch {
    // The folder is missing, unreadable or being replaced, so none of its files is reused.
    listing.entries.clear();
  }
  return listing;
}

/** Returns `a/b` for `a/b/c`, and an empty string for `a`. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}
