import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDefined } from '../src/core/collections.ts';
import { removeTree } from '../src/core/files.ts';
import { docproof, type Measurement, measure, median, megabytesIn, printTable } from './measure.ts';
import { benchRoot, type Contender, docusaurus, hugo, starlight } from './peers.ts';
import { seededSite, writeSite } from './seeded-site.ts';

function own(site: string[][]): Contender {
  const cwd = join(benchRoot, 'docproof');
  removeTree(cwd);
  const pageToEdit = writeSite(site, (version) => join(cwd, `content/v${version}`));
  return {
    name: 'docproof',
    cwd,
    command: [...docproof, 'build', '--no-playground', '--cache-dir', 'cache'],
    pageToEdit,
    caches: ['dist', 'cache'],
  };
}

function buildCold({ cwd, command, caches }: Contender): Promise<Measurement> {
  for (const path of caches) removeTree(join(cwd, path));
  return measure(command, cwd);
}

/** docproof and its peers on one site. The rounds interleave them, so that a slow minute hurts all alike. */
export async function benchSite([rounds = '3']: string[]): Promise<void> {
  const site = seededSite(100, 10);
  const contenders = [own(site), starlight(site), docusaurus(site), hugo(site)].filter(isDefined);
  const samples = contenders.map(() => ({ cold: [] as Measurement[], edited: [] as Measurement[] }));
  for (let round = 1; round <= Number(rounds); round++) {
    for (const [index, contender] of contenders.entries()) {
      console.error(`Round ${round}: ${contender.name}`);
      samples[index]?.cold.push(await buildCold(contender));
      appendFileSync(contender.pageToEdit, `\nAn edit in round ${round}.\n`);
      samples[index]?.edited.push(await measure(contender.command, contender.cwd));
    }
  }
  const figures = samples.map(({ cold, edited }) => [
    median(cold.map(({ seconds }) => seconds)),
    median(edited.map(({ seconds }) => seconds)),
    median(cold.map(({ megabytes }) => megabytes)),
  ]);
  const [ours = [], theirs = []] = figures;
  printTable('100 pages in 10 versions', [
    ['', 'cold (s)', 'after a one-page edit (s)', 'peak memory (MB)'],
    ...contenders.map(({ name }, index) => [name, ...(figures[index] ?? [])]),
    ['docproof ÷ Starlight', ...ours.map((value, index) => value / (theirs[index] as number))],
  ]);
}

export async function benchGrowth(): Promise<void> {
  const rows: number[][] = [];
  for (const [pages = 0, versions = 0] of [
    [100, 10],
    [1000, 10],
    [100, 100],
  ]) {
    const contender = own(seededSite(pages, versions));
    const { seconds, megabytes } = await buildCold(contender);
    const output = megabytesIn(join(contender.cwd, 'dist'));
    const [, , firstSeconds = seconds, , firstOutput = output] = rows[0] ?? [];
    rows.push([pages, versions, seconds, seconds / firstSeconds, output, output / firstOutput, megabytes]);
  }
  printTable('Growth of a cold build', [
    ['pages', 'versions', 'time (s)', '×', 'output (MB)', '×', 'peak memory (MB)'],
    ...rows,
  ]);
}
