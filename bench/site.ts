import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { removeTree } from '../src/core/files.ts';
import { docproof, type Measurement, measure, median, megabytesIn, printTable } from './measure.ts';
import { benchRoot, type Contender, docusaurus, starlight } from './peers.ts';
import { hugo, zensical } from './python-peers.ts';
import { seededSite, writeSite } from './seeded-site.ts';

const peers: Record<string, (site: string[][]) => Contender> = { hugo, zensical, starlight, docusaurus };

function own(site: string[][], name = 'docproof'): Contender {
  const cwd = join(benchRoot, name);
  removeTree(cwd);
  const pageToEdit = writeSite(site, (version) => join(cwd, `content/v${version}`));
  return {
    name,
    cwd,
    command: [...docproof, 'build', '--no-playground', '--cache-dir', 'cache'],
    pageToEdit,
    caches: ['dist', 'cache'],
  };
}

function build({ command, cwd }: Contender): Promise<Measurement> {
  // What was written or deleted before is not to hold up this build's disk.
  execFileSync('sync');
  return measure(command, cwd);
}

function buildCold(contender: Contender): Promise<Measurement> {
  for (const path of contender.caches) removeTree(join(contender.cwd, path));
  return build(contender);
}

type Figures = [cold: number, edited: number, unchanged: number, megabytes: number];
const columns = ['cold (s)', 'after a one-page edit (s)', 'nothing changed (s)', 'peak memory (MB)'];

/** Medians for each contender. The rounds interleave them, so that a slow minute hurts all alike. */
async function race(contenders: Contender[], rounds: number): Promise<Figures[]> {
  const samples = contenders.map((): Figures[] => []);
  for (let round = 1; round <= rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      const cold = await buildCold(contender);
      appendFileSync(contender.pageToEdit, `\nAn edit in round ${round}.\n`);
      const [edited, unchanged] = [await build(contender), await build(contender)];
      const figures: Figures = [cold.seconds, edited.seconds, unchanged.seconds, cold.megabytes];
      console.error(`Round ${round}, ${contender.name}: ${figures.map((value) => value.toFixed(2)).join(' ')}`);
      samples[index]?.push(figures);
    }
  }
  return samples.map((all) => columns.map((_, at) => median(all.map((figures) => figures[at] as number))) as Figures);
}

/** docproof and its peers on one site. After the number of rounds, peers may be named. */
export async function benchSite([rounds = '3', ...named]: string[]): Promise<void> {
  const site = seededSite(100, 10);
  const chosen = Object.entries(peers).filter(([name]) => named.length === 0 || named.includes(name));
  const contenders = [own(site), ...chosen.map(([, peer]) => peer(site))];
  const [ours = [], ...theirs] = await race(contenders, Number(rounds));
  const ratios = chosen.map(([name], index) => {
    const figures = theirs[index] as Figures;
    // Hugo builds everything each time, so all three are set against its full build.
    const against = name === 'hugo' ? [...figures].fill(figures[0], 1, 3) : figures;
    return [`docproof ÷ ${name}`, ...ours.map((value, at) => value / (against[at] as number))];
  });
  printTable('100 pages in 10 versions', [
    ['', ...columns],
    ...contenders.map(({ name }, index) => [name, ...([ours, ...theirs][index] ?? [])]),
    ...ratios,
  ]);
}

export async function benchGrowth([rounds = '1']: string[]): Promise<void> {
  const sizes = [
    [100, 10],
    [1000, 10],
    [100, 100],
  ] as const;
  const contenders = sizes.map(([pages, versions]) =>
    own(seededSite(pages, versions), `${pages} pages, ${versions} versions`),
  );
  const all = await race(contenders, Number(rounds));
  const [smallest = 1] = all[0] ?? [];
  const rows = contenders.map(({ name, cwd }, index) => {
    const figures = all[index] as Figures;
    return [name, ...figures, megabytesIn(join(cwd, 'dist')), figures[0] / smallest, figures[1] / figures[0]];
  });
  printTable('Growth', [['', ...columns, 'output (MB)', 'cold ÷ the first', 'edit ÷ cold'], ...rows]);
}

const longPages: Record<string, [most: number, piece: (number: number) => string]> = {
  'items of one list': [48_000, (number) => `- item ${number}\n`],
  footnotes: [12_000, (number) => `text[^${number}]\n\n[^${number}]: note\n\n`],
  quotes: [24_000, (number) => `> quote ${number}\n\n`],
  'rows of one table': [48_000, (number) => `${number === 1 ? '| --- | --- |' : `| ${number} | text |`}\n`],
};

/** One page, at a quarter, a half and nearly all of the lines that are allowed. */
export async function benchLongPages(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [name, [most, piece]] of Object.entries(longPages)) {
    const seconds: number[] = [];
    for (const length of [most / 4, most / 2, most]) {
      const text = Array.from({ length }, (_, number) => piece(number)).join('');
      seconds.push((await buildCold(own([[text]]))).seconds);
    }
    rows.push([`${most} ${name}`, ...seconds, Number(seconds[2]) / Number(seconds[0])]);
  }
  printTable('A cold build of one long page', [
    ['', 'a quarter (s)', 'half (s)', 'all (s)', 'all ÷ a quarter'],
    ...rows,
  ]);
}
