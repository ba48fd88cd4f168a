import type { SiteContext } from '../model/context.ts';
import type { Linker } from '../model/links.ts';
import type { Navigator } from '../model/navigation.ts';
import type { Revisions } from '../model/revisions.ts';
import type { Say } from '../strings/say.ts';
import type { Chrome } from './chrome.ts';
import type { PageBodies } from './page-body.ts';

/** The site's context, with the helpers that memoize work for the length of a build. */
export interface Services extends SiteContext {
  linker: Linker;
  navigator: Navigator;
  /** The revisions of the source language, which all languages share. */
  revisions: Revisions;
  sayInSource: Say;
  chrome: Chrome;
  bodies: PageBodies;
  /** The base of "Edit this page" links: the content directory in a web editor. */
  editLink: string | undefined;
}
