/** The hover card of a name in an example. All fields are plain text. */
export interface Card {
  signature: string;
  package?: string;
  summary?: string;
  deprecation?: string;
  /** The label of the version that added the name. */
  since?: string;
  url?: string;
}

/**
 * The JSON file of a page's cards. `order` has a card's index for each marked name, so that the names need no attribute
 * for it.
 */
export interface CardFile {
  cards: Card[];
  order: number[];
}
