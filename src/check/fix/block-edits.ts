import type { SourceLine } from '../../core/edits.ts';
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

/** Applies edits of a block's text to its lines in the file. Every other byte stays. */
export function rewriteBlock(
  lines: SourceLine[],
  page: Page,
  block: Block,
  edits: LineEdits,
  encoding: Decoded['encoding'],
): void {
  const textLines = block.text.split('\n');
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
  if (block.syntax === 'fence') lengthenFence(lines, block, textLines.length, edits);

  const usualEnding = lines[0]?.ending || '\n';
  for (const [index, { keep, inserted }] of [...edits].sort(([a], [b]) => b - a)) {
    const at = block.textLine - 1 + index;
    const line = lines[at];
    if (!line) continue;
    const closes =
      block.syntax === 'html' && index === textLines.length - 1 ? line.text.search(/(<\/code\s*>)?<\/pre\b/i) : -1;
    const [own, tail] = closes < 0 ? [line.text, ''] : [line.text.slice(0, closes), line.text.slice(closes)];
    const texts = [...(keep ? [own] : []), ...inserted.map(spell)];
    if (tail) texts.push((texts.pop() ?? margin) + tail);
    const endingFor = (position: number): string =>
      position === texts.length - 1 ? line.ending : line.ending || usualEnding;
    lines.splice(at, 1, ...texts.map((text, position) => ({ text, ending: endingFor(position) })));
  }
}

/** What lists and quotes put before each line of a Markdown block. */
function marginOf(lines: SourceLine[], block: Block, textLines: string[]): string {
  const index = textLines.findIndex((line) => /^\S/.test(line));
  const source = lines[block.textLine - 1 + Math.max(0, index)]?.text ?? '';
  const lead = /^\ufeff?((?:[ \t>]|[-+*] |\d+[.)] )*)/.exec(source)?.[1] ?? '';
  const own = index < 0 ? (/^\s*/.exec(block.text)?.[0].length ?? 0) : 0;
  return lead.slice(0, lead.length - own).replace(/[^\s>]/g, ' ');
}

function lengthenFence(lines: SourceLine[], block: Block, length: number, edits: LineEdits): void {
  const fences = [lines[block.line - 1], lines[block.textLine - 1 + length]];
  const fence = /`{3,}|~{3,}/.exec(fences[0]?.text ?? '')?.[0] ?? '```';
  const runs = [...edits.values()].flatMap(({ inserted }) =>
    inserted.map((text) => /^\s*(`+|~+)\s*$/.exec(text)?.[1] ?? ''),
  );
  const longest = Math.max(0, ...runs.filter((run) => run[0] === fence[0]).map((run) => run.length));
  if (longest < fence.length) return;
  for (const line of fences) {
    if (line) line.text = line.text.replace(/`{3,}|~{3,}/, fence.charAt(0).repeat(longest + 1));
  }
}
