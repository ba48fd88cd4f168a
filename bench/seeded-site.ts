import { join } from 'node:path';
import { writeWithFolders } from '../src/core/files.ts';

/** A small linear congruential generator: the same seed gives the same site on every machine. */
export function randomFrom(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

type Random = ReturnType<typeof randomFrom>;

const syllables = 'ba con de fil go han in ker lo mod ne or pa quest ru sli ter un val work'.split(' ');

function word(random: Random): string {
  // A few words are common and most are rare, as in real text.
  const rank = Math.floor(3000 ** (random(1000) / 1000));
  return [...rank.toString(20)].map((digit) => syllables[Number.parseInt(digit, 20)]).join('');
}

function sentence(random: Random): string {
  const words = Array.from({ length: 8 + random(10) }, () => word(random));
  words[3] = [`\`${words[3]}\``, `*${words[3]}*`, words[3], words[3]][random(4)] as string;
  return `${words.join(' ').replace(/^./, (letter) => letter.toUpperCase())}.`;
}

function paragraph(random: Random): string {
  return Array.from({ length: 6 + random(2) }, () => sentence(random)).join('\n');
}

function goBlock(random: Random): string {
  const [name, label] = [`${word(random)}Total`, word(random)];
  return `\`\`\`go
package main

import "fmt"

// ${name} adds up the first n multiples of ${random(90) + 2}.
func ${name}(n int) int {
\ttotal := 0
\tfor i := 0; i < n; i++ {
\t\ttotal += i * ${random(90) + 2}
\t}
\treturn total
}

func main() {
\tfmt.Println("${label}", ${name}(${random(100)}))
}
\`\`\``;
}

function blocksOfPage(random: Random, number: number, pages: number): string[] {
  const sections = Array.from({ length: 5 }, (_, index) => [
    `## ${word(random)} ${word(random)} ${index + 1}`,
    paragraph(random),
    goBlock(random),
    paragraph(random),
    index % 2 === 0
      ? Array.from({ length: 3 }, () => `- ${sentence(random)}`).join('\n')
      : `See [page](../page-${random(pages)}/).`,
  ]);
  return [`---\ntitle: Page ${number} ${word(random)}\n---`, ...sections.flat()];
}

/** The Markdown of each page, by version. Each version edits a tenth of the pages of the one before. */
export function seededSite(pages: number, versions: number): string[][] {
  const random = randomFrom(7);
  const current = Array.from({ length: pages }, (_, number) => blocksOfPage(random, number, pages));
  return Array.from({ length: versions }, (_, version) => {
    for (const [number, blocks] of current.entries()) {
      if (version === 0 || number % 10 !== version % 10) continue;
      const section = 2 + 5 * random(5);
      blocks[section] = blocks[section]?.replace(/^.*\n/, `${sentence(random)}\n`) as string;
      blocks[section + 1] = goBlock(random);
    }
    return current.map((blocks) => `${blocks.join('\n\n')}\n`);
  });
}

/** Writes a site, and gives the path of one page of its newest version. */
export function writeSite(site: string[][], folderOf: (version: number) => string): string {
  for (const [version, pages] of site.entries()) {
    for (const [number, text] of pages.entries()) {
      writeWithFolders(join(folderOf(version + 1), `page-${number}.md`), text);
    }
  }
  return join(folderOf(site.length), 'page-0.md');
}
