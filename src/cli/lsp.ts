import { resolve } from 'node:path';
import { check } from '../check/check.ts';
import { EditedFiles } from '../check/fix/edited-file.ts';
import { fixesIn, tryChanges } from '../check/fix/try-changes.ts';
import { listDiagnostics } from '../check/report/list.ts';
import { Cache } from '../core/cache.ts';
import type { Diagnostic } from '../core/diagnostic.ts';
import { PageStore } from '../load/pages/page-store.ts';
import { type CheckFile, serve } from '../lsp/server.ts';
import { rechecker } from './fix.ts';
import { makePlans, type Plans } from './make-plans.ts';

export function lspCommand({ cacheDir }: { cacheDir?: string }): void {
  const cache = new Cache(cacheDir);
  const checkFile: CheckFile = async (path, { progress, listings }) => {
    const settings = { cache, progress, listings, run: false, isTypesOnly: true };
    const readPlans = (): Promise<Plans> => makePlans([path], new PageStore(cache), settings);
    const { plans, diagnostics: unread } = await readPlans();
    const run = await check(plans, settings, unread);
    const all = [...unread, ...run.project, ...listDiagnostics(run).map(({ diagnostic }) => diagnostic)];
    // That the project does not load is shown in the file that it leaves unchecked.
    const diagnostics = all.flatMap((each) =>
      resolve(each.file) === path ? each : each.rule === 'project' ? { ...each, line: 1, column: 1 } : [],
    );
    const isSafeToFix = async (diagnostic: Diagnostic): Promise<boolean> => {
      const { file, line, fix: edits = [] } = diagnostic;
      const trial = { files: new EditedFiles(plans), recheck: rechecker(readPlans, settings) };
      const { accepted } = await tryChanges(run, [{ file, line, edits, resolves: [diagnostic] }], {
        ...trial,
        followUp: fixesIn,
      });
      return accepted.size > 0;
    };
    return {
      diagnostics,
      isSafeToFix,
      projects: plans.flatMap(({ project }) => (project && !project.isFromGit ? project : [])),
    };
  };
  serve(checkFile);
}
