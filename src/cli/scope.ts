import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { PagePlan } from '../check/select/plan-site.ts';
import type { CheckRun } from '../check/verdict.ts';
import { displayPath } from '../core/files.ts';
import { count } from '../core/text.ts';
import { docsBelow } from '../load/files/repository-docs.ts';
import { isSharedFolder } from '../load/files/source-trees.ts';
import { configuredDirAbove } from '../load/single-file.ts';

const mostNamed = 5;

/** It is only looked for, so the file's encoding matters no further than its mark and the zeros of UTF-16. */
function hasGoBlock(file: string): boolean {
  return /^[\s>\xbb-\xff]*(```|~~~) ?go(lang)?\b/m.test(readFileSync(file, 'latin1').replaceAll('\0', ''));
}

/** What a green result could be taken to cover, and does not. */
export function remarksOnScope(given: string[], plans: PagePlan[], { verdicts }: CheckRun): string[] {
  const checked = new Set(plans.map(({ page }) => resolve(page.source.label)));
  const all = given.length === 0 && !isSharedFolder(resolve()) ? docsBelow(resolve()).pages : [];
  const sites = new Set(plans.map(({ site }) => site.dir));
  // What a site leaves out, it does on purpose.
  const left = all
    .filter((file) => !checked.has(file) && !sites.has(configuredDirAbove(file) ?? '') && hasGoBlock(file))
    .map(displayPath);
  const names = left.slice(0, mostNamed).join(', ') + (left.length > mostNamed ? ', …' : '');
  const hasChecked = verdicts.some(({ status }) => status === 'passed' || status === 'failed');
  const advice = given.some((path) => path.endsWith('...'))
    ? ''
    : ' For all pages and doc comments, run: docproof check ./...';
  return [
    ...(hasChecked ? [] : [`no example was checked.${left.length > 0 ? '' : advice}`]),
    ...(left.length > 0 ? [`this leaves out ${count(left.length, 'page')} with Go blocks: ${names}.${advice}`] : []),
  ];
}
