const word = /\/\/.*|"(?:[^"\\]|\\.)*"|`[^`]*`|[()]|=>|(?:(?!\/\/|=>)[^\s()])+/g;

/** The arguments of each `verb` line of a go.mod or go.work. It finds a project's files where Go may not be installed. */
function linesOf(text: string, verb: string): string[][] {
  const found: string[][] = [];
  let block: string | undefined;
  for (const line of text.split('\n')) {
    const words = (line.match(word) ?? [])
      .filter((each) => !each.startsWith('//'))
      .map((each) => each.replace(/^["`]|["`]$/g, ''));
    if (words[0] === ')') block = undefined;
    else if (words.at(-1) === '(') block = words[0];
    else if (block === verb && words.length > 0) found.push(words);
    else if (!block && words[0] === verb) found.push(words.slice(1).filter((each) => !/^[()]$/.test(each)));
  }
  return found;
}

/** What a go.mod's `module` line says. */
export function modulePathIn(goMod: string): string | undefined {
  return linesOf(goMod, 'module')[0]?.[0];
}

/** The folders of a go.work's `use` lines, as written. */
export function usedFoldersIn(goWork: string): string[] {
  return linesOf(goWork, 'use').flatMap((words) => words.slice(0, 1));
}

/** The relative folders that `replace` lines lead to, as written. */
export function replacingFoldersIn(text: string): string[] {
  return linesOf(text, 'replace').flatMap((words) => words.slice(-1).filter((last) => /^\.\.?(\/|$)/.test(last)));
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
