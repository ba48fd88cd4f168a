import { type Budget, stepsPerComparison } from '../budget.ts';
import { asSeen } from '../read/invisible.ts';
import { isBlank, tokensOfText } from '../read/tokens.ts';
import { bagOf, likeness, sharedWeight } from './similarity.ts';
import { bestAlignment, commonSubsequence, gapsAround } from './subsequence.ts';

/** Text that stays, then text that goes, then text that comes. A list of these spells both versions. */
export interface Edit {
  same: string;
  removed: string;
  added: string;
}

function append(edits: Edit[], same: string, removed: string, added: string): void {
  const last = edits.at(-1);
  if (!last || (same && (last.removed || last.added))) edits.push({ same, removed, added });
  else edits[edits.length - 1] = { same: last.same + same, removed: last.removed + removed, added: last.added + added };
}

/** Compares by words, and merges edits that are separated only by a word or two. */
export function wordEdits(old: string[], now: string[], budget: Budget): Edit[] {
  const positionsOfWords = (tokens: string[]): number[] => {
    const positions: number[] = [];
    tokens.forEach((token, index) => void (isBlank(token) || positions.push(index)));
    return positions;
  };
  const [oldWords, newWords] = [positionsOfWords(old), positionsOfWords(now)];
  const pairs = commonSubsequence(
    oldWords.map((index) => old[index] as string),
    newWords.map((index) => now[index] as string),
    budget,
  );
  const edits: Edit[] = [];
  let [left, right] = [0, 0];
  const advanceTo = (oldEnd: number, newEnd: number): void => {
    // Blanks that both sides have at either end of the gap are no part of the edit.
    for (; left < oldEnd && right < newEnd && old[left] === now[right]; right++) {
      append(edits, old[left++] as string, '', '');
    }
    const trailing = left < oldEnd && right < newEnd && old[oldEnd - 1] === now[newEnd - 1] ? 1 : 0;
    if (left < oldEnd || right < newEnd) {
      append(edits, '', old.slice(left, oldEnd - trailing).join(''), now.slice(right, newEnd - trailing).join(''));
    }
    if (trailing) append(edits, old[oldEnd - 1] as string, '', '');
    [left, right] = [oldEnd, newEnd];
  };
  for (const [oldWord, newWord] of pairs) {
    advanceTo(oldWords[oldWord] as number, newWords[newWord] as number);
    append(edits, old[left++] as string, '', '');
    right++;
  }
  advanceTo(old.length, now.length);
  return keepFullStops(mergeNearbyEdits(edits));
}

/** A sentence that comes or goes takes its own full stop with it, not that of the sentence before. */
function keepFullStops(edits: Edit[]): Edit[] {
  edits.forEach((edit, index) => {
    const next = edits[index + 1];
    const part = edit.removed ? 'removed' : 'added';
    const stop = /^[.!?。]/.exec(edit[part])?.[0];
    if (!stop || (edit.removed && edit.added) || !next?.same.startsWith(stop)) return;
    edit.same += stop;
    edit[part] = edit[part].slice(1) + stop;
    next.same = next.same.slice(1);
  });
  return edits;
}

/**
 * The longest unchanged text, such as "of the", that is merged into the edits around it, since it would only break up
 * the reading.
 */
const longestMergedText = 9;
/** A Chinese or Japanese character says about as much as four letters. */
const ideographWidth = 4;

function mergeNearbyEdits(edits: Edit[]): Edit[] {
  const sizeOf = ({ removed, added }: Edit): number => Math.max(widthOf(removed), widthOf(added));
  const merged: Edit[] = [];
  for (let edit of edits) {
    for (let last = merged.at(-1); last && sizeOf(edit) > 0; last = merged.at(-1)) {
      const between = widthOf(edit.same.trim());
      if (between > Math.min(longestMergedText, sizeOf(last), sizeOf(edit))) break;
      edit = {
        same: last.same,
        removed: last.removed + edit.same + edit.removed,
        added: last.added + edit.same + edit.added,
      };
      merged.pop();
    }
    merged.push(edit);
  }
  return merged;
}

/** Returns a text's width in letters. A text far too long to be merged is not scanned for ideographs. */
function widthOf(text: string): number {
  if (text.length > 2 * longestMergedText) return text.length;
  return text.length + (ideographWidth - 1) * (text.match(/[\u3040-\u9fff]/g)?.length ?? 0);
}

/** How much of the text the edits leave unmarked, from 0 to 1. Unlike a bag's likeness, it heeds order. */
export function keptShare(edits: Edit[]): number {
  const total = (part: keyof Edit): number => edits.reduce((length, edit) => length + edit[part].trim().length, 0);
  return likeness(total('same'), total('same') + total('removed'), total('same') + total('added'));
}

/** Whole lines that stay, go or come, or one line that was edited. */
export type LineEdit = { type: 'same' | 'removed' | 'added'; text: string } | { type: 'edited'; edits: Edit[] };

/** Compares by lines, and by words within a line that is still recognisable. Both texts end in a line break. */
export function lineEdits(oldText: string, newText: string, budget: Budget): LineEdit[] {
  const [old = [], now = []] = [oldText, newText].map((text) => text.match(/[^\n]*\n/g) ?? []);
  const result: LineEdit[] = [];
  const addAll = (type: 'removed' | 'added', lines: string[]): void => {
    for (const text of lines) result.push({ type, text });
  };
  // Blank lines would anchor the comparison in the wrong places; they find their partners in the gaps.
  const withoutBlanks = (lines: string[], side: string): string[] => lines.map((line) => (line === '\n' ? side : line));
  for (const gap of gapsAround(
    commonSubsequence(withoutBlanks(old, '-'), withoutBlanks(now, '+'), budget),
    old.length,
    now.length,
  )) {
    const [gone, come] = [old.slice(...gap.old), now.slice(...gap.now)];
    for (const inner of gapsAround(pairLines(gone, come, budget), gone.length, come.length)) {
      addAll('removed', gone.slice(...inner.old));
      addAll('added', come.slice(...inner.now));
      if (!inner.next) continue;
      const [before = '', after = ''] = [gone[inner.next[0]], come[inner.next[1]]];
      if (before === after) result.push({ type: 'same', text: after });
      else result.push({ type: 'edited', edits: wordEdits(tokensOfText(before), tokensOfText(after), budget) });
    }
    if (gap.next) result.push({ type: 'same', text: now[gap.next[1]] as string });
  }
  return result;
}

/** Lines of code share much by chance, so over half must stay for one to read as an edit of another. */
const leastLineLikeness = 0.6;
/** Two blank lines pair, but never at the cost of lines that share a token, which weighs at least 1. */
const blankLinesScore = 0.5;

function pairLines(old: string[], now: string[], budget: Budget): ReturnType<typeof bestAlignment> {
  if (old.length === 0 || now.length === 0) return [];
  if (!budget.afford(old.length * now.length * stepsPerComparison)) return commonSubsequence(old, now, budget);
  const [oldBags = [], newBags = []] = [old, now].map((lines) =>
    lines.map((line) => bagOf(tokensOfText(asSeen(line)))),
  );
  return bestAlignment(old.length, now.length, (left, right) => {
    const [a, b] = [oldBags[left], newBags[right]];
    if (!a || !b || a.weight + b.weight === 0) return blankLinesScore;
    const shared = sharedWeight(a, b);
    return likeness(shared, a.weight, b.weight) >= leastLineLikeness ? shared : 0;
  });
}
