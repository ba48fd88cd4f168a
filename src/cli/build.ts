import { resolve } from 'node:path';
import { Cache } from '../core/cache.ts';
import { formatDuration } from '../core/duration.ts';
import { displayPath } from '../core/files.ts';
import { progressTo } from '../core/progress.ts';
import { PageStore } from '../load/pages/page-store.ts';
import { siteThreads } from '../site/jobs.ts';
import { defaultContent } from './default-paths.ts';
import { claimOutputFolder } from './output-folder.ts';

interface BuildOptions {
  out: string;
  base: string;
  site?: string;
  check?: boolean;
  strict?: boolean;
  keepGoing?: boolean;
  playground: boolean;
  jobs?: number;
  cacheDir?: string;
}

export async function buildCommand(given: string | undefined, options: BuildOptions): Promise<void> {
  const { dir, formerFolder } = given === undefined ? defaultContent() : { dir: given };
  const { base, site: origin, check = false, strict = false, keepGoing = false, playground } = options;
  const out = claimOutputFolder(options.out, dir);
  const cache = new Cache(options.cacheDir);
  const threads = siteThreads(options.jobs);
  const settings = {
    dir: resolve(dir),
    base,
    prefix: '',
    origin,
    formerFolder,
    cache,
    store: new PageStore(cache, {}, { threads, dir: resolve(dir) }),
    threads,
    progress: progressTo(process.stderr),
  };
  const shownOut = displayPath(out);
  try {
    const { prepareBuild } = await import('../site/prepare-build.ts');
    const { startListing, writeSite } = await import('../site/output/write-site.ts');
    // The output folder is scanned early, unless a check comes first: that may take minutes, in which the folder could
    // change.
    const early = check ? undefined : startListing(out, cache, threads);
    const prepared = await prepareBuild(settings, { check, strict, keepGoing, playground, needsGo: true });
    await writeSite(out, prepared, settings, early ?? startListing(out, cache, threads));
    settings.store.pageIndex.save();
    const outcome = prepared.hasErrors ? ', with the errors above' : '';
    console.log(`Built ${prepared.summary} into ${shownOut} in ${formatDuration(performance.now())}${outcome}.`);
    process.exitCode = prepared.hasErrors ? 1 : 0;
  } finally {
    threads.stop();
  }
}
