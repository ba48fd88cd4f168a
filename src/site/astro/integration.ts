import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegration, IntegrationResolvedRoute } from 'astro';
import { Cache } from '../../core/cache.ts';
import { ContentError, UsageError } from '../../core/diagnostic.ts';
import { isFile } from '../../core/files.ts';
import { packagePath } from '../../core/package.ts';
import { progressTo } from '../../core/progress.ts';
import { PageStore } from '../../load/pages/page-store.ts';
import { siteThreads } from '../jobs.ts';
import { loadRenderer, type Render } from '../output/write-site.ts';
import type { SiteSettings } from '../prepare.ts';
import { type PreparedBuild, prepareBuild } from '../prepare-build.ts';
import { finishOutput, registerViews } from './build-output.ts';
import { serveInDev } from './dev-server.ts';
import { checkOptions, type DocproofOptions } from './options.ts';
import { viewsOfRoute } from './registry.ts';

/** The Astro integration. */
export function docproof(options: DocproofOptions = {}): AstroIntegration {
  const prefix = String(options.prefix ?? '').replace(/^\/+|\/+$/g, '');
  const pattern = `${prefix && `/${prefix}`}/[...path]`;
  let config: AstroConfig;
  let isDev = false;
  let projectRoutes: IntegrationResolvedRoute[] = [];
  let built: SiteSettings;
  let prepared: PreparedBuild | undefined;
  let render: Render;

  const settings = (): SiteSettings => {
    const fromRoot = (path: string): string => resolve(fileURLToPath(config.root), path);
    const cache = new Cache(options.cacheDir && fromRoot(options.cacheDir));
    const [logo, customCss] = [options.logo && fromRoot(options.logo), [options.customCss ?? []].flat().map(fromRoot)];
    const missing = [logo ?? [], customCss].flat().find((path) => !existsSync(path));
    if (missing) throw new UsageError(`docproof's options name ${missing}, which does not exist.`);
    const isPublicFile = (path: string): boolean => isFile(join(fileURLToPath(config.publicDir), path));
    const threads = siteThreads();
    const dir = fromRoot(options.dir ?? 'content');
    return {
      dir,
      base: config.base,
      prefix,
      origin: config.site,
      logo,
      customCss,
      editLink: options.editLink,
      cache,
      store: new PageStore(cache, options, { threads, dir }),
      threads,
      progress: progressTo(process.stderr),
      isProjectUrl: (path) =>
        isPublicFile(path) ||
        projectRoutes.some(({ patternRegex }) => patternRegex.test(path) || patternRegex.test(`${path}/`)),
    };
  };

  return {
    name: 'docproof',
    hooks: {
      'astro:config:setup': ({ injectRoute, command, updateConfig }) =>
        withoutStack(async () => {
          checkOptions(options);
          isDev = command === 'dev';
          injectRoute({ pattern, entrypoint: packagePath('src/site/routes/document.astro'), prerender: true });
          updateConfig({ vite: { ssr: { noExternal: ['docproof'] } } });
        }),
      'astro:routes:resolved': ({ routes }) => {
        // A catch-all of the project's would otherwise claim every page of ours.
        projectRoutes = routes.filter((route) => route.origin === 'project' && !route.pattern.startsWith('/[...'));
      },
      'astro:config:done': (done) => {
        config = done.config;
        if (config.trailingSlash === 'never') {
          done.logger.warn(
            "Its URLs end in a slash, which trailingSlash: 'never' makes astro preview and some hosts refuse. Use 'ignore'.",
          );
        }
      },
      'astro:server:setup': ({ server }) =>
        withoutStack(async () => {
          if (isDev) {
            serveInDev(server, settings(), viewsOfRoute(pattern), options.playground ?? true, config.trailingSlash);
          }
        }),
      // Astro empties its output folder after this hook, so a failure here leaves the previous site whole.
      'astro:build:start': () =>
        withoutStack(async () => {
          const { check = false, strict = false, keepGoing = false, playground = true } = options;
          built = settings();
          prepared = await prepareBuild(built, { check, strict, keepGoing, playground, needsGo: strict });
          render = await loadRenderer();
          registerViews(prepared.publication, viewsOfRoute(pattern), config.build.format === 'directory');
        }),
      'astro:build:done': async ({ dir, logger }) => {
        if (!prepared) return;
        await finishOutput(join(fileURLToPath(dir), prefix), prepared.publication, await prepared.search, render);
        built.threads.stop();
        built.store.pageIndex.save();
        logger.info(`Built ${prepared.summary}.`);
        viewsOfRoute(pattern).clear();
        prepared = undefined;
      },
    },
  };
}

/** Runs `work`, and strips the stack from errors that are the user's, because Astro would print it. */
async function withoutStack(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (error instanceof ContentError || error instanceof UsageError) error.stack = '';
    throw error;
  }
}
