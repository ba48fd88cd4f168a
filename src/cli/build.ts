import { dirname, join, resolve } from 'node:path';
import { Cache } from '../core/cache.ts';
import { formatDuration } from '../core/duration.ts';
import { displayPath } from '../core/files.ts';
import { progressTo } from '../core/progress.ts';
import { makeScratch } from '../core/scratch.ts';
import { writeSite } from '../site/output/write-site.ts';
import { prepareBuild } from '../site/prepare-build.ts';
import { PageStore } from '../versions/page-store.ts';
import { claimOutputFolder, removeInParallel, replaceOutput } from './output-folder.ts';

interface BuildOptions {
  out: string;
  base: string;
  site?: string;
  check?: boolean;
  strict?: boolean;
  keepGoing?: boolean;
  playground: boolean;
  cacheDir?: string;
}

export async function buildCommand(dir: string, options: BuildOptions): Promise<void> {
  const { base, site: origin, check = false, strict = false, keepGoing = false, playground } = options;
  const out = claimOutputFolder(options.out, dir);
  const cache = new Cache(options.cacheDir);
  const settings = {
    dir: resolve(dir),
    base,
    prefix: '',
    origin,
    cache,
    store: new PageStore(cache),
    progress: progressTo(process.stderr),
  };
  const prepared = await prepareBuild(settings, { check, strict, keepGoing, playground, needsGo: true });

  // Beside the output, so that the finished site can take its place by a rename.
  const scratch = makeScratch(dirname(out), '.docproof-build');
  const built = join(scratch.path, 'site');
  await writeSite(built, prepared);
  const shownOut = displayPath(out);
  replaceOutput(built, out, scratch.path);
  await removeInParallel(scratch.path);
  scratch.remove();
  const outcome = prepared.hasErrors ? ', with the errors above' : '';
  console.log(`Built ${prepared.summary} into ${shownOut} in ${formatDuration(performance.now())}${outcome}.`);
  process.exitCode = prepared.hasErrors ? 1 : 0;
}
