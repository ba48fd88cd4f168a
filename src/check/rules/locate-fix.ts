import { parseFragment } from 'parse5';
import { getOrAdd, isDefined } from '../../core/collections.ts';
import type { Edit } from '../../core/diagnostic.ts';
import { columnAt, indexAt } from '../../core/edits.ts';
import { escapeHtml, escapeRegExp } from '../../core/text.ts';
import type { SourceFile } from '../../load/files/source-file.ts';
import { decode } from '../../page/decode.ts';
import type { Block, ProseMention } from '../../page/types.ts';
import { isBorrowed } from '../../page/visible.ts';

// A rule writes its fix for the text of a block or a mention. This finds the same position in the page's file, behind
// margins and markup. Where that is not certain, the diagnostic gets no fix.

const known = new WeakMap<SourceFile, string[]>();

/** The lines of a page's file. A page that is read from git has no file, and so gets no fix. */
function linesOf(source: SourceFile): string[] {
  return getOrAdd(known, source, () =>
    source.diskPath ? decode(source.read(), source.label, source.encoding).split('\n') : [],
  );
}

/** What a line of HTML shows, with the span in the line of each of its units. */
function shownIn(html: string): { text: string; spans: [number, number][] } {
  const shown = { text: '', spans: [] as [number, number][] };
  for (const { 0: token, index } of html.matchAll(/<\/?[a-z][^<>]*>|&#?\w+;|./gis)) {
    const [node] = token.length > 1 && token.startsWith('&') ? parseFragment(token).childNodes : [];
    const text = node && 'value' in node ? node.value : token.length > 1 ? '' : token;
    shown.text += text;
    shown.spans.push(...Array.from({ length: text.length }, (): [number, number] => [index, index + token.length]));
  }
  return shown;
}

/** The index in a file's line of an index in the text that it holds. `side` says which character it is to touch. */
type Mapping = (index: number, side: 'start' | 'end') => number;

function mappingOf(line: string, text: string, isHtml: boolean, from?: number): Mapping | undefined {
  const [indent, own] = [text.length - text.trimStart().length, text.trim()];
  const shown = isHtml ? shownIn(line) : undefined;
  const whole = shown?.text ?? line;
  const start =
    own === ''
      ? whole.length
      : from !== undefined && whole.includes(own, from)
        ? whole.indexOf(own, from)
        : whole.lastIndexOf(own);
  if (start < 0) return undefined;
  return (index, side) => {
    const at = Math.min(whole.length, start + Math.max(0, index - indent));
    if (!shown) return at;
    return (side === 'start' && index < indent + own.length ? shown.spans[at]?.[0] : shown.spans[at - 1]?.[1]) ?? 0;
  };
}

const asHtml = (text: string): string => escapeHtml(text).replaceAll('&quot;', '"');

function allOrNone(edits: (Edit | undefined)[]): Edit[] | undefined {
  return edits.length > 0 && edits.every(isDefined) ? edits : undefined;
}

export function fixInBlock(source: SourceFile, block: Block, edits: Edit[]): Edit[] | undefined {
  const [lines, texts, isHtml] = [linesOf(source), block.text.split('\n'), block.syntax === 'html'];
  const place = (line: number, column: number, side: 'start' | 'end'): number | undefined => {
    const [own, text] = [lines[block.textLine + line - 2], texts[line - 1]];
    return own === undefined || text === undefined
      ? undefined
      : mappingOf(own, text, isHtml)?.(indexAt(text, column), side);
  };
  /** What lists, quotes and comment marks put before each line. */
  const marginAt = (line: number): string => {
    const [own = '', text = ''] = [lines[block.textLine + line - 2], texts[line - 1]];
    const lead = /^(?:[ \t>]|\/\/)*/.exec(own)?.[0] ?? '';
    const indent = /^\s*/.exec(text)?.[0] ?? '';
    return lead.endsWith(indent) ? lead.slice(0, lead.length - indent.length) : lead;
  };
  const fix = edits.map(({ line, column, endLine, endColumn, text }): Edit | undefined => {
    const start = place(line, column, 'start');
    const end = line === endLine && column === endColumn ? start : place(endLine, endColumn, 'end');
    if (start === undefined || end === undefined || isBorrowed(block) || block.edits) return undefined;
    const [first, last] = [block.textLine + line - 1, block.textLine + endLine - 1];
    const covered = lines.slice(first - 1, last).join('\n');
    if (isHtml && covered.slice(start, covered.length - (lines[last - 1]?.length ?? 0) + end).includes('<'))
      return undefined;
    const margin = marginAt(line);
    const spelt = (isHtml ? asHtml(text) : text).replace(
      /\n(?=(\n)?)/g,
      (_, isBlank) => `\n${isBlank ? margin.trimEnd() : margin}`,
    );
    return {
      line: first,
      column: columnAt(lines[first - 1] ?? '', start),
      endLine: last,
      endColumn: columnAt(lines[last - 1] ?? '', end),
      text: spelt,
    };
  });
  return allOrNone(fix);
}

/** The address of a link may be given in a definition, anywhere in the file. */
function fixInLink(
  lines: string[],
  { line, text }: ProseMention,
  { column, endColumn, text: meant }: Edit,
): Edit | undefined {
  const [path = '', anchor] = text.split('#');
  const ending = anchor === undefined ? '' : `#${escapeRegExp(anchor)}`;
  const address = new RegExp(
    `(?<=(?:pkg\\.go\\.dev|godoc\\.org)/)${escapeRegExp(path)}/?(?:\\?(?!status)[\\w=&.-]*)?${ending}(?![\\w/#?-]|\\.\\w)`,
  );
  const at = [line - 1, ...lines.keys()].find(
    (index) => address.test(lines[index] ?? '') && (index === line - 1 || /^\s*\[.*\]:/.test(lines[index] ?? '')),
  );
  const own = lines[at ?? -1] ?? '';
  const found = address.exec(own);
  if (at === undefined || !found) return undefined;
  const start = columnAt(own, found.index + (column > path.length ? found[0].length - text.length : 0)) - 1;
  return { line: at + 1, column: start + column, endLine: at + 1, endColumn: start + endColumn, text: meant };
}

export function fixInProse(source: SourceFile, mention: ProseMention, edits: Edit[]): Edit[] | undefined {
  const { line, column, text, kind } = mention;
  const lines = linesOf(source);
  if (kind === 'url') return allOrNone(edits.map((edit) => fixInLink(lines, mention, edit)));
  const own = lines[line - 1] ?? '';
  // Links depend on the words of a heading, and on the label of a definition.
  const label = new RegExp(`^\\s*\\[\`?${escapeRegExp(text)}\`?\\]:`);
  const isHeading = /^[\s>]*#{1,6} |<h[1-6]\b/.test(own) || /^ {0,3}(=+|-{2,})\s*$/.test(lines[line] ?? '');
  if (isHeading || (own.replaceAll('`', '').includes(`[${text}]`) && lines.some((each) => label.test(each))))
    return undefined;
  const isPlain = own.includes(text);
  const mapping = text.includes('\n') ? undefined : mappingOf(own, text, !isPlain, isPlain ? column - 1 : undefined);
  return allOrNone(
    edits.map((edit) => {
      const [start, end] = [
        mapping?.(indexAt(text, edit.column), 'start'),
        mapping?.(indexAt(text, edit.endColumn), 'end'),
      ];
      if (start === undefined || end === undefined || own.slice(start, end).includes('<')) return undefined;
      return {
        line,
        column: columnAt(own, start),
        endLine: line,
        endColumn: columnAt(own, Math.max(start, end)),
        text: edit.text,
      };
    }),
  );
}
