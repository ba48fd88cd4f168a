import { lstatSync, readdirSync } from 'node:fs';
import { signatureOf } from '../../../core/files.ts';
import { isBesideSite } from '../../../core/output.ts';

/** What is in the output folder. */
export interface Survey {
  /** See `stampOf`. Empty if there is no folder. */
  stamp: string;
  /** Each path from the folder, and its signature, or else `folder` or `other`. Parents come first. */
  entries: Map<string, string>;
}

/** Changes whenever a build replaces the folder or anything in it. */
export function stampOf(folder: string): string {
  const stats = lstatSync(folder, { throwIfNoEntry: false });
  return stats ? signatureOf(stats) : '';
}

export function surveyOutput(folder: string): Survey {
  const survey: Survey = { stamp: stampOf(folder), entries: new Map() };
  const walk = (prefix: string): void => {
    for (const entry of readdirSync(`${folder}/${prefix}`, { withFileTypes: true })) {
      const path = prefix + entry.name;
      if (isBesideSite(path)) continue;
      if (entry.isDirectory()) {
        survey.entries.set(path, 'folder');
        walk(`${path}/`);
      } else survey.entries.set(path, entry.isFile() ? signatureOf(lstatSync(`${folder}/${path}`)) : 'other');
    }
  };
  try {
    walk('');
  } catch {
    // It is missing, unreadable, or being replaced. Nothing of it is kept.
    survey.entries.clear();
  }
  return survey;
}

/** `a/b` for `a/b/c`, and nothing for `a`. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}
