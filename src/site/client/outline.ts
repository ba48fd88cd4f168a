/** Marks the section that is being read in the outline. */
export function followScroll(): void {
  const outline = document.querySelector<HTMLElement>('.outline');
  if (!outline) return;
  const links = [...outline.querySelectorAll('a')];
  const headings = links.map(({ hash }) => document.getElementById(decodeURIComponent(hash.slice(1))));
  let current: HTMLElement | undefined;
  const update = (): void => {
    // The last sections may be too short ever to reach the top.
    const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
    const tops = headings.map((heading) => heading?.getBoundingClientRect().top ?? Infinity);
    const aimedAt = links.findIndex(({ hash }, index) => hash === location.hash && (tops[index] ?? 0) > 0);
    const index = isAtEnd
      ? aimedAt < 0
        ? links.length - 1
        : aimedAt
      : Math.max(
          0,
          tops.findLastIndex((top) => top < 140),
        );
    if (links[index] === current) return;
    current?.removeAttribute('aria-current');
    current = links[index];
    current?.setAttribute('aria-current', 'true');
    outline.scrollTop = (current?.offsetTop ?? 0) - outline.clientHeight / 2;
  };
  update();
  addEventListener('scroll', update, { passive: true });
  addEventListener('hashchange', update);
}
