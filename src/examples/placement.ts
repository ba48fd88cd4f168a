import { posix } from 'node:path';
import type { Block } from '../page/types.ts';
import { declaredNames, hasTests, packageOf } from './go-syntax/source.ts';
import type { TranscriptExample } from './types.ts';
import { expandPath, homeRelative, type Workspace } from './workspace.ts';

export interface Placement {
  path: string;
  reason: string;
}

const goFileName = /(?<![\w./$~%\\*-])((?:[\w.$~{}-]+\/)*[A-Za-z\d][\w.-]*\.go)(?![\w/-]|\.\w)/g;
const rootedPath = /(?<![\w/%])(?:\$\{?(?:HOME|GOPATH)\}?|~)(?:\/[\w.-]*\w)+/g;
const namedDirectory =
  /\b(?:in|into|inside|from|to|under) (?:the|your) ([\w./-]+) (?:directory|folder)|\b(?:directory|folder) (?:named|called) ([\w./-]*\w)/gi;

export function goFilesNamedIn(prose: string): string[] {
  return [...prose.matchAll(goFileName)].map((match) => match[1] as string);
}

/** Where a whole Go file goes: where the prose names, or over the file that it plainly revises. */
export function placeGoFile({ text, prose }: Block, workspace: Workspace): Placement | undefined {
  const revised = revisedFile(text, workspace);
  const fits = (name: string): boolean => name.endsWith('_test.go') === hasTests(text);
  const holdsOtherPackage = (path: string): boolean => {
    const existing = workspace.files.get(expandPath(workspace, path) ?? '');
    return existing !== undefined && packageOf(existing.text) !== packageOf(text);
  };
  const paragraphs = prose.split('\n');
  const candidates = paragraphs.flatMap((paragraph, index) =>
    goFilesNamedIn(paragraph)
      .filter(fits)
      .map((name) => ({
        name,
        index,
        path: locate(name, paragraphs.slice(Math.max(0, index - 1)).join('\n'), text, revised, workspace),
      })),
  );
  const named = candidates.findLast(({ path }) => !holdsOtherPackage(path));
  if (named) {
    // Of "create b.go beside a.go", the file meant is the one that does not exist yet.
    const rivals = candidates.filter(({ index }) => index === named.index);
    const isTarget = (path: string): boolean =>
      revised ? expandPath(workspace, path) === revised : !workspace.files.has(expandPath(workspace, path) ?? '');
    const { name, path } = rivals.find((rival) => isTarget(rival.path)) ?? named;
    return { path, reason: `the prose names ${name}` };
  }
  return revised === undefined
    ? undefined
    : { path: homeRelative(revised), reason: `it revises ${posix.basename(revised)}` };
}

function locate(name: string, prose: string, text: string, revised: string | undefined, workspace: Workspace): string {
  if (/^[$~]/.test(name)) return name;
  const from = (directory: string): string =>
    directory === workspace.cwd ? name : `${homeRelative(directory)}/${name}`;
  const sameName = [...workspace.files].filter(([path]) => path.endsWith(`/${posix.normalize(name)}`));
  if (name.includes('/')) {
    const folder = knownDirectory(posix.dirname(name), workspace);
    return folder ? `${homeRelative(folder)}/${posix.basename(name)}` : name;
  }
  const isFresh =
    workspace.focus !== undefined &&
    ![...workspace.files.keys()].some((path) => path.startsWith(`${workspace.focus}/`) && path.endsWith('.go'));
  const rooted = prose.match(rootedPath)?.findLast((path) => !/\.\w+$/.test(path) && !/\/(bin|pkg)(\/|$)/.test(path));
  if (rooted) return `${rooted}/${name}`;
  const spoken = directoryNamedIn(prose);
  const known = spoken && knownDirectory(spoken.name, workspace);
  if (known) return from(known);
  if (spoken?.isNew) return `${spoken.name}/${name}`;
  const existing =
    sameName.find(([path]) => path === revised) ??
    sameName.findLast(([, file]) => packageOf(file.text) === packageOf(text));
  if (existing && !isFresh) return from(posix.dirname(existing[0]));
  const sibling = [...workspace.files].findLast(
    ([, file]) => packageOf(file.text) === packageOf(text)?.replace(/_test$/, ''),
  );
  if (sibling && !isFresh && packageOf(text) !== 'main') return from(posix.dirname(sibling[0]));
  const meansFocus =
    /\b(that|this|the new) (directory|folder)\b|\b(inside|in) it\b/i.test(prose) ||
    posix.basename(workspace.focus ?? '') === packageOf(text);
  return workspace.focus && meansFocus ? from(workspace.focus) : name;
}

function directoryNamedIn(prose: string): { name: string; isNew: boolean } | undefined {
  const match = [...prose.matchAll(namedDirectory)].at(-1);
  return match && { name: (match[1] ?? match[2]) as string, isNew: match[2] !== undefined };
}

function knownDirectory(name: string, { directories, cwd }: Workspace): string | undefined {
  const matches = [...directories].filter((path) => path.endsWith(`/${name.replace(/^\.\/|\/$/g, '')}`));
  return matches.find((path) => path === cwd) ?? matches.at(-1);
}

function revisedFile(text: string, { files }: Workspace): string | undefined {
  const names = new Set(declaredNames(text));
  const lines = new Set(text.split('\n').map((line) => line.trim()));
  // Two files of one package cannot declare the same name, so sharing one means replacing.
  const candidates = [...files]
    .filter(([path, file]) => path.endsWith('.go') && packageOf(file.text) === packageOf(text))
    .filter(([, file]) => declaredNames(file.text).some((name) => names.has(name)))
    .map(([path, file]) => {
      const own = file.text
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean);
      return { path, kept: own.filter((line) => lines.has(line)).length / own.length };
    });
  const [best, second] = candidates.filter(({ kept }) => kept >= 0.5).sort((a, b) => b.kept - a.kept);
  return best && best.kept > (second?.kept ?? 0) ? best.path : undefined;
}

/** Where the sentence before a transcript says that the reader is, when no command has gone there. */
export function directoryForTranscript(
  { prose }: Block,
  firstCommand: string,
  workspace: Workspace,
): TranscriptExample['directory'] {
  if (/^(cd|mkdir)\b/.test(firstCommand)) return undefined;
  const paragraph = prose.split('\n').at(-1) ?? '';
  const lastFile = [...workspace.files.keys()].findLast((path) => path.endsWith('.go'));
  if (lastFile && /\bif you\b[^.]*\b(in|from) the package('s)?( source)? directory/i.test(paragraph)) {
    return posix.dirname(lastFile) === workspace.cwd
      ? undefined
      : { path: homeRelative(posix.dirname(lastFile)), stays: false };
  }
  const name =
    /\b(?:(?:command (?:line|prompt)|terminal) in|(?:^|\. )(?:from|in)|change to) (?:the|your) ([\w./-]+) (?:directory|folder)/i.exec(
      paragraph,
    )?.[1];
  const path = name && knownDirectory(name, workspace);
  return path && path !== workspace.cwd ? { path: homeRelative(path), stays: true } : undefined;
}

/** The prose tells the reader to put this block into a file. */
export function asksForEdit({ prose }: Block): boolean {
  return /\b(paste|add|adding|insert|append|replace|change|edit|modify|update|create|save|put)\b/i.test(
    prose.split('\n').slice(-2).join(' '),
  );
}

/** The file that the sentence before a block tells the reader to make of it. */
export function fileToCreate({ prose }: Block): string | undefined {
  return /\b(?:create|save)\b[^.]{0,80}?\s([\w/-]+\.[a-z]{2,5})\b[^.]*[.:]?$/i.exec(
    prose.split('\n').at(-1) ?? '',
  )?.[1];
}
