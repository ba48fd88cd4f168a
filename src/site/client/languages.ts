import { find } from '../../core/dom.ts';

// The language menu. Only a site with translations loads this script.

const menu = find<HTMLDetailsElement>('.languages');

/**
 * Returns the id of the URL's anchor while that is in view, and otherwise of the section that the reader has scrolled
 * to.
 */
function placeOfReader(): string {
  const target = document.querySelector(':target');
  const top = target?.getBoundingClientRect().top ?? -1;
  if (target && top >= 0 && top < innerHeight) {
    // An element with the heading's id in the source language follows the heading itself.
    return target.matches('.source-id') ? (target.parentElement?.firstElementChild?.id ?? '') : target.id;
  }
  const headings = [...document.querySelectorAll('.heading > :first-child')];
  const passed = headings.filter((heading) => heading.checkVisibility() && heading.getBoundingClientRect().top < 140);
  return scrollY > 0 ? (passed.at(-1)?.id ?? '') : '';
}

function keepPlace(): void {
  const id = placeOfReader();
  for (const link of menu.querySelectorAll('a')) {
    const there = new Map<string, string>(JSON.parse(link.dataset.ids ?? '[]')).get(id) ?? id;
    link.hash = encodeURIComponent(there);
  }
}

menu.addEventListener('click', keepPlace);
menu.addEventListener('toggle', keepPlace);
document.addEventListener('click', ({ target }) => {
  if (!menu.contains(target as Node)) menu.open = false;
});
menu.addEventListener('keydown', ({ key }) => {
  if (key !== 'Escape') return;
  menu.open = false;
  find('summary', menu).focus();
});
