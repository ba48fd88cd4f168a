import type { Edit } from '../../core/diagnostic.ts';
import { columnAt, editWithin, type SourceLine, splitSource } from '../../core/edits.ts';
import { escapeHtml } from '../../core/text.ts';
import { type Decoded, encode } from '../../page/decode.ts';
import type { Block, Page } from '../../page/types.ts';
import type { LineEdits } from './line-edits.ts';

/** A fence in Windows-1252 has no way to spell other characters, so a wildcard stands for them. */
export function fitEncoding(edits: LineEdits, block: Block, encoding: Decoded['encoding']): LineEdits {
  if (block.syntax === 'html') return edits;
  const fit = (line: string): string =>
    line.replace(/[^ -~\t]/gu, (character) => (encode({ text: character, encoding }) ? character : '[..]'));
  return new Map([...edits].map(([index, { keep, inserted }]) => [index, { keep, inserted: inserted.map(fit) }]));
}

/** Turns edits of whole lines into edits of a file's text. `first` is the line from which they count, from 0. */
export function editsOfLines(text: string, first: number, edits: LineEdits): Edit[] {
  const lines = splitSource(text);
  return [...edits].flatMap(([index, { keep, inserted }]): Edit | Edit[] => {
    const [line, own] = [first + index + 1, lines[first + index]?.text];
    if (own === undefined) return [];
    const end = columnAt(own, own.length);
    if (keep) return { line, column: end, endLine: line, endColumn: end, text: ['', ...inserted].join('\n') };
    if (inserted.length === 0) return { line, column: 1, endLine: line + 1, endColumn: 1, text: '' };
    return { line, column: 1, endLine: line, endColumn: end, text: inserted.join('\n') };
  });
}

/** Turns edits of a block's text into edits of its page's file, with the margins and escapes that the file needs. */
export function editsInBlock(
  text: string,
  page: Page,
  block: Block,
  edits: LineEdits,
  encoding: Decoded['encoding'],
): Edit[] {
  const [lines, textLines] = [splitSource(text), block.text.split('\n')];
  const margin = page.format === 'markdown' ? marginOf(lines, block, textLines) : '';
  const spell = (text: string): string => {
    const asEntity = (character: string): string =>
      encode({ text: character, encoding }) ? character : `&#${character.codePointAt(0)};`;
    const escaped =
      block.syntax === 'html'
        ? escapeHtml(text)
            .replaceAll('&quot;', '"')
            .replace(/[^ -~\t]/gu, asEntity)
        : text;
    const line = page.header.template ? escaped.replace(/\{{2,}/g, '{{"$&"}}') : escaped;
    return line === '' ? margin.trimEnd() : margin + line;
  };
  const inFile: LineEdits = new Map();
  for (const [index, { keep, inserted }] of edits) {
    const line = lines[block.textLine - 1 + index]?.text ?? '';
    // The tags that close a block of HTML may stand on its last line, and have to stay at its end.
    const closes =
      block.syntax === 'html' && index === textLines.length - 1 ? line.search(/(<\/code\s*>)?<\/pre\b/i) : -1;
    const texts = [...(keep && closes >= 0 ? [line.slice(0, closes)] : []), ...inserted.map(spell)];
    if (closes >= 0) texts.push((texts.pop() ?? margin) + line.slice(closes));
    inFile.set(index, { keep: keep && closes < 0, inserted: texts });
  }
  const fences = block.syntax === 'fence' ? longerFences(lines, block, textLines.length, edits) : [];
  return [...fences, ...editsOfLines(text, block.textLine - 1, inFile)];
}

/** What lists and quotes put before each line of a Markdown block. */
function marginOf(lines: SourceLine[], block: Block, textLines: string[]): string {
  const index = textLines.findIndex((line) => /^\S/.test(line));
  const source = lines[block.textLine - 1 + Math.max(0, index)]?.text ?? '';
  const lead = /^\ufeff?((?:[ \t>]|[-+*] |\d+[.)] )*)/.exec(source)?.[1] ?? '';
  const own = index < 0 ? (/^\s*/.exec(block.text)?.[0].length ?? 0) : 0;
  return lead.slice(0, lead.length - own).replace(/[^\s>]/g, ' ');
}

/** If the new output has a line that would close the block, its fences are made longer than that line. */
function longerFences(lines: SourceLine[], block: Block, length: number, edits: LineEdits): Edit[] {
  const fence = /`{3,}|~{3,}/.exec(lines[block.line - 1]?.text ?? '')?.[0] ?? '```';
  const runs = [...edits.values()].flatMap(({ inserted }) =>
    inserted.map((text) => /^\s*(`+|~+)\s*$/.exec(text)?.[1] ?? ''),
  );
  const longest = Math.max(0, ...runs.filter((run) => run[0] === fence[0]).map((run) => run.length));
  return (longest < fence.length ? [] : [block.line, block.textLine + length]).flatMap((line) => {
    const text = lines[line - 1]?.text ?? '';
    const found = /`{3,}|~{3,}/.exec(text);
    return found ? editWithin(text, line, found.index, found[0], fence.charAt(0).repeat(longest + 1)) : [];
  });
}
