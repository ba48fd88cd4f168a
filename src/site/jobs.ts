import { entryPath } from '../core/package.ts';
import { Threads } from '../core/threads.ts';
import { parsePage } from '../load/pages/page-store.ts';
import type { Comparison, Drawing } from './body/drawing.ts';
import { surveyOutput } from './output/update/survey.ts';

/** What a build may do in any thread. The highlighter and the diff are loaded only by one that needs them. */
export const jobs = {
  parsePage,
  drawPage: async (input: Drawing): Promise<void> => (await import('./body/drawing.ts')).drawPage(input),
  comparePages: async (input: Comparison): Promise<void> => (await import('./body/drawing.ts')).comparePages(input),
  surveyOutput,
};

export type SiteThreads = Threads<typeof jobs>;

export function siteThreads(cores?: number): SiteThreads {
  return new Threads(entryPath('src/site/worker.ts'), jobs, cores);
}
