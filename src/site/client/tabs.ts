import { create } from '../../core/dom.ts';

// The key for the reader's choices of tabs. Only a page with tabs loads this script; without it, all tabs are shown.

const storageKey = 'docproof-tabs';
const mostRemembered = 50;

/** The labels that the reader has chosen, the latest first. */
function choices(): string[] {
  try {
    return [JSON.parse(localStorage[storageKey] ?? '[]')].flat();
  } catch {
    return [];
  }
}

function remember(label: string): void {
  try {
    localStorage[storageKey] = JSON.stringify([...new Set([label, ...choices()])].slice(0, mostRemembered));
  } catch {
    // With storage turned off, the choice lasts for this page.
  }
}

interface Tab {
  label: string;
  panel: HTMLElement;
  button: HTMLElement;
  set: Tab[];
}

function show(chosen: Tab): void {
  for (const { panel, button } of chosen.set) {
    const isChosen = panel === chosen.panel;
    button.ariaSelected = String(isChosen);
    button.tabIndex = isChosen ? 0 : -1;
    panel.hidden = !isChosen;
  }
}

/**
 * Selects the tab with this label in every set that has one, and keeps the scroll position although sets above change
 * height.
 */
function choose(chosen: Tab): void {
  const { top } = chosen.button.getBoundingClientRect();
  for (const tab of tabs) if (tab.label === chosen.label) show(tab);
  show(chosen);
  scrollBy({ top: chosen.button.getBoundingClientRect().top - top, behavior: 'instant' });
  chosen.button.focus();
  remember(chosen.label);
}

function enable(element: HTMLElement, number: number): Tab[] {
  const set: Tab[] = [];
  for (const panel of element.querySelectorAll<HTMLElement>(':scope > .tab[data-tab]')) {
    const [label, id] = [panel.dataset.tab ?? '', `_tab-${number}-${set.length}`];
    const button = create('button', { type: 'button', role: 'tab', id, onclick: (): void => choose(tab) }, label);
    const tab: Tab = { label, panel, button, set };
    Object.assign(panel, { id: `${id}-panel`, role: 'tabpanel', tabIndex: 0 });
    panel.setAttribute('aria-labelledby', id);
    button.setAttribute('aria-controls', panel.id);
    set.push(tab);
  }
  if (set.length === 0) return [];
  const list = create('div', { role: 'tablist' }, ...set.map(({ button }) => button));
  list.addEventListener('keydown', (event) => {
    const index = set.findIndex(({ button }) => button === event.target);
    const step = list.matches(':dir(rtl)') ? -1 : 1;
    const to = { ArrowRight: index + step, ArrowLeft: index - step, Home: 0, End: -1 }[event.key];
    if (to === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    choose(set.at(to % set.length) as Tab);
  });
  element.prepend(list);
  const remembered = choices().flatMap((choice) => set.filter(({ label }) => label === choice));
  show(remembered[0] ?? set.find(({ panel }) => 'default' in panel.dataset) ?? (set[0] as Tab));
  return set;
}

/** Shows the tab that contains the URL's anchor, since a link or a search result may lead into a hidden one. */
function revealTarget(): void {
  const target = document.querySelector(':target') ?? document.getElementById(location.hash.slice(1));
  const around = tabs.filter(({ panel }) => panel.hidden && panel.contains(target));
  around.forEach(show);
  if (around.length > 0) target?.scrollIntoView();
}

const tabs = [...document.querySelectorAll<HTMLElement>('article .tabs')].flatMap(enable);
revealTarget();
addEventListener('hashchange', revealTarget);
addEventListener('load', revealTarget);
// A click on a link to the current anchor fires no hashchange event.
addEventListener('click', ({ target }) => {
  if ((target as Element).closest('a')?.href === location.href) revealTarget();
});
