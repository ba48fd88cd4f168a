import { nearest } from '../../core/nearest.ts';
import { escapeRegExp, linesOf } from '../../core/text.ts';
import type { Include } from '../types.ts';
import { declarationsIn } from './declarations.ts';
import type { FoundFile, Refuse } from './find.ts';

export interface ExcerptLine {
  text: string;
  /** The line's number in the included file, from 1. It is 0 for a line that the page itself supplies. */
  number: number;
  highlighted?: boolean;
}

export interface Excerpt {
  lines: ExcerptLine[];
  /** The number to print beside the first line, where the page asks for numbers. */
  firstNumber?: number;
}

/** What one include shows, with the whole file that it comes from. */
export interface IncludedCode extends Excerpt {
  include: Include;
}

/** An inclusive range of lines, counted from 1. A negative number counts from the end. */
export type LineRange = [first: number | undefined, last: number | undefined];

/** Which lines of a file to show. If no field is set, the whole file is shown. */
export interface Part {
  section?: string;
  /** The name of a section, or else of a Go declaration. */
  name?: string;
  ranges?: LineRange[];
  /** `from` and `to` are texts that the first and the last shown line contain. */
  from?: string;
  to?: string;
  /** `after` and `before` are texts that the lines just outside the part contain. */
  after?: string;
  before?: string;
}

/** MkDocs's marks, an editor's regions and mdBook's anchors, each in a comment of any language. */
const marks = [
  /-+8<-+\s+\[\s*(?:start|(?<end>end))\s*:\s*(?<name>[\w-]+)\s*\]/,
  /^\s*[^\w\s]*\s*#(?<end>end)?region\b\s*(?<name>\w[\w.-]*)?[\s*/>-]*$/,
  /^\s*[^\w\s]+\s*ANCHOR(?<end>_END)?:\s*(?<name>[\w-]+)/,
];

function markOn({ text }: ExcerptLine): { name?: string; end?: string } | undefined {
  return marks.map((mark) => mark.exec(text)?.groups).find(Boolean);
}

/** Returns the lines of a part of a file, without section markers, surrounding blank lines and common indentation. */
export function linesOfPart(file: FoundFile, part: Part, refuse: Refuse): ExcerptLine[] {
  const all = linesOf(file.text).map((text, index) => ({ text, number: index + 1 }));
  const lines = withoutBlankEnds(choose(file, all, part, refuse).filter((line) => !markOn(line)));
  const indents = lines.flatMap(({ text }) => /^\s*(?=\S)/.exec(text)?.[0].length ?? []);
  const common = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return lines.map((line) => ({ ...line, text: line.text.slice(common) }));
}

export function withoutBlankEnds(lines: ExcerptLine[]): ExcerptLine[] {
  const hasText = ({ text }: ExcerptLine): boolean => text.trim() !== '';
  return lines.slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1);
}

/** Combines an include and its excerpt. It records the range of shown lines, unless they are all that the file has. */
export function includedCode(include: Include, excerpt: Excerpt): IncludedCode {
  const shown = new Set(excerpt.lines.map(({ number }) => number));
  const isWhole = linesOf(include.source).every(
    (text, index) => shown.has(index + 1) || text.trim() === '' || markOn({ text, number: 0 }),
  );
  const numbers = [...shown].filter(Boolean).sort((a, b) => a - b);
  return { ...excerpt, include: { ...include, part: isWhole ? undefined : [numbers[0] ?? 0, numbers.at(-1) ?? 0] } };
}

function choose(file: FoundFile, all: ExcerptLine[], part: Part, refuse: Refuse): ExcerptLine[] {
  const { path } = file;
  const name = part.section ?? part.name;
  if (name !== undefined) return named(file, all, name, part.name !== undefined && path.endsWith('.go'), refuse);
  if (part.ranges) {
    const indexOf = (number: number): number => (number < 0 ? all.length + number : Math.max(0, number - 1));
    return part.ranges.flatMap(([first = 1, last = -1]) => {
      const lines = all.slice(indexOf(first), indexOf(last) + 1);
      if (lines.length > 0) return lines;
      throw refuse(
        `${path} has no lines from ${first}${last > 0 ? ` to ${last}` : ''}`,
        `Give lines from 1 to ${all.length}.`,
      );
    });
  }
  const lineWith = (text: string, after: number): number => {
    // "auth" is not meant to find "authCtx", where the file has both.
    const [index] = [new RegExp(`${escapeRegExp(text)}(?![\\w-])`), new RegExp(escapeRegExp(text))]
      .map((pattern) => all.findIndex((line, at) => at > after && pattern.test(line.text)))
      .filter((at) => at >= 0);
    if (index !== undefined) return index;
    const where = after < 0 ? `of ${path}` : `after line ${after + 1} of ${path}`;
    throw refuse(`no line ${where} has "${text}"`, 'Give text that the file has now.');
  };
  const [opening, closing] = [part.from ?? part.after, part.to ?? part.before];
  const start = opening ? lineWith(opening, -1) : -1;
  return all.slice(
    part.from ? start : start + 1,
    closing ? lineWith(closing, start) + Number(Boolean(part.to)) : undefined,
  );
}

function named(
  file: FoundFile,
  all: ExcerptLine[],
  name: string,
  mayBeDeclared: boolean,
  refuse: Refuse,
): ExcerptLine[] {
  const sections = sectionsIn(all);
  const spans = sections.has(name) || !mayBeDeclared ? sections : new Map([...declarationsIn(file.text), ...sections]);
  const [first, last] = spans.get(name) ?? [];
  if (first !== undefined) return all.slice(first - 1, last);
  const meant = nearest(name, spans.keys(), 3);
  const others =
    spans.size > 0
      ? `It has ${[...spans.keys()].slice(0, 12).join(', ')}.`
      : 'Mark one in the file, with #region NAME and #endregion in comments.';
  const noun = mayBeDeclared ? 'declaration or section' : 'section';
  throw refuse(`${file.path} has no ${noun} "${name}"`, meant ? `Did you mean "${meant}"?` : others);
}

/**
 * Finds a file's marked sections. One that is never ended runs to the end of the file, and an unnamed end closes the
 * innermost.
 */
function sectionsIn(all: ExcerptLine[]): Map<string, LineRange> {
  const sections = new Map<string, LineRange>();
  const open: { name?: string; range: LineRange }[] = [];
  for (const line of all) {
    const mark = markOn(line);
    if (mark?.end) {
      const at = open.findLastIndex(({ name }) => mark.name === undefined || name === mark.name);
      for (const { range } of at < 0 ? [] : open.splice(at, 1)) range[1] = line.number;
    } else if (mark) {
      const range: LineRange = [line.number, undefined];
      open.push({ name: mark.name, range });
      if (mark.name && !sections.has(mark.name)) sections.set(mark.name, range);
    }
  }
  return sections;
}
