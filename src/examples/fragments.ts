import type { Block } from '../page/types.ts';
import * as cues from './cues/fragments.ts';

/** What the type checker knows of a block. It has no line of the page, so moving a block changes nothing. */
export interface Fragment {
  text: string;
  /** It is in a `go` fence. Any other block may not be Go at all. */
  isMarked: boolean;
  /** The file that it shows. */
  name?: string;
  /** It only feeds later blocks, and its verdict is ignored. */
  isContext?: boolean;
  /** It is the first under its heading. */
  startsSection?: boolean;
  /** It is said to show a library's own declarations. */
  isReference?: boolean;
  /** It is the "before" of a migration. */
  isOutdated?: boolean;
  /** A comment says in words that code is left out. */
  leavesOut?: boolean;
  /** It is marked `compile_fail`. No error of it is excused, and other blocks do not see its declarations. */
  mustNotCompile?: boolean;
  /** The page says that it does not compile. */
  announcesError?: boolean;
  /** The compiler's messages that the page shows after it. */
  shownErrors?: string[];
  /** Lines of the text, from 1, that a comment calls wrong. */
  wrongLines?: number[];
  /** Lines of the text that a comment labels as the "before" of a migration. */
  outdatedLines?: number[];
}

interface Comment {
  line: number;
  text: string;
  /** No code is on its line. */
  isAlone: boolean;
}

/** How many blocks after a Go block may show its error: a command, its output, and a second try. */
const blocksShowingErrors = 3;

/** Reads a block together with what its title, its comments and the prose around it say of it. */
export function fragmentFor(blocks: Block[], index: number): Fragment {
  const block = blocks[index];
  if (!block) throw new RangeError(`There is no block ${index}.`);
  const isMarked = isGo(block);
  const lines = (block.cueText ?? block.text).split('\n');
  const comments = commentsIn(lines);
  const hints = {
    name: fileNameOf(block),
    startsSection: startsSection(blocks, index),
    isReference: [block.info?.flags.title, leadIn(block)].some((label) => label && cues.referenceLabel.test(label)),
    leavesOut: comments.some(({ text }) => cues.leftOutComment.test(text)),
  };
  const excuses = {
    isOutdated: isOutdated(block, blocks[index + 1]),
    announcesError: announcesError(block, blocks[index + 1]),
    shownErrors: errorsShownAfter(blocks, index),
    wrongLines: wrongLines(lines, comments, isMarked),
    outdatedLines: outdatedLines(lines, comments),
  };
  const all = { ...hints, ...(block.info?.flags.compile_fail ? { mustNotCompile: true } : excuses) };
  const given = Object.entries(all).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value));
  return { text: block.text, isMarked, ...Object.fromEntries(given) };
}

function isGo({ info, include }: Block): boolean {
  return include ? include.path.endsWith('.go') : info?.language === 'go' || info?.language === 'golang';
}

function fileNameOf({ info, text }: Block): string | undefined {
  const comment = /^\s*\/\/\s*(?:file(?:name)?:\s*)?(\S+)[ \t]*(?:\n|$)/i.exec(text)?.[1];
  return [info?.flags.file, info?.flags.title, comment].find((name) => name && /^[\w./-]+\.go$/.test(name));
}

/** Blocks in other languages are not sent to the checker, so a heading above one counts for the Go block after it. */
function startsSection(blocks: Block[], index: number): boolean {
  for (let at = index - 1; at >= 0; at--) {
    const before = blocks[at];
    if (before?.heading !== blocks[index]?.heading) return true;
    if (before && (isGo(before) || !before.info?.language)) return false;
  }
  return false;
}

function sentencesOf(paragraph: string | undefined): string[] {
  return (paragraph ?? '').replaceAll('’', "'").split(/(?<=[.!?])\s+(?=\p{Lu})/u);
}

function leadIn({ prose }: Block): string {
  return sentencesOf(prose.split('\n').at(-1)).at(-1) ?? '';
}

function announcesError(block: Block, next: Block | undefined): boolean {
  const says = (sentence: string): boolean => cues.announcesError.test(sentence) && !cues.mendsError.test(sentence);
  const [after = ''] = sentencesOf(block.proseAfter.split('\n')[0]);
  const leadsToNext = next !== undefined && isGo(next) && after.endsWith(':') && after === leadIn(next);
  const before = sentencesOf(block.prose.split('\n').at(-1)).slice(cues.pointsAtBlock.test(leadIn(block)) ? -2 : -1);
  return before.some(says) || says(block.info?.flags.title ?? '') || (says(after) && !leadsToNext);
}

function errorsShownAfter(blocks: Block[], index: number): string[] {
  const texts = [blocks[index]?.proseAfter ?? ''];
  for (const later of blocks.slice(index + 1, index + 1 + blocksShowingErrors)) {
    texts.push(later.prose);
    if (isGo(later) && !cues.compilerMessage.test(later.text.split('\n', 1)[0] ?? '')) break;
    texts.push(later.text);
  }
  const messages = texts
    .flatMap((text) => text.split('\n'))
    .flatMap((line) => cues.compilerMessage.exec(line)?.[1] ?? cues.bareCompilerMessage.exec(line)?.[0] ?? []);
  return [...new Set(messages)];
}

function labelsOf(block: Block): string[] {
  return [block.info?.flags.title ?? '', block.tab ?? '', block.prose.split('\n').at(-1) ?? '', block.heading];
}

function versionIn(label = ''): number {
  // The cue is slow on a whole paragraph, and few have a version.
  return Number(/v\d/i.test(label) ? cues.versionLabel.exec(label)?.[1] : undefined);
}

function isOutdated(block: Block, next: Block | undefined): boolean {
  const nextLabels = next ? labelsOf(next) : [];
  const labels = labelsOf(block);
  const nearest = labels.find((label) => cues.outdatedLabel.test(label) || cues.currentLabel.test(label));
  return (
    (nearest !== undefined && cues.outdatedLabel.test(nearest)) ||
    cues.outdatedLeadIn.test(leadIn(block)) ||
    labels.some((label, kind) => versionIn(label) < versionIn(nextLabels[kind]))
  );
}

function commentsIn(lines: string[]): Comment[] {
  return lines.flatMap((line, index) => {
    const blanked = line.replace(/"(?:[^"\\]|\\.)*"|`[^`]*`/g, (literal) => '"'.repeat(literal.length));
    const at = blanked.search(/\/[/*]/);
    if (at < 0) return [];
    return { line: index + 1, text: line.slice(at + 2).trim(), isAlone: line.slice(0, at).trim() === '' };
  });
}

/** A comment on a line of its own speaks of the code below, up to a blank line; with none there, of the line above. */
function wrongLines(lines: string[], comments: Comment[], isMarked: boolean): number[] {
  const cue = isMarked ? cues.wrongCodeComment : cues.doubtfulCodeComment;
  const wrong = new Set<number>();
  for (const { line, text, isAlone } of comments) {
    if (wrong.has(line) || !(cue.test(text) || cues.wrongCodeComment.test(text))) continue;
    wrong.add(line);
    if (!isAlone) continue;
    if (!lines[line]?.trim() && line > 1) wrong.add(line - 1);
    for (let below = line; lines[below]?.trim(); below++) wrong.add(below + 1);
  }
  return [...wrong].sort((a, b) => a - b);
}

function outdatedLines(lines: string[], comments: Comment[]): number[] {
  const labels = comments.filter(({ isAlone }) => isAlone);
  const newest = labels.reduce((most, { text }) => Math.max(most, versionIn(text) || 0), 0);
  const hasCurrent = labels.some(({ text }) => cues.currentLabel.test(text));
  const switches = new Map<number, boolean>();
  for (const { line, text } of labels) {
    // "Before" alone may be about time, as in a hook; then only the block's first line counts.
    if ((cues.outdatedLabel.test(text) && (hasCurrent || line === 1)) || versionIn(text) < newest)
      switches.set(line, true);
    else if (cues.currentLabel.test(text) || versionIn(text) === newest) switches.set(line, false);
  }
  let isOld = false;
  return lines.flatMap((_, index) => {
    isOld = switches.get(index + 1) ?? isOld;
    return isOld ? [index + 1] : [];
  });
}
