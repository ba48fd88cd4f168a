import { create } from '../../core/dom.ts';
import { encodePath } from '../../core/url.ts';
import { showEntities } from '../body/entities.ts';
import { closeUp } from '../body/unspaced-text.ts';
import { findPages, type Hit, type Pagefind } from './find-pages.ts';

const { search: script = '', version = '', pages = '', root = '' } = document.body.dataset;
const mostSections = 3;
const label = document.querySelector('.switcher summary')?.lastChild?.textContent;
const fill = (text: string, values: Record<string, unknown> = { version: label }): string =>
  text.replace(/\{(\w+)\}/g, (_, name) => `${values[name]}`);

const input = create('input', {
  type: 'search',
  placeholder: version ? fill(TEXT.searchIn) : TEXT.search,
  ariaLabel: TEXT.search,
  autocomplete: 'off',
});
const list = create('ul');
const status = create('p', { role: 'status' }, TEXT.searchHint);
const close = create(
  'button',
  { type: 'button', className: 'button', onclick: (): void => dialog.close() },
  TEXT.close,
);
const form = create('form', { role: 'search' }, input, close);
const dialog: HTMLDialogElement = document.body.appendChild(
  create('dialog', { className: 'search', ariaLabel: TEXT.search }, form, list, status),
);
const loading: Promise<Pagefind> = import(script);
let shown: Promise<void> = Promise.resolve();

export function openSearch(): void {
  if (!dialog.open) dialog.showModal();
  input.select();
}

input.addEventListener('input', () => {
  shown = showResults(input.value).catch(() => status.replaceChildren(TEXT.searchFailed));
});
form.addEventListener('submit', async (event) => {
  event.preventDefault();
  await shown;
  list.querySelector('a')?.click();
});
dialog.addEventListener('click', ({ target }) => {
  if (target === dialog || (target as Element).closest('a')) dialog.close();
});
dialog.addEventListener('keydown', (event) => {
  // In a search field, the first Escape would only clear the text.
  if (event.key === 'Escape') dialog.close();
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || event.isComposing) return;
  event.preventDefault();
  const stops: HTMLElement[] = [input, ...list.querySelectorAll('a')];
  stops.at((stops.indexOf(document.activeElement as HTMLElement) + step) % stops.length)?.focus();
});

async function showResults(query: string): Promise<void> {
  const { hits, count } = await findPages(await loading, query, version);
  if (query !== input.value) return;
  list.replaceChildren(...hits.flatMap(itemsFor));
  status.textContent =
    query.trim() &&
    fill([TEXT.foundNone, TEXT.foundOne][count] ?? TEXT.foundSeveral, {
      count,
      query,
      where: version && fill(TEXT.foundWhere),
    });
}

function itemsFor({ url, meta, excerpt, sub_results }: Hit): HTMLElement[] {
  const indexedPath = decodeURIComponent(url.split('/').at(-1) ?? '');
  const [folder, path] = indexedPath.startsWith('/') ? [root, indexedPath.slice(1)] : [pages, indexedPath];
  const page = closeUp(meta.title ?? '');
  const best = sub_results.toSorted((a, b) => b.locations.length - a.locations.length).slice(0, mostSections);
  return (best.length > 0 ? best : [{ title: '', excerpt, anchor: undefined }]).map((section) => {
    const href =
      folder + encodePath(path) + (path && '/') + (section.anchor ? `#${encodeURIComponent(section.anchor.id)}` : '');
    const title = section.anchor ? `${page} › ${closeUp(section.title)}` : page;
    return create(
      'li',
      {},
      create('a', { href }, create('strong', {}, showEntities(title)), ...withMarks(closeUp(section.excerpt))),
    );
  });
}

/** Converts an excerpt's HTML into nodes, keeping only its text and its `<mark>` elements. */
function withMarks(html: string): (Node | string)[] {
  const { body } = new DOMParser().parseFromString(html.replace(/&(?![lg]t;)/g, '&amp;'), 'text/html');
  return [...body.childNodes].map((node) => {
    const text = showEntities(node.textContent ?? '');
    return node.nodeName === 'MARK' ? create('mark', {}, text) : text;
  });
}
