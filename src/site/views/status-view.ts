import { proofs } from '../../check/outcome.ts';
import type { PagePlan } from '../../check/plan/plan-site.ts';
import { messageFor } from '../../check/report/describe.ts';
import type { Result } from '../../check/results.ts';
import { getOrAdd, groupBy } from '../../core/collections.ts';
import { isExample } from '../../examples/reading.ts';
import type { Lineage } from '../../versions/lineage.ts';
import { folderOfVersion, isUntranslated, originalOf } from '../../versions/translations/pages.ts';
import type { SitePage, Version } from '../../versions/types.ts';
import { exampleId, nameOf } from '../body/example-figure.ts';
import { wordFor } from '../body/example-state.ts';
import { planOf } from '../model/context.ts';
import { paths } from '../model/urls.ts';
import { newestPageOf } from './history-view.ts';
import { failureId } from './page-body.ts';
import type { Services } from './services.ts';
import type { StatusCell, StatusExample, StatusView, View } from './types.ts';

const statuses = ['failed', 'passed', 'skipped', 'unchecked'];

/** What the view shows of a result. It is kept from build to build, so that no page's examples need be read for it. */
interface Line {
  status: string;
  word: string;
  /** Failures come first, then the passes, the best proved first. */
  rank: number;
  /** If a toolchain has run it. */
  run?: { toolchain: string; block: number; isHidden?: boolean; name: string; line: number; message: string };
}

function linesOf({ results, ledger, say }: Services, plan: PagePlan): Line[] {
  const lineFor = (result: Result): Line => {
    const { status, proof = 'ran', toolchain, example } = result;
    const run = toolchain && {
      toolchain: `${toolchain.version} ${toolchain.platform}`,
      block: example.index,
      isHidden: example.flags.hidden,
      name: nameOf(example, say) ?? 'Go',
      line: example.block.line,
      // The site must not tell where its content lies on the machine that built it.
      message: plan.chain.reduce((text, { source }) => text.replaceAll(source.label, source.path), messageFor(result)),
    };
    return { status, word: wordFor(result, say), rank: 10 * statuses.indexOf(status) - proofs.indexOf(proof), run };
  };
  return ledger.remember(`status ${say.hash}`, results.keyOf(plan), () =>
    results
      .of(plan)
      .filter(({ example }) => isExample(example))
      .map(lineFor),
  );
}

function tally(lines: Line[]): string {
  const counts = new Map<string, number>();
  for (const [, same] of [...groupBy(lines, ({ rank }) => rank)].sort(([a], [b]) => a - b)) {
    for (const { word } of same) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return [...counts].map(([word, count]) => `${count} ${word}`).join(', ');
}

/** A column for each version, oldest first, for the shared pages and for what is translated; and a row for each page. */
function gridOf({ site, say, languages }: Services, lineages: Lineage[]): { versions: Version[]; rows: Lineage[] } {
  const rows = [
    ...lineages,
    ...[...(site.shared?.pages.values() ?? [])].map((page): Lineage => new Map([[site.shared as Version, page]])),
  ];
  const rowOf = new Map(rows.flatMap((row, index) => [...row.values()].map((page) => [page, index])));
  const filled = rows.map((): Lineage => new Map());
  const versions = languages.all.toReversed().flatMap(({ site: each, label }) =>
    [each.shared ?? [], each.versions].flat().flatMap((version) => {
      const pages = [...version.pages.values()].filter((page) => !isUntranslated(page));
      if (pages.length === 0 && (each.translates || version === each.shared)) return [];
      const name = [version === each.shared ? say('sharedPages') : version.label, each.translates && label];
      const column = {
        ...version,
        label: name.filter(Boolean).join(' · '),
        pages: new Map(pages.map((page) => [page.path, page])),
      };
      for (const page of pages) filled[rowOf.get(originalOf(page)) ?? -1]?.set(column, page);
      return [column];
    }),
  );
  return { versions, rows: filled };
}

export function statusView(services: Services, given: Lineage[]): View {
  const { urls, chrome, say } = services;
  const { versions, rows: lineages } = gridOf(services, given);
  const known = new Map<SitePage, Line[]>();
  const resultsOf = (page: SitePage): Line[] => getOrAdd(known, page, () => linesOf(services, planOf(services, page)));
  const columns = versions.toReversed().flatMap((version) => {
    const names = new Set([...version.pages.values()].flatMap(resultsOf).flatMap(({ run }) => run?.toolchain ?? []));
    return (names.size > 0 ? [...names] : ['']).map((toolchain) => ({ version, toolchain }));
  });

  const cellFor = (lineage: Lineage, version: Version, toolchain: string): StatusCell => {
    const page = lineage.get(version);
    if (!page) {
      const isInSource = [...lineage.keys()].some(({ id }) => id === version.id);
      return { text: say(isInSource ? 'missing' : 'noSuchPage'), status: 'absent' };
    }
    const all = resultsOf(page);
    const own = all.filter(({ run }) => (run?.toolchain ?? '') === toolchain);
    const failure = own.find(({ status }) => status === 'failed')?.run;
    const url = failure
      ? `#${encodeURIComponent(failureId(version, page, failure.block))}`
      : urls.page(folderOfVersion(version), page.path);
    if (all.length === 0) return { text: say('noExamples'), status: 'absent' };
    if (own.length === 0) {
      return {
        text: say(all.every(({ status }) => status === 'skipped') ? 'skipped' : 'unchecked'),
        status: 'unchecked',
        url,
      };
    }
    return {
      text: tally(own),
      status: statuses.find((status) => own.some((result) => result.status === status)) ?? '',
      url,
    };
  };

  const pages = versions.toReversed().flatMap((version) => [...version.pages.values()]);
  const all = pages.flatMap(resultsOf);
  const ran = pages.flatMap((page) =>
    resultsOf(page).flatMap(({ run, status, word }) => {
      if (!run) return [];
      const { version, site } = planOf(services, page);
      const shown: StatusExample = {
        label: run.name,
        url: urls.page(folderOfVersion(version), page.path) + (run.isHidden ? '' : `#${exampleId(run.block)}`),
        status: word,
        place: `${page.source.path}:${run.line}`,
        message: run.message,
      };
      const label = [page.title, version.label, site.translates?.label, run.toolchain].filter(Boolean).join(' · ');
      return [{ shown, label, failure: status === 'failed' ? failureId(version, page, run.block) : undefined }];
    }),
  );
  const seen = new Set<string>();
  const failures = ran.flatMap(({ shown, label, failure }) => {
    if (failure === undefined) return [];
    const isFirst = !seen.has(failure);
    seen.add(failure);
    return [{ ...shown, label, id: isFirst ? failure : undefined }];
  });

  const content: StatusView = {
    kind: 'status',
    summary: all.length > 0 ? say('statusSummary', { tally: tally(all) }) : say('siteHasNoExamples'),
    columns: columns.map(({ version, toolchain }) => ({ version: version.label || say('examples'), toolchain })),
    rows: lineages
      .filter((lineage) => [...lineage.values()].some((page) => resultsOf(page).length > 0))
      .map((lineage) => ({
        title: newestPageOf(lineage).title,
        cells: columns.map(({ version, toolchain }) => cellFor(lineage, version, toolchain)),
      })),
    failures,
    details: [...groupBy(ran, ({ label }) => label)].map(([label, same]) => ({
      label,
      examples: same.map(({ shown }) => shown),
    })),
  };
  return {
    shell: chrome.shell({
      title: say('statusTitle'),
      description: content.summary,
      canonical: urls.page(paths.status),
    }),
    content,
  };
}
