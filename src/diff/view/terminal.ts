import { groupBy } from '../../core/collections.ts';
import type { Colors } from '../../core/colors.ts';
import { showControls } from '../../core/text.ts';
import type { Change, PageDiff, Piece } from '../types.ts';
import { describeSize } from './render-view.ts';

/** What is kept on each side of a change: about a line of prose, and of code as much as `git diff` keeps. */
const context = { words: 10, lines: 3 };
/** An ellipsis in place of this many words or lines would save nothing. */
const mostNotWorthCutting = 2;

/** Returns a change's pieces with long unchanged stretches replaced by an ellipsis. */
export function abridge({ pieces, isCode }: Change): Piece[] {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (last?.type === piece.type) last.text += piece.text;
    else joined.push({ ...piece });
  }
  return joined.map((piece, index) => {
    const units = piece.text.split(isCode ? /(?<=\n)/ : /(?<=\s)/);
    const keep = isCode ? context.lines : context.words;
    const [head, tail] = [index > 0 || joined.length === 1 ? keep : 0, index < joined.length - 1 ? keep : 0];
    if (piece.type !== 'same' || units.length <= head + tail + mostNotWorthCutting) return piece;
    return {
      type: 'same',
      text: [...units.slice(0, head), isCode ? '…\n' : '… ', ...units.slice(units.length - tail)].join(''),
    };
  });
}

/** Colours a piece for a terminal. Without colour it writes `[-removed-]` and `{+added+}`, as git does. */
export function paintPiece({ type, text }: Piece, colors: Colors): string {
  const perLine = (mark: (line: string) => string): string => showControls(text).replace(/[^\n]+/g, mark);
  if (type === 'same') return showControls(text);
  if (!colors.isColorSupported) return perLine((line) => (type === 'added' ? `{+${line}+}` : `[-${line}-]`));
  return perLine((line) =>
    type === 'added' ? colors.green(colors.underline(line)) : colors.red(colors.strikethrough(line)),
  );
}

/** Formats a page's diff for a terminal, word by word. */
export function terminalView(diff: PageDiff, colors: Colors): string {
  const describe = (change: Change): string => {
    const body = abridge(change)
      .map((piece) => paintPiece(piece, colors))
      .join('')
      .trimEnd();
    const notes = change.details.map((detail, index) =>
      colors.yellow(showControls(change.type === 'moved' && index === 0 ? `moved ${detail}` : detail)),
    );
    return [...notes, body].join('\n').replace(/^/gm, change.isCode ? '      ' : '  ');
  };
  const sections = [...groupBy(diff.changes, ({ anchor }) => anchor).values()].map(
    (changes) =>
      `${colors.bold(colors.cyan(`§ ${showControls(changes[0]?.section || 'Opening')}`))}\n\n${changes.map(describe).join('\n\n')}\n\n`,
  );
  return `${sections.join('')}${describeSize({ ...diff, changes: diff.changes.length })}.\n`;
}
