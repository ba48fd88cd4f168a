import type { Root } from 'hast';
import type { Remarks } from '../core/diagnostic.ts';

export type Format = 'html' | 'markdown';

export interface Position {
  line: number;
  column: number;
}

export interface Header {
  title?: string;
  subtitle?: string;
  summary?: string;
  path?: string;
  redirect?: string;
  breadcrumb?: boolean;
  hidetoc?: boolean;
  template?: boolean;
  aliases?: string[];
  removed?: boolean;
  after?: string;
  check?: boolean;
  go?: string;
  env?: Record<string, string>;
  network?: boolean;
  modules?: string[];
  /** The version or git ref of the source that a translation follows. */
  translatedfrom?: string;
  /** Every key, known or not, in lower case. */
  fields: Record<string, unknown>;
  positions: Record<string, Position>;
}

export interface Flags {
  ignore?: boolean;
  no_run?: boolean;
  compile_fail?: boolean;
  should_panic?: boolean;
  hidden?: boolean;
  exact?: boolean;
  unordered?: boolean;
  append?: boolean;
  merge?: boolean;
  background?: boolean;
  output?: boolean;
  /** What the reader types. */
  stdin?: string;
  file?: string;
  mode?: number;
  /** In milliseconds. */
  timeout?: number;
  go?: string;
  title?: string;
}

/** A parsed info string. */
export interface Info {
  language: string;
  flags: Flags;
}

/** The file that a block shows all or a part of. */
export interface Include {
  action: 'code' | 'play';
  /** From the version's root, which it may leave by `..`. */
  path: string;
  source: string;
  /** The `.out` file beside it. */
  output?: string;
  /** The first and the last line that are shown, unless that is all of it. */
  part?: [first: number, last: number];
}

/** A `<pre>` or a fenced block. The tree's element has its index in `dataBlock`. */
export interface Block extends Position {
  text: string;
  /** The source line of the text's first line. */
  textLine: number;
  syntax: 'html' | 'fence' | 'indented' | 'include' | 'comment';
  info?: Info;
  include?: Include;
  /** The file that some or all of its text is pasted from. That text has no place in the page's own file. */
  pastedFrom?: string;
  /** What the page says between the heading or block before and this one. */
  prose: string;
  /** The start of what it says between this block and the next block or heading. */
  proseAfter: string;
  /** The text of the nearest heading above. */
  heading: string;
  /** The HTML comment that stands directly before it. */
  comment?: string;
  /** The rules that a `docproof-ignore` comment before it turns off. */
  ignores?: string[];
  /** The label of the tab that it lies in. */
  tab?: string;
  /** In a translation: its text with the source's comments, for the cues that are read from those. */
  cueText?: string;
  /** The parts of its text that are in `<ins>` or `<del>`. */
  edits?: MarkedRange[];
  /** In a doc comment: the declaration that it is on, as `Name` or `Type.Member`. */
  describes?: string;
}

/** Something in the prose that may name code. */
export interface ProseMention extends Position {
  /**
   * `code` is inline code, `import` such code that is a path to import, and `url` a link to pkg.go.dev, as `PACKAGE#Name`. In a doc comment, `word` is a word that
   * looks like code, `link` what stands in brackets, and `opening` the first word, if that is not the declaration's.
   */
  kind: 'code' | 'import' | 'url' | 'word' | 'link' | 'opening';
  text: string;
}

/** A paragraph, item, row or heading that has mentions. */
export interface Passage extends Pick<Block, 'ignores' | 'describes'> {
  text: string;
  /** What it stands under: the headings, and the sentence or row that leads to its list or table. */
  under: string[];
  mentions: ProseMention[];
}

export interface MarkedRange {
  kind: 'ins' | 'del';
  start: number;
  end: number;
}

export interface Heading {
  rank: number;
  id: string;
  text: string;
}

export interface Link extends Position {
  url: string;
  /** It leads to the part of a series that comes before this page. */
  previous?: boolean;
  /** Its words or its role say that it turns the page. */
  turn?: 'previous' | 'next';
  /** The browser fetches it with the page, as it does an image. */
  isLoaded?: boolean;
}

/** All that one file says. It knows neither its own name nor its version, so equal files share one. */
export interface Page {
  format: Format;
  header: Header;
  title?: string;
  subtitle?: string;
  /** The id of a heading that became the title. */
  titleId?: string;
  /** The title is borrowed from a heading that the body still has. */
  isTitleInBody?: boolean;
  description: string;
  tree: Root;
  blocks: Block[];
  passages: Passage[];
  /** For the doc comments of a Go file: the folder of its package. */
  packageFolder?: string;
  headings: Heading[];
  links: Link[];
  ids: string[];
  hasTabs?: boolean;
  hasDiagrams?: boolean;
  /** The pages that it imports and shows, from the version's root. */
  partials: string[];
  /** What it has that was not understood. */
  warnings: PageWarning[];
  /** The Markdown files whose text is pasted into it, from the version's root. */
  pasted?: string[];
  /** The pages that it names with Hugo's `ref`. */
  references?: string[];
}

export interface PageWarning extends Position, Remarks {
  message: string;
  help: string;
}

/** Reads a file by its path from the version's root. Gives nothing for a missing one, and throws for a forbidden one. */
export type ReadFile = (path: string) => string | undefined;

/** What a shortcode includes. Each text may have `{name}` for an argument of that name, or `{0}` for the first. */
export interface ShortcodeInclude {
  file: string;
  section?: string;
  lines?: string;
  from?: string;
  to?: string;
  after?: string;
  before?: string;
  language?: string;
}

/** What a site says of includes. Paths are from the version's root. */
export interface IncludeSettings {
  /** The repository's top. Nothing above it is read. */
  top: string;
  /** Further folders in which a file is looked for. */
  roots: string[];
  /** Where the repository is on the web, without a scheme. */
  addresses: string[];
  shortcodes: Record<string, ShortcodeInclude>;
}

/** Those of a page that has nothing around it. */
export const noIncludeSettings: IncludeSettings = { top: '.', roots: [], addresses: [], shortcodes: {} };

/** A page asks for no more than it needs, since it is cached by all that it has asked. */
export type ReadSetting = <Name extends keyof IncludeSettings>(name: Name) => IncludeSettings[Name];
