import { decodeUrlPart, idMeantBy } from '../../core/url.ts';

/** Follows a link from outside whose anchor is the id that the page's former generator gave a heading. */
export function followFormerAnchor(): void {
  const anchor = decodeUrlPart(location.hash.slice(1));
  if (!anchor || document.getElementById(anchor)) return;
  const meant = idMeantBy(
    anchor,
    [...document.querySelectorAll('article [id]')].map(({ id }) => id),
  );
  if (meant) location.replace(`#${encodeURIComponent(meant)}`);
}
