import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Cache } from '../core/cache.ts';
import { claimScratch, removeAfterExit } from '../core/scratch.ts';
import { requireContentDir } from '../load/load-site.ts';
import { docproof } from '../site/astro/integration.ts';
import { defaultContent } from './default-paths.ts';

interface DevOptions {
  port: number;
  base: string;
  playground: boolean;
  cacheDir?: string;
}

/** Runs Astro's development server in an empty temporary project, which is removed when the server ends. */
export async function devCommand(
  named: string | undefined,
  { port, base, playground, cacheDir }: DevOptions,
): Promise<void> {
  const given = named ?? defaultContent().dir;
  const dir = resolve(given);
  requireContentDir(dir);
  const root = claimScratch(tmpdir(), 'docproof-dev');
  // Removing the folder in an exit handler would mean listening for Ctrl-C, which a long parse would then delay.
  removeAfterExit(root);
  const astro = dirname(realpathSync(createRequire(import.meta.url).resolve('astro/package.json')));
  mkdirSync(join(root, 'src/pages'), { recursive: true });
  // What Astro generates there imports Astro's own dependencies.
  symlinkSync(dirname(astro), join(root, 'node_modules'), 'junction');
  process.env.ASTRO_TELEMETRY_DISABLED = '1';
  const { dev } = await import('astro');
  const { address } = await dev({
    root,
    base,
    configFile: false,
    cacheDir: join(root, 'cache'),
    integrations: [docproof({ dir, playground, cacheDir: new Cache(cacheDir).dir })],
    devToolbar: { enabled: false },
    server: { port },
    logLevel: 'error',
    vite: { cacheDir: join(root, 'cache/vite') },
  });
  console.log(`Serving ${given} at http://localhost:${address.port}${base} until Ctrl-C.`);
}
