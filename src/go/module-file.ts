import { directivesIn } from '../examples/go-mod.ts';

/** The folders of a go.work's `use` lines, as written. */
export function usedFoldersIn(goWork: string): string[] {
  return directivesIn(goWork, 'use').flatMap((words) => words.slice(0, 1));
}

/** The relative folders that `replace` lines lead to, as written. */
export function replacingFoldersIn(text: string): string[] {
  return directivesIn(text, 'replace').flatMap((words) => words.slice(-1).filter((last) => /^\.\.?(\/|$)/.test(last)));
}

/** Whether an import path lies in or below a module's path. */
export function isUnder(modulePath: string, path: string): boolean {
  return path === modulePath || path.startsWith(`${modulePath}/`);
}

/** Splits `path@version`. */
export function splitModule(module: string): [path: string, version: string] {
  const [path = '', version = ''] = module.split('@');
  return [path, version];
}

/** Joins lists of `path@version`. For one path the last entry wins. */
export function mergeModules(...lists: (string[] | undefined)[]): string[] {
  return [...new Map(lists.flatMap((list) => list ?? []).map((module) => [splitModule(module)[0], module])).values()];
}
