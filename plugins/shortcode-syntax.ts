import { matchAt } from './source-syntax.ts';

/** A shortcode of Hugo's, or a tag in `{% %}`. */
export interface ShortcodeTag {
  name: string;
  isClosing: boolean;
  /** The tag's arguments, by name, or by position from 0. */
  values: Record<string, string | undefined>;
  length: number;
}

export const hugoShortcode: RegExp = /\{\{[<%]\s*(\/?)\s*([\w./-]+)((?:"[^"\n]*"|`[^`]*`|[^"`]){0,2000}?)\/?[>%]\}\}/y;
const liquidTag = /\{%-?\s*(end)?([\w-]+)([^\n]*?)-?%\}/y;
/** The tags of GitBook and Hexo. Other words in `{% %}` may be some template language that the page talks about. */
const knownTag = /^(hint|note|tabs?|code|embed|content-ref|stepper|step|file|include|raw|columns?)$/;

/**
 * Reads the shortcode or tag at an offset. With `ofAnyName`, it also accepts a `{% %}` tag that no known generator has.
 */
export function shortcodeAt(source: string, offset: number, ofAnyName = false): ShortcodeTag | undefined {
  const ofHugo = matchAt(hugoShortcode, source, offset);
  const [all, closing, name = '', rest = ''] = ofHugo ?? matchAt(liquidTag, source, offset) ?? [];
  if (all === undefined || !(ofHugo || ofAnyName || knownTag.test(name))) return undefined;
  const words = [...rest.matchAll(/(?:([\w-]+)=)?(?:"([^"]*)"|`([^`]*)`|(\S+))/g)];
  const values = Object.fromEntries(words.map(([, key, ...value], index) => [key ?? index, value.join('')]));
  return { name, isClosing: Boolean(closing), values, length: all.length };
}
