export { diffPages } from './diff-pages.ts';
export type { Change, ChangedSection, Document, PageDiff } from './types.ts';
