import { posix } from 'node:path';
import type { Element, Root } from 'hast';
import { highlightBlock } from '../../../plugins/rehype-highlight.ts';
import { type Range, wrapText } from '../../../plugins/wrap-text.ts';
import { element, elementsIn, textNode } from '../../core/tree.ts';
import type { Example, TranscriptExample } from '../../examples/types.ts';
import type { Page } from '../../page/types.ts';
import { blockIndexOf, visibleTree } from '../../page/visible.ts';

/** A copy of what readers see of a page, with code coloured and commands set apart from their output. */
export function highlightedTree(page: Page, examples: Example[]): Root {
  const tree = visibleTree(page);
  const isAboutGo = examples.some((example) => example.kind === 'go');
  for (const pre of elementsIn(tree).filter(({ tagName }) => tagName === 'pre')) {
    const example = examples[blockIndexOf(pre) ?? -1];
    if (example?.kind === 'transcript') markTranscript(pre, example);
    else highlightBlock(pre, example && guessLanguage(example, isAboutGo));
  }
  return tree;
}

function guessLanguage(example: Example, isAboutGo: boolean): string | undefined {
  if (example.kind === 'file') return posix.extname(example.path).slice(1);
  if (example.kind !== 'other') return 'go';
  const hasGoKeyword = /^\s*(break|case|continue|fallthrough|goto|return|struct|interface|map\[|chan |\[\d*\]\w)/m.test(
    example.block.text,
  );
  return isAboutGo && hasGoKeyword && !example.block.text.includes('$ ') ? 'go' : undefined;
}

function markTranscript(pre: Element, { block, steps }: TranscriptExample): void {
  const promptLengths = new Map(
    steps.flatMap((step) => step.promptLengths.map((length, index) => [step.start + index, length])),
  );
  const span = (start: number, end: number, name: string): Range => ({
    start,
    end,
    wrap: (text) => element('span', { className: [name] }, [textNode(text)]),
  });
  let start = 0;
  const ranges = block.text.split('\n').flatMap((line, index) => {
    const prompt = promptLengths.get(index);
    const [from, to] = [start, start + line.length];
    start = to + 1;
    return prompt === undefined
      ? [span(from, to, 'output')]
      : [span(from, from + prompt, 'prompt'), span(from + prompt, to, 'command')];
  });
  wrapText(pre, ranges);
}
