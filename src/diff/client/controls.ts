const layoutKey = 'docproof-diff-layout';

/** Adds what a diff cannot do without a script: next and previous change, and remembering the layout. */
export function enableDiffControls(): void {
  for (const steps of document.querySelectorAll<HTMLElement>('.diff-steps')) {
    steps.hidden = !document.querySelector('[data-change]');
  }
  try {
    const layout = localStorage.getItem(layoutKey);
    for (const input of document.querySelectorAll<HTMLInputElement>('.diff-layouts input')) {
      input.checked = input.value === (layout ?? 'inline');
    }
  } catch {
    // Storage is blocked; the layout starts as inline.
  }
  // Adding a listener twice has no effect, so this can be called for each new diff.
  document.addEventListener('click', onClick);
  document.addEventListener('change', onChange);
  document.addEventListener('keydown', onKey);
}

function onChange({ target }: Event): void {
  if (!(target instanceof HTMLInputElement && target.closest('.diff-layouts'))) return;
  try {
    localStorage.setItem(layoutKey, target.value);
  } catch {
    // Storage is blocked; the choice lasts for this page.
  }
}

function onClick({ target }: Event): void {
  const button = (target as Element).closest<HTMLElement>('[data-step]');
  if (button) step(Number(button.dataset.step));
}

function onKey(event: KeyboardEvent): void {
  const isTyping = (event.target as Element).closest('input:not([type=radio]), textarea, select, dialog');
  const direction = { n: 1, j: 1, p: -1, k: -1 }[event.key];
  if (direction && !isTyping && !event.ctrlKey && !event.metaKey && !event.altKey) step(direction);
}

function step(direction: number): void {
  const changes = [...document.querySelectorAll<HTMLElement>('[data-change]')];
  const current = changes.findIndex((change) => change.classList.contains('diff-current'));
  const box = changes[current]?.getBoundingClientRect();
  const isInView = box !== undefined && box.bottom > 0 && box.top < innerHeight;
  // After scrolling away, go on from what is on the screen.
  const firstAhead = changes.findIndex((change) => change.getBoundingClientRect().top >= 0);
  const fromScreen = (firstAhead < 0 ? changes.length : firstAhead) - Number(direction < 0);
  const index = ((isInView ? current + direction : fromScreen) + changes.length) % changes.length;
  const target = changes[index];
  if (!target) return;
  changes[current]?.classList.remove('diff-current');
  target.classList.add('diff-current');
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: target.offsetHeight > innerHeight / 2 ? 'start' : 'center' });
  for (const position of document.querySelectorAll('.diff-position')) {
    position.textContent = `${index + 1} of ${changes.length}`;
  }
}
