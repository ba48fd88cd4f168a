import { diffArrays } from 'diff';
import { blockTags } from '../../src/diff/read/markup.ts';

/** The text of a tree without the parts that have one of the marks, with a line break around each block. */
export function textWithout(node, marks = []) {
  if (node.type === 'text') return node.value;
  if (!node.children || marks.includes(node.properties?.dataDiff) || /^(script|style)$/.test(node.tagName)) return '';
  const text = node.children.map((child) => textWithout(child, marks)).join('');
  return blockTags.has(node.tagName) || node.tagName === 'br' ? `\n${text}\n` : text;
}

export const wordsOf = (text) => text.split(/[ \t\n]+/).filter(Boolean);

export const wordsOfPage = ({ title = '', subtitle = '', tree }) =>
  wordsOf(`${title}\n${subtitle}\n${textWithout(tree)}`);

/** The outermost elements that have a mark. */
export function marked(node, mark) {
  if (node.properties?.dataDiff === mark) return [node];
  return (node.children ?? []).flatMap((child) => marked(child, mark));
}

export const markedText = (tree, mark) =>
  marked(tree, mark).map((node) => wordsOf(textWithout(node, ['note'])).join(' '));

/** Both readings of a marked tree, beside what they should be. After a move the old one is compared in any order. */
export function reconstruct(before, after, tree) {
  const inOrder = (words) => (marked(tree, 'moved').length > 0 ? words.toSorted() : words).join(' ');
  return {
    actual: [
      inOrder(wordsOf(textWithout(tree, ['added', 'note']))),
      wordsOf(textWithout(tree, ['removed', 'note'])).join(' '),
    ],
    expected: [inOrder(wordsOfPage(before)), wordsOfPage(after).join(' ')],
  };
}

/** How much a diff marks, in characters other than blanks and in separate marks, beside a minimal word diff. */
export function noiseOf(before, after, tree) {
  const sizeOf = (texts) => ({ characters: texts.join('').replaceAll(' ', '').length, runs: texts.length });
  const minimal = diffArrays(wordsOfPage(before), wordsOfPage(after)).filter((part) => part.added || part.removed);
  return {
    ours: sizeOf([...markedText(tree, 'added'), ...markedText(tree, 'removed')]),
    minimal: sizeOf(minimal.map((part) => part.value.join(''))),
  };
}
