import { posix } from 'node:path';
import { typosBetween } from '../core/nearest.ts';
import type { Block } from '../page/types.ts';
import { namesIn } from './assemble/pieces.ts';
import * as cues from './cues/steps.ts';
import { readGoCommand } from './go-command.ts';
import { declaredNames, hasMain, hasTests, importsOf, isWholeFile, packageOf } from './go-syntax/source.ts';
import { lastParagraphs, lastSentence, type PageState } from './page-state.ts';
import { calls, commandsIn } from './shell/syntax.ts';
import { parseTranscript } from './shell/transcript.ts';
import type { TranscriptExample } from './types.ts';
import { expandPath, homeRelative, inReadersHome, type Workspace } from './workspace.ts';

export interface Placement {
  path: string;
  reason: string;
}

/** A block that keeps this share of a file's lines is a new version of it. */
const leastKept = 0.5;

/** Whether the page presents a block as the finished result of its steps, and not as a further step. */
export function isCompletedCode(block: Block): boolean {
  const paragraph = lastParagraphs(block, 1);
  return cues.completedCode.test(`${block.heading}\n${paragraph}`) && !cues.asksForMore.test(paragraph);
}

export function goFilesNamedIn(prose: string): string[] {
  return [...prose.matchAll(cues.goFileName)].map((match) => match[1] as string);
}

/**
 * Infers the path of a whole Go file: from its title, the prose, the file that it revises, or the command that follows
 * it.
 */
export function placeGoFile(block: Block, title: string | undefined, state: PageState): Placement | undefined {
  const { workspace } = state;
  const { text, prose } = block;
  const revised = revisedFile(text, workspace, isCompletedCode(block) ? 0 : leastKept);
  if (title) return { path: locate(title, prose, text, revised, workspace), reason: `it is called ${title}` };
  const fits = (name: string): boolean => name.endsWith('_test.go') === hasTests(text) || !isWholeFile(text);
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
  if (revised !== undefined) return { path: homeRelative(revised), reason: `it revises ${posix.basename(revised)}` };
  return placeByCommand(text, state);
}

/** Infers the path of an unnamed program from the `go run` or `go build` in the next block. */
function placeByCommand(text: string, { blocks, examples, workspace }: PageState): Placement | undefined {
  const next = blocks[examples.length + 1]?.text ?? '';
  const steps = [...parseTranscript(next).steps.map(({ command }) => command), next];
  const run = steps
    .flatMap(commandsIn)
    .map(readGoCommand)
    .find((command) => command?.verb === 'run' || command?.verb === 'build');
  const [target = '.', ...others] = run?.targets ?? [];
  const programs = [...workspace.files].filter(
    ([path, file]) => posix.dirname(path) === workspace.cwd && hasMain(file.text),
  );
  if (!run || !hasMain(text) || others.length > 0 || steps.some((step) => calls(step, /^cd$/))) return undefined;
  const path = target === '.' ? posix.basename(programs[0]?.[0] ?? 'main.go') : target;
  // If the name is one letter away from an existing file's, the command has a typo and names no new file.
  const isTypo = programs.some(([each]) => typosBetween(posix.basename(each), path) === 1);
  return path.endsWith('.go') && !isTypo ? { path, reason: 'the next command runs it' } : undefined;
}

/**
 * Finds the file that a fragment edits: the one that is named, that declares the same names, or that was edited last.
 */
export function fileForFragment(
  { text, prose }: Block,
  title: string | undefined,
  { files }: Workspace,
): string | undefined {
  const sources = [...files].filter(
    ([path, file]) => path.endsWith('.go') && [undefined, packageOf(file.text)].includes(packageOf(text)),
  );
  const called = (name: string): string | undefined =>
    sources.findLast(([path]) => path.endsWith(`/${posix.normalize(name)}`))?.[0];
  const declaring = (names: string[]): string[] =>
    sources
      .filter(([, file]) => declaredNames(file.text).some((name) => names.includes(name) && name !== 'init'))
      .map(([path]) => path);
  if (title) return called(title);
  const namesakes = declaring(declaredNames(text));
  const named = goFilesNamedIn(prose.split('\n').slice(-2).join('\n'));
  if (named.length > 0)
    return (
      named.map(called).findLast((path) => path && (namesakes.length === 0 || namesakes.includes(path))) ??
      namesakes.at(-1)
    );
  const spoken = declaring(namesIn(prose.split('\n').at(-1)));
  const alike = sources.findLast(
    ([path]) => path.endsWith('_test.go') === (hasTests(text) || /\b(testing|t)\./.test(text)),
  )?.[0];
  const isHeader = declaredNames(text).length === 0 && importsOf(text).length > 0;
  return namesakes.at(-1) ?? (isHeader ? sources.at(-1)?.[0] : spoken.length === 1 ? spoken[0] : alike);
}

/** Where a file that is not Go goes, if its title or the sentence before it says. */
export function placeDataFile(block: Block, workspace: Workspace): Placement | undefined {
  const title = /^(?:[\w.-]+\/)*(?:[\w-]*\.(?!go$)[a-z]{2,8}|Makefile|Dockerfile)$/.exec(
    block.info?.flags.title ?? '',
  )?.[0];
  const name = title ?? cues.dataFileToCreate.exec(lastSentence(block))?.[1];
  if (!name || (!title && cues.isHypothetical.test(lastSentence(block)))) return undefined;
  const spoken = name.includes('/') ? undefined : directoryNamedIn(lastParagraphs(block, 1));
  const folder = spoken && (knownDirectory(spoken.name, workspace) ?? spoken.name);
  return {
    path: folder ? `${homeRelative(folder)}/${name}` : name,
    reason: `${title ? 'it is called' : 'the prose names'} ${name}`,
  };
}

function locate(name: string, prose: string, text: string, revised: string | undefined, workspace: Workspace): string {
  if (/^[$~]/.test(inReadersHome(name))) return inReadersHome(name);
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
  const rooted = prose
    .match(cues.rootedPath)
    ?.findLast((path) => !/\.\w+$/.test(path) && !/\/(bin|pkg)(\/|$)/.test(path));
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
  const meansFocus = cues.lastDirectory.test(prose) || posix.basename(workspace.focus ?? '') === packageOf(text);
  return workspace.focus && meansFocus ? from(workspace.focus) : name;
}

function directoryNamedIn(prose: string): { name: string; isNew: boolean } | undefined {
  const match = [...prose.matchAll(cues.namedDirectory)].at(-1);
  return match && { name: (match[1] ?? match[2]) as string, isNew: match[2] !== undefined };
}

function knownDirectory(name: string, { directories, cwd }: Workspace): string | undefined {
  const matches = [...directories].filter((path) => path.endsWith(`/${name.replace(/^\.\/|\/$/g, '')}`));
  return matches.find((path) => path === cwd) ?? matches.at(-1);
}

function revisedFile(text: string, { files }: Workspace, least: number): string | undefined {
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
  const [best, second] = candidates.filter(({ kept }) => kept >= least).sort((a, b) => b.kept - a.kept);
  return best && best.kept > (second?.kept ?? 0) ? best.path : undefined;
}

/** Where the sentence before a transcript says that the reader is, when no command has gone there. */
export function directoryForTranscript(
  { prose }: Block,
  firstCommand: string,
  workspace: Workspace,
): TranscriptExample['directory'] {
  if (/^(cd|mkdir)\b/.test(firstCommand)) return undefined;
  const paragraphs = prose.split('\n').slice(-4).reverse();
  const lastFile = (ending: string): string | undefined =>
    [...workspace.files.keys()].findLast((path) => path.endsWith(ending));
  const going = (path: string | undefined, stays: boolean): TranscriptExample['directory'] =>
    path && path !== workspace.cwd ? { path: homeRelative(path), stays } : undefined;
  const newest = lastFile('.go');
  if (newest && cues.packageDirectory.test(paragraphs[0] ?? '')) return going(posix.dirname(newest), false);
  for (const paragraph of paragraphs) {
    const name = cues.commandDirectory.exec(paragraph)?.[1];
    const file = lastFile(`/${cues.directoryOfFile.exec(paragraph)?.[1]}`);
    const path = file ? posix.dirname(file) : name && knownDirectory(name, workspace);
    // "In the hello directory, create a file" says nothing of where the terminal is.
    if (path && (paragraph === paragraphs[0] || /\b(run|command|terminal|prompt)\b/i.test(paragraph)))
      return going(path, true);
  }
  return undefined;
}
