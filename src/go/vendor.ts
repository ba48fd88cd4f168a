import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { writeWithFolders } from '../core/files.ts';
import type { Replacement } from './module-file.ts';
import type { Project } from './project.ts';

interface VendoredModule {
  path: string;
  folder: string;
  language: string | undefined;
}

function vendoredModules(project: Project): VendoredModule[] {
  const owner = project.workFile ? posix.dirname(project.workFile) : (project.modules[0]?.folder ?? '');
  const vendor = posix.join(owner, 'vendor');
  const list = project.files().get(`${vendor}/modules.txt`)?.().toString() ?? '';
  return [...list.matchAll(/^# (\w[\w.~/-]*) v.*\n(?:##.*\bgo ([\d.]+))?/gm)]
    .map(([, path = '', language]) => ({ path, folder: `${vendor}/${path}`, language }))
    .filter(({ path }) => !path.includes('..'));
}

/**
 * Writes a go.mod into each vendored module, so that it can be a replacement. Go uses only a main module's vendor
 * folder.
 */
export function giveVendoredModulesGoMods(project: Project, snapshot: string): void {
  for (const { path, folder, language } of vendoredModules(project)) {
    const goMod = join(snapshot, folder, 'go.mod');
    if (!existsSync(goMod)) writeWithFolders(goMod, `module ${path}\n${language ? `go ${language}\n` : ''}`);
  }
}

/** Returns `replace` directives that take the project's dependencies from its vendor folder. */
export function vendorReplacements(project: Project): Replacement[] {
  return vendoredModules(project).map(({ path, folder }) => ({ Old: { Path: path }, New: { Path: folder } }));
}
