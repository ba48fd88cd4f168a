import { commandsOf } from '../../select/plan-site.ts';
import type { Session } from './session.ts';

/** The ordinary words in a text, without paths, hashes, escapes and dates. */
function wordsIn(text: string): string[] {
  return text.match(/(?<![\w/\\.-])[A-Za-z]{3,}(?![\w/\\-]|\.\w)/g) ?? [];
}

/**
 * Output may vary and still be limited to the words of the page's own code. A word that the page shows, and that is in
 * neither that code nor any run, is then one that no run could print.
 */
export function inventedWord(
  shown: string[],
  samples: string[][],
  { files, scenario, guessedCode }: Session,
): string | undefined {
  const texts = [...files.all().map(({ text }) => text), ...guessedCode.map(({ code }) => code)];
  const source = [...texts, ...commandsOf(scenario).flat()].join('\n');
  const own = new Set(source.toLowerCase().match(/[a-z]+/g));
  const isInCode = (word: string): boolean => own.has(word.toLowerCase()) || source.includes(word);
  const [page, printed] = [shown, samples.flat()].map((lines) => new Set(wordsIn(lines.join('\n')))) as [
    Set<string>,
    Set<string>,
  ];
  const invented = [...page].filter((word) => !isInCode(word) && !printed.has(word));
  const unshown = [...printed].filter((word) => !isInCode(word) && !page.has(word));
  // If the program prints words that are not in its code, such as a month or a host, the reader may see other ones.
  return files.all().length > 0 && unshown.length === 0 ? invented[0] : undefined;
}
