import { fetchOk } from '../../core/dom.ts';

const texts: Record<string, string> = {};
let isLoaded = false;

/** One playground serves all of a site's languages, so each page names the file with its text. */
export async function loadText(): Promise<void> {
  if (!isLoaded) Object.assign(texts, await (await fetchOk(document.body.dataset.playText ?? '')).json());
  isLoaded = true;
}

/** The text that the site's strings have as `play<name>`. */
export function say(name: string, values: Record<string, unknown> = {}): string {
  return (texts[`play${name}`] ?? name).replace(/\{(\w+)\}/g, (_, hole) => String(values[hole]));
}
