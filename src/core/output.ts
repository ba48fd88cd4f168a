/** A file of the built site, by its path from the site's root. Its content is made when it is asked for. */
export type OutputFiles = Map<string, () => string | Uint8Array>;

/** Where the site keeps what is not a page. */
export const assetFolder = '_docproof';
