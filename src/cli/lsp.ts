import { resolve } from 'node:path';
import { check } from '../check/check.ts';
import { findingsOf } from '../check/findings.ts';
import { Cache } from '../core/cache.ts';
import { PageStore } from '../load/pages/page-store.ts';
import { type CheckFile, serve } from '../lsp/server.ts';
import { makePlans } from './make-plans.ts';

export function lspCommand({ cacheDir }: { cacheDir?: string }): void {
  const cache = new Cache(cacheDir);
  const checkFile: CheckFile = async (path, { progress, listings }) => {
    const { plans, diagnostics } = await makePlans([path], new PageStore(cache), { cache, progress });
    const run = await check(plans, { cache, progress, listings, run: false, isTypesOnly: true, prose: true });
    const all = [...diagnostics, ...run.diagnostics, ...findingsOf(run)];
    // That the project does not load is said in the file that it leaves unchecked.
    const findings = all.flatMap((finding) =>
      resolve(finding.file) === path ? finding : finding.rule === 'project' ? { ...finding, line: 1, column: 1 } : [],
    );
    return { findings, projects: plans.flatMap(({ project }) => (project && !project.isFixed ? project : [])) };
  };
  serve(checkFile);
}
