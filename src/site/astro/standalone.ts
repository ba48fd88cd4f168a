import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { AstroInlineConfig, AstroIntegration } from 'astro';

/** Makes `root` an empty Astro project, for the commands that work without one. The process moves into it. */
export function enterStandaloneProject(root: string, integration: AstroIntegration, base: string): AstroInlineConfig {
  const astro = dirname(realpathSync(createRequire(import.meta.url).resolve('astro/package.json')));
  mkdirSync(join(root, 'src/pages'), { recursive: true });
  // What Astro generates there imports Astro's own dependencies.
  symlinkSync(dirname(astro), join(root, 'node_modules'), 'junction');
  // Astro writes its intermediate files below the current directory, whatever its root is.
  process.chdir(root);
  process.env.ASTRO_TELEMETRY_DISABLED = '1';
  return {
    root,
    base,
    configFile: false,
    cacheDir: join(root, 'cache'),
    integrations: [integration],
    devToolbar: { enabled: false },
    vite: { cacheDir: join(root, 'cache/vite') },
  };
}
