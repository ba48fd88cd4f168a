/** What a reader is told of a name. All of it is text. */
export interface Card {
  signature: string;
  package?: string;
  summary?: string;
  deprecation?: string;
  /** The label of the version that has added it. */
  since?: string;
  url?: string;
}

/** A page's file of cards. `order` has an index for each of its marked names, so that these need no attribute for it. */
export interface CardFile {
  cards: Card[];
  order: number[];
}
