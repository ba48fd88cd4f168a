import type { SitePage } from '../../load/types.ts';

/** An entry of the sidebar: a page, a link or a group. A group may have a page of its own. */
export interface NavNode {
  label: string;
  page?: SitePage;
  /** A link out of the site. */
  url?: string;
  children: NavNode[];
}

/** Returns a sidebar entry for a web or mail URL, and none for any other. */
export function linkNode(label: string, url: string): NavNode[] {
  return /^(https?:|mailto:|\/\/)/i.test(url) ? [{ label, url, children: [] }] : [];
}
