import type { SitePage } from '../../load/types.ts';

/** An entry of the sidebar: a page, a link or a group. A group may have a page of its own. */
export interface NavNode {
  label: string;
  page?: SitePage;
  /** A link out of the site. */
  url?: string;
  children: NavNode[];
}

/** None for a URL that is neither of the web nor of mail. */
export function linkNode(label: string, url: string): NavNode[] {
  return /^(https?:|mailto:|\/\/)/i.test(url) ? [{ label, url, children: [] }] : [];
}
