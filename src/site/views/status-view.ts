import { messageFor } from '../../check/report/describe.ts';
import type { Result } from '../../check/results.ts';
import { proofs } from '../../check/run/outcome.ts';
import { groupBy } from '../../core/collections.ts';
import { isExample } from '../../examples/reading.ts';
import type { Lineage } from '../../versions/lineage.ts';
import { folderOfVersion, isUntranslated, originalOf } from '../../versions/translations/pages.ts';
import type { SitePage, Version } from '../../versions/types.ts';
import { exampleId, nameOf } from '../body/example-figure.ts';
import { wordFor } from '../body/example-state.ts';
import { paths } from '../model/urls.ts';
import type { Say } from '../strings/say.ts';
import { newestPageOf } from './history-view.ts';
import { failureId } from './page-body.ts';
import type { Services } from './services.ts';
import type { StatusCell, StatusExample, StatusView, View } from './types.ts';

const statuses = ['failed', 'passed', 'skipped', 'unchecked'];

function toolchainName({ toolchain }: Result): string {
  return toolchain ? `${toolchain.version} ${toolchain.platform}` : '';
}

/** Failures first, then the passes, the best proved first. */
function tally(results: Result[], say: Say): string {
  const rank = ({ status, proof = 'ran' }: Result): number => 10 * statuses.indexOf(status) - proofs.indexOf(proof);
  const groups = groupBy(
    results.toSorted((a, b) => rank(a) - rank(b)),
    (result) => wordFor(result, say),
  );
  return [...groups].map(([word, same]) => `${same.length} ${word}`).join(', ');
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
  const resultsOf = (page: SitePage | undefined): Result[] =>
    ((page && services.results.get(page)) ?? []).filter(({ example }) => isExample(example));
  const columns = versions.toReversed().flatMap((version) => {
    const names = new Set([...version.pages.values()].flatMap(resultsOf).map(toolchainName).filter(Boolean));
    return (names.size > 0 ? [...names] : ['']).map((toolchain) => ({ version, toolchain }));
  });

  const cellFor = (lineage: Lineage, version: Version, toolchain: string): StatusCell => {
    const page = lineage.get(version);
    const isInSource = [...lineage.keys()].some(({ id }) => id === version.id);
    if (!page) return { text: say(isInSource ? 'missing' : 'noSuchPage'), status: 'absent' };
    const all = resultsOf(page);
    const own = all.filter((result) => toolchainName(result) === toolchain);
    const failure = own.find(({ status }) => status === 'failed');
    const url = failure
      ? `#${encodeURIComponent(failureId(version, page, failure.example.index))}`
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
      text: tally(own, say),
      status: statuses.find((status) => own.some((result) => result.status === status)) ?? '',
      url,
    };
  };

  const all = versions.toReversed().flatMap(({ pages }) => [...pages.values()].flatMap(resultsOf));
  const ran = all.filter(({ toolchain }) => toolchain);
  const labelOf = (result: Result): string =>
    [result.plan.page.title, result.plan.version.label, result.plan.site.translates?.label, toolchainName(result)]
      .filter(Boolean)
      .join(' · ');
  const describe = (result: Result): StatusExample => {
    const { plan, example } = result;
    const url =
      urls.page(folderOfVersion(plan.version), plan.page.path) +
      (example.flags.hidden ? '' : `#${exampleId(example.index)}`);
    // The site must not tell where its content lies on the machine that built it.
    const message = plan.chain.reduce(
      (text, { source }) => text.replaceAll(source.label, source.path),
      messageFor(result),
    );
    return {
      label: nameOf(example, say) ?? 'Go',
      url,
      status: wordFor(result, say),
      place: `${plan.page.source.path}:${example.block.line}`,
      message,
    };
  };
  const seen = new Set<string>();
  const failures = ran
    .filter(({ status }) => status === 'failed')
    .map((result) => {
      const id = failureId(result.plan.version, result.plan.page, result.example.index);
      const isFirst = !seen.has(id);
      seen.add(id);
      return { ...describe(result), label: labelOf(result), id: isFirst ? id : undefined };
    });

  const content: StatusView = {
    kind: 'status',
    summary: all.length > 0 ? say('statusSummary', { tally: tally(all, say) }) : say('siteHasNoExamples'),
    columns: columns.map(({ version, toolchain }) => ({ version: version.label || say('examples'), toolchain })),
    rows: lineages
      .filter((lineage) => [...lineage.values()].some((page) => resultsOf(page).length > 0))
      .map((lineage) => ({
        title: newestPageOf(lineage).title,
        cells: columns.map(({ version, toolchain }) => cellFor(lineage, version, toolchain)),
      })),
    failures,
    details: [...groupBy(ran, labelOf)].map(([label, results]) => ({ label, examples: results.map(describe) })),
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
