import { messageFor } from '../../check/report/describe.ts';
import type { Result } from '../../check/results.ts';
import { proofs } from '../../check/run/outcome.ts';
import { groupBy } from '../../core/collections.ts';
import { isExample } from '../../examples/reading.ts';
import type { Lineage } from '../../versions/lineage.ts';
import type { SitePage, Version } from '../../versions/types.ts';
import { exampleId, nameOf } from '../body/example-figure.ts';
import { proofWord } from '../body/example-state.ts';
import { paths } from '../model/urls.ts';
import { newestPageOf } from './history-view.ts';
import { failureId } from './page-body.ts';
import type { Services } from './services.ts';
import type { StatusCell, StatusExample, StatusView, View } from './types.ts';

const words = { failed: 'failing', passed: 'passed', skipped: 'skipped', unchecked: 'not checked' };

function toolchainName({ toolchain }: Result): string {
  return toolchain ? `${toolchain.version} ${toolchain.platform}` : '';
}

function wordFor(result: Result): string {
  return result.status === 'passed' ? proofWord(result) : words[result.status];
}

/** Failures first, then the passes, the best proved first. */
function tally(results: Result[]): string {
  const rank = ({ status, proof = 'ran' }: Result): number =>
    10 * Object.keys(words).indexOf(status) - proofs.indexOf(proof);
  const groups = groupBy(
    results.toSorted((a, b) => rank(a) - rank(b)),
    wordFor,
  );
  return [...groups].map(([word, same]) => `${same.length} ${word}`).join(', ');
}

export function statusView(services: Services, lineages: Lineage[]): View {
  const { site, urls, chrome } = services;
  const resultsOf = (page: SitePage | undefined): Result[] =>
    ((page && services.results.get(page)) ?? []).filter(({ example }) => isExample(example));
  const columns = site.versions.toReversed().flatMap((version) => {
    const names = new Set([...version.pages.values()].flatMap(resultsOf).map(toolchainName).filter(Boolean));
    return (names.size > 0 ? [...names] : ['']).map((toolchain) => ({ version, toolchain }));
  });

  const cellFor = (page: SitePage | undefined, version: Version, toolchain: string): StatusCell => {
    if (!page) return { text: 'no such page', status: 'absent' };
    const all = resultsOf(page);
    const own = all.filter((result) => toolchainName(result) === toolchain);
    const failure = own.find(({ status }) => status === 'failed');
    const url = failure
      ? `#${encodeURIComponent(failureId(version, page, failure.example.index))}`
      : urls.page(version.id, page.path);
    if (all.length === 0) return { text: 'no examples', status: 'absent' };
    if (own.length === 0) {
      return {
        text: all.every(({ status }) => status === 'skipped') ? 'skipped' : 'not checked',
        status: 'unchecked',
        url,
      };
    }
    return {
      text: tally(own),
      status: Object.keys(words).find((status) => own.some((result) => result.status === status)) ?? '',
      url,
    };
  };

  const all = site.versions.toReversed().flatMap(({ pages }) => [...pages.values()].flatMap(resultsOf));
  const ran = all.filter(({ toolchain }) => toolchain);
  const labelOf = (result: Result): string =>
    [result.plan.page.title, result.plan.version.label, toolchainName(result)].filter(Boolean).join(' · ');
  const describe = (result: Result): StatusExample => {
    const { plan, example } = result;
    const url =
      urls.page(plan.version.id, plan.page.path) + (example.flags.hidden ? '' : `#${exampleId(example.index)}`);
    // The site must not tell where its content lies on the machine that built it.
    const message = plan.chain.reduce(
      (text, { source }) => text.replaceAll(source.label, source.path),
      messageFor(result),
    );
    return {
      label: nameOf(example) ?? 'Go',
      url,
      status: wordFor(result),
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
    summary:
      all.length > 0 ? `Examples, over all versions and toolchains: ${tally(all)}.` : 'The site has no examples.',
    columns: columns.map(({ version, toolchain }) => ({ version: version.label || 'Examples', toolchain })),
    rows: lineages
      .filter((lineage) => [...lineage.values()].some((page) => resultsOf(page).length > 0))
      .map((lineage) => ({
        title: newestPageOf(lineage).title,
        cells: columns.map(({ version, toolchain }) => cellFor(lineage.get(version), version, toolchain)),
      })),
    failures,
    details: [...groupBy(ran, labelOf)].map(([label, results]) => ({ label, examples: results.map(describe) })),
  };
  return {
    shell: chrome.shell({
      title: 'Status of the examples',
      description: content.summary,
      canonical: urls.page(paths.status),
    }),
    content,
  };
}
