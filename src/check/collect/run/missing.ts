import { posix } from 'node:path';
import { typosBetween } from '../../../core/nearest.ts';
import { linesOf } from '../../../core/text.ts';
import { causes, lacksFile, lacksModules, lacksProgram } from '../../../examples/causes.ts';
import { calls, commandsIn } from '../../../examples/shell/syntax.ts';
import { isUnder } from '../../../go/module-file.ts';
import type { Missing } from '../../facts.ts';
import { commandsOf } from '../../select/plan-site.ts';
import { ownModulePaths } from '../compile/shell-units.ts';
import { isOwnPackage } from '../compile/unit.ts';
import { runTool, type Session } from './session.ts';

const typoOf = (meant: string | undefined): Missing => ({ isTypo: true, help: meant && `Did you mean ${meant}?` });

const offline =
  /GOPROXY=off|file:\/\/\/docproof\/modules|Could not resolve (host|proxy)|dial tcp: lookup|network is unreachable|Temporary failure (in name resolution|resolving)|unable to resolve host|EAI_AGAIN|ENOTFOUND/i;
const packageNotFound =
  /(?:no required module provides|cannot find module providing|module providing) package ([^\s;:]+)|cannot find package "([^"]+)"/g;
const fileNotFound =
  /([^\s'"‘’]+?)['"’]?: (?:no such file or directory|directory not found)|pattern (\S+): no matching files/i;
const missingPlace: [sign: RegExp, what: string][] = [
  [
    /go\.mod file not found|cannot find main module|is not in a module|does not contain main module|cannot determine module path/,
    'go.mod',
  ],
  [/no Go files|no go files listed|matched no packages|no packages to|^package \S+ is not in (std|GOROOT)/m, 'Go code'],
  [/not a git repository/, 'a git repository'],
  [/No rule to make target|no makefile found/, 'a Makefile'],
];

/** Reads from a command's complaints what it could not find, and asks the shell whether that is a typo. */
export async function findMissing(command: string, complaints: string, session: Session): Promise<Missing | undefined> {
  const program =
    /^(?:bash|sh|make|env|xargs): (?:\d+: )?([^\s:/]+): (?:command not found|not found|No such file or directory)$/m.exec(
      complaints,
    )?.[1];
  if (program) return missingProgram(program, command, session);
  const packages = [
    ...new Set([...complaints.matchAll(packageNotFound)].map((match) => (match[1] ?? match[2]) as string)),
  ];
  if (packages.length > 0) return missingPackages(packages, session);
  if (offline.test(complaints) && !session.hasNetwork) {
    const asked = commandsIn(command).flatMap(([name, ...args]) =>
      name === 'go' ? args.filter((word) => /^[\w-]+(\.[\w-]+)+\//.test(word)) : [],
    );
    return asked.length > 0 ? missingPackages(asked, session) : { note: 'it needs the network', cause: causes.network };
  }
  if (/(Failed|n't|Could not) connect to|connection refused/i.test(complaints)) {
    const isUp = session.terminals.length > 0 || session.jobs.some(({ isDone }) => !isDone);
    const isCall = calls(command, /^(curl|wget|http|nc)$/);
    return isUp && isCall
      ? undefined
      : { note: 'it calls a server that the page has not started', cause: causes.server };
  }
  const path = fileNotFound.exec(complaints)?.slice(1).find(Boolean);
  if (path) return missingFile(path, session);
  const place = missingPlace.find(([sign]) => sign.test(complaints))?.[1];
  if (place === 'go.mod' && saysWhereToGo(session) && (await namesInWorkspace(session)).includes(place))
    return typoOf(undefined);
  if (place) return { note: `it needs ${place}, which the page has not made there`, cause: lacksFile(place) };
  const isRefused =
    /permission denied|read-only file system|operation not permitted|are you root|^sudo: |docker daemon|not a terminal|\/dev\/tty/im;
  return isRefused.test(complaints)
    ? { note: 'it needs rights or a device that examples lack', cause: causes.machine }
    : undefined;
}

/** If a page has `cd` commands, it is the page's mistake to look for its own files in the wrong folder. */
function saysWhereToGo({ scenario }: Session): boolean {
  return commandsOf(scenario).some(([name]) => name === 'cd');
}

/** Every name in the workspace. */
async function namesInWorkspace(session: Session): Promise<string[]> {
  const search = `find "$HOME" -mindepth 1 -maxdepth 8 \\( -path '*/pkg/mod' -o -name .git -o -name .cache \\) -prune -o -print | head -5000`;
  return linesOf((await runTool(search, session)).output).map((path) => posix.basename(path));
}

/** Numbered names, such as `v1` and `v2`, are not typos of each other, and nor are very short ones. */
function isNearMiss(word: string, name: string): boolean {
  const stemOf = (file: string): string => file.replace(/\.\w+$/, '');
  const isNumbered = word.replace(/\d/g, '') === name.replace(/\d/g, '');
  return (
    word !== name &&
    !isNumbered &&
    (stemOf(name).length >= 3 || (stemOf(word) === stemOf(name) && name.length >= 6)) &&
    typosBetween(word, name) <= (name.length >= 12 ? 2 : 1)
  );
}

async function missingProgram(program: string, command: string, session: Session): Promise<Missing> {
  const used = commandsOf(session.scenario).map(([name = '']) => name);
  const { output } = await runTool(
    `ls "$(go env GOPATH)/bin" /docproof/tools/* 2>/dev/null; for each in ${used.filter((name) => /^[\w.-]+$/.test(name)).join(' ')} gofmt mkdir export; do command -v $each >/dev/null && echo $each; done`,
    session,
  );
  const known = [
    ...linesOf(output),
    ...session.libraries.projectModules.map((path) => posix.basename(path.replace(/\/v\d+$/, ''))),
  ];
  const isGo =
    /^(g+o+|og)$/i.test(program) && commandsIn(command).some(([name, verb]) => name === program && verb !== undefined);
  const meant = isGo ? 'go' : known.find((name) => name.length > 3 && isNearMiss(program, name));
  return meant ? typoOf(meant) : { note: `it needs the program ${program}`, cause: lacksProgram(program) };
}

async function missingPackages(packages: string[], session: Session): Promise<Missing> {
  const own = await ownModulePaths(session);
  const pathOf = (word: string): string => word.replace(/@.*|\/\.\.\.$/, '');
  const isProvided = (path: string): boolean =>
    isOwnPackage(path, own) || session.libraries.listedModules.some((module) => isUnder(module, path));
  const lacking = packages.filter(
    (word) => !isProvided(pathOf(word)) || (word.includes('@v') && !isOwnPackage(pathOf(word), own)),
  );
  if (lacking.length < packages.length || session.hasNetwork) return typoOf(undefined);
  return { note: `it needs ${lacking.join(', ')}`, cause: lacksModules(lacking) };
}

async function missingFile(path: string, session: Session): Promise<Missing> {
  const names = await namesInWorkspace(session);
  const parts = path
    .replace(/^\/home\/user\//, '')
    .split('/')
    .filter((part) => !/^\.*$/.test(part));
  const absent = parts.find((part) => !names.includes(part));
  const meant = absent && names.find((name) => isNearMiss(absent, name));
  const isElsewhere = absent === undefined && saysWhereToGo(session);
  if (meant || isElsewhere) return typoOf(meant || undefined);
  return { note: `it needs ${path}, which the page has not made`, cause: lacksFile(posix.basename(path)) };
}
