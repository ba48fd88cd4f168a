import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { dev } from 'astro';
import { Cache } from '../core/cache.ts';
import { makeScratch } from '../core/scratch.ts';
import { createIntegration } from '../site/astro/integration.ts';
import { enterStandaloneProject } from '../site/astro/standalone.ts';
import { requireContentDir } from '../versions/load-site.ts';

interface DevOptions {
  port: number;
  base: string;
  playground: boolean;
  cacheDir?: string;
}

export async function devCommand(given: string, { port, base, playground, cacheDir }: DevOptions): Promise<void> {
  const dir = resolve(given);
  requireContentDir(dir);
  const start = process.cwd();
  const integration = createIntegration({ dir, playground, cacheDir: new Cache(cacheDir).dir });
  const project = enterStandaloneProject(makeScratch(tmpdir(), 'docproof-dev').path, integration, base);
  // Messages name files from where the user is.
  process.chdir(start);
  const { address } = await dev({ ...project, server: { port }, logLevel: 'error' });
  console.log(`Serving ${given} at http://localhost:${address.port}${base} until Ctrl-C.`);
}
