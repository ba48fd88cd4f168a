import { create, fetchOk, find } from '../../core/dom.ts';
import { nearest } from '../../core/nearest.ts';
import { decodeUrlPart, encodePath } from '../../core/url.ts';
import type { PageList } from '../body/portable.ts';

const { root = '', index: indexUrl = '' } = document.body.dataset;
const { versions, pages }: PageList = await (await fetchOk(indexUrl)).json();

const segments = decodeUrlPart(location.pathname.slice(root.length))
  .replace(/(\/index)?\.(html|md)\/?$|\/$/, '')
  .split('/');
const wanted = segments.slice(versions.some(({ id }) => id === segments[0]) ? 1 : 0).join('/');
const nameOf = (path: string): string => path.split('/').at(-1) ?? '';
const paths = new Set(pages.flatMap((page) => page.in.flatMap((entry) => entry?.[0] ?? [])));
const closest = nearest(wanted, paths, Math.ceil(wanted.length / 3));

const items = pages
  .filter((page) => page.in.some((entry) => entry && (entry[0] === closest || nameOf(entry[0]) === nameOf(wanted))))
  .slice(0, 5)
  .map(({ title, in: entries }) => {
    const newest = entries.findLastIndex(Boolean);
    const { id = '', label = '' } = versions[newest] ?? {};
    const path = [id, entries[newest]?.[0]].filter(Boolean).join('/');
    return create(
      'li',
      {},
      create('a', { href: `${root}${encodePath(path)}${path && '/'}` }, title),
      label && ` in ${label}`,
    );
  });
find('.suggestions ul').append(...items);
find('.suggestions').hidden = items.length === 0;
