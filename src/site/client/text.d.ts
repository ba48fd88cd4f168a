/** The interface's text. The bundler puts in what a script uses, in the site's language. */
declare const TEXT: Record<import('../strings/say.ts').Key, string>;
