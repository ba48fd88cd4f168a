import { toHtml } from 'hast-util-to-html';
import { highlightBlock } from '../../../plugins/rehype-highlight.ts';
import { groupBy } from '../../core/collections.ts';
import { element, textNode } from '../../core/tree.ts';
import type { Version } from '../../load/types.ts';
import { signaturePieces } from '../../releases/report.ts';
import type { ApiChange, ShownCode } from '../../releases/types.ts';
import { exampleId } from '../body/example-figure.ts';
import type { Services } from './services.ts';
import type { ApiRow, Link, ReleaseView } from './types.ts';

/** A list of more API changes than this starts folded. */
const mostOpen = 40;

/** What a release changes for those who call its code, if a check has recorded that. */
export function releaseView({ records, urls, say }: Services, from: Version, to: Version): ReleaseView | undefined {
  const changes = records.changesIn(to);
  if (!changes || changes.api.length + changes.broken.length + changes.moves.length + changes.unloaded.length === 0)
    return undefined;
  const linkTo = (version: Version, path: string): Link => ({
    label: version.pages.get(path)?.title ?? path,
    url: urls.page(version.id, path),
  });
  const rowFor = (change: ApiChange): ApiRow => ({
    name: change.name,
    pieces: signaturePieces(change),
    note: change.note,
    pages: change.pages.map((path) => linkTo(change.change === 'removed' ? from : to, path)),
    isUnmentioned: change.change === 'added' && change.pages.length === 0,
  });
  const shown = (version: Version, { page, block, text }: ShownCode): Link & { html: string } => {
    const pre = element('pre', { tabIndex: 0 }, [textNode(text)]);
    highlightBlock(pre, 'go');
    return {
      label: say.label(version.label),
      url: `${urls.page(version.id, page)}#${exampleId(block)}`,
      html: toHtml(pre),
    };
  };
  return {
    remarks: [
      ...changes.moves.map(([old, now]) => say('moduleMoves', { from: old, to: now })),
      ...(changes.unloaded.length > 0
        ? [say('packagesLeftOut', { packages: changes.unloaded.map(({ path }) => path).join(', ') })]
        : []),
    ],
    groups: [...groupBy(changes.api, ({ change }) => change)].map(([change, same]) => ({
      label: `${same.length} ${say(change)}`,
      isOpen: same.length <= mostOpen,
      rows: same.map(rowFor),
    })),
    broken: changes.broken.map((example) => {
      const { successor, text, page, section, message } = example;
      const isRewritten = successor && successor.text !== text;
      return {
        title: [linkTo(from, page).label, section].filter(Boolean).join(' › '),
        message,
        sides: [shown(from, example), ...(isRewritten ? [shown(to, successor)] : [])],
        successorNote: isRewritten
          ? undefined
          : say(successor ? 'stillBroken' : 'noSuccessor', { to: say.label(to.label) }),
      };
    }),
  };
}
