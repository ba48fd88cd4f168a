import type { Root } from 'hast';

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

/** The file behind a `{{code}}` or `{{play}}` block. */
export interface Include {
  action: 'code' | 'play';
  /** From the version's root. */
  path: string;
  source: string;
  /** The `.out` file beside it. */
  output?: string;
}

/** A `<pre>` or a fenced block. The tree's element has its index in `dataBlock`. */
export interface Block extends Position {
  text: string;
  /** The source line of the text's first line. */
  textLine: number;
  syntax: 'html' | 'fence' | 'indented' | 'include' | 'comment';
  info?: Info;
  include?: Include;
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
  /** The pages that it imports and shows, from the version's root. */
  partials: string[];
  /** What it has that was not understood. */
  warnings: (Position & { message: string; mend: string })[];
}

/** Reads a file by its path from the version's root. Gives nothing for a missing one, and throws for a forbidden one. */
export type ReadFile = (path: string) => string | undefined;
