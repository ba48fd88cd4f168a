/** Hands each use of a marked name to the cards' script, which loads on the first. */
export function loadCardsOnUse(): void {
  if (!document.body.dataset.cards) return;
  let cards: Promise<typeof import('./cards.ts')> | undefined;
  let isTouch = false;
  const onUse = (event: Event): void => {
    const name = (event.target as Element).closest<HTMLElement>('article [data-n]');
    if (event instanceof PointerEvent && event.type === 'pointerover') isTouch = event.pointerType === 'touch';
    // A tap shows the card, which has the link; and a drag over a name selects.
    if (event.type === 'click' && name && (isTouch || !getSelection()?.isCollapsed)) event.preventDefault();
    const isInBlock = event.type === 'focusin' && (event.target as Element).matches('pre:focus-visible:has([data-n])');
    if (name || isInBlock) cards ??= import('./cards.ts');
    if (event.type !== 'pointerover' || !isTouch) void cards?.then(({ follow }) => follow(event, name));
  };
  for (const type of ['pointerover', 'focusin', 'click']) document.addEventListener(type, onUse);
  for (const link of document.querySelectorAll<HTMLElement>('a[data-n]')) link.draggable = false;
}
