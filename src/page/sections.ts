import type { Nodes, Root, RootContent } from 'mdast';
import { countLineBreaks } from '../core/text.ts';

const sectionStart = /(?<=\n\n)(?=#{1,6} )/;
/** Definitions and footnotes change how the rest of a page reads. */
const reachesFar = /\]:/;
/** Limits the memo of sections. It can be small, because a page's revisions are parsed one after another. */
const mostCharacters = 200_000;

/**
 * Parses Markdown section by section, and each distinct section once: a page's versions share most of theirs.
 * Starting the parser costs as much as `leastAverage` characters, so a page of shorter sections is parsed whole.
 * The result is that of `parse` on the whole, for CommonMark and GitHub's extensions.
 * A cold build of 1,000 pages takes 6% longer without it.
 */
export function inSections(parse: (text: string) => Root, leastAverage = 300): (text: string) => Root {
  const known = new Map<string, Root>();
  let characters = 0;
  return (text) => {
    const sections = reachesFar.test(text) || /[\r\ufeff]/.test(text) ? [text] : text.split(sectionStart);
    if (sections.length === 1 || text.length > mostCharacters || text.length < leastAverage * sections.length)
      return parse(text);
    if (characters > mostCharacters) {
      known.clear();
      characters = 0;
    }
    const children: RootContent[] = [];
    let [lines, offset] = [0, 0];
    let end = { line: 1, column: 1, offset: 0 };
    for (let [first, taken] = [0, 1]; first < sections.length; ) {
      const section = sections.slice(first, first + taken).join('');
      let tree = known.get(section);
      if (!tree) {
        tree = parse(section);
        known.set(section, tree);
        characters += section.length;
      }
      // If the section ends inside a fence, the "heading" after it is really code, so more sections are taken.
      if (first + taken < sections.length && endsOpen(tree, section)) {
        taken *= 2;
        continue;
      }
      const part = moved(tree, lines, offset);
      for (const child of part.children) children.push(child);
      end = part.position?.end as typeof end;
      lines += countLineBreaks(section);
      offset += section.length;
      [first, taken] = [first + taken, 1];
    }
    return { type: 'root', children, position: { start: { line: 1, column: 1, offset: 0 }, end } };
  };
}

/** Whether the last block has taken in the blank line after it, as an unclosed fence or comment does. */
function endsOpen({ children }: Root, section: string): boolean {
  return (children.at(-1)?.position?.end.offset ?? 0) > section.length - 2;
}

/** Returns a copy of a node whose positions are shifted down the page. */
function moved<T extends Nodes>(node: T, lines: number, characters: number): T {
  const copy = { ...node };
  if (node.position) {
    const { start, end } = node.position;
    copy.position = {
      start: { line: start.line + lines, column: start.column, offset: (start.offset ?? 0) + characters },
      end: { line: end.line + lines, column: end.column, offset: (end.offset ?? 0) + characters },
    };
  }
  if ('children' in copy) copy.children = copy.children.map((child) => moved(child, lines, characters)) as never;
  return copy;
}
