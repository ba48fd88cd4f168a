/**
 * What stands in for files on disk while this process reads pages, by their real paths: an editor's text, or edits that
 * are being tried. Go never sees these.
 */
export const unsaved: Map<string, Buffer> = new Map();
