import { posix } from 'node:path';
import { messageOf } from '../../core/diagnostic.ts';
import type { Include, ReadFile, ReadSetting } from '../types.ts';

/** Makes an error that is located at the include directive. */
export type Refuse = (message: string, help: string) => Error;

/** What an include needs in order to read files. `spend` counts text against the page's size limit. */
export interface FileContext {
  /** Where a relative name is looked for, in order, from the version's root. */
  folders: string[];
  readFile: ReadFile;
  setting: ReadSetting;
  spend(characters: number): void;
  refuse: Refuse;
}

export interface FoundFile {
  path: string;
  text: string;
}

/** The folders of the repository that are searched beside a page's own. */
export const furtherFolders = ({ setting }: FileContext): string[] => [...setting('roots'), setting('top')];

/** Returns the file `name` from the first of `folders` that has it. */
export function fileIn(folders: string[], name: string, context: FileContext): FoundFile | undefined {
  for (const path of new Set(folders.map((folder) => posix.join(folder, name)))) {
    const text = isReachable(path, context) ? read(path, context) : undefined;
    if (text !== undefined) return { path, text };
  }
  return undefined;
}

/** Returns the error for a name that `fileIn` did not find. `folder` is the first folder that it tried. */
export function missingFile(folder: string, name: string, context: FileContext): Error {
  const path = posix.join(folder, name);
  if (isReachable(path, context)) {
    return context.refuse(
      `there is no file ${path}`,
      `Give its path from the page's folder or the repository's top, or add its folder to "includeRoots" in docproof.json.`,
    );
  }
  return context.setting('top') === '.'
    ? context.refuse(
        `${name} is outside this version's folder`,
        'Move the file into it, or keep both in one git repository.',
      )
    : context.refuse(`${name} is outside the repository`, 'Move the file into it.');
}

/** A file as the source of a block. */
export function includeOf(action: Include['action'], { path, text }: FoundFile, context: FileContext): Include {
  const isCompared = path.endsWith('.go') && /^\/\/ (run|cmpout)[ \t]*\n/.test(text);
  return { action, path, source: text, output: isCompared ? read(path.replace(/\.go$/, '.out'), context) : undefined };
}

const stepsUp = (path: string): number => path.split('/').filter((name) => name === '..').length;

function isReachable(path: string, { setting }: FileContext): boolean {
  return stepsUp(path) === 0 || stepsUp(path) <= stepsUp(setting('top'));
}

function read(path: string, context: FileContext): string | undefined {
  let text: string | undefined;
  try {
    text = context.readFile(path);
  } catch (error) {
    const help = 'Include a text file of the repository that git does not ignore.';
    throw context.refuse(`${path} cannot be included: ${messageOf(error).split('\n')[0]}`, help);
  }
  context.spend(text?.length ?? 0);
  return text;
}
