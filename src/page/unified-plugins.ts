import type { Root } from 'hast';
import type { Processor, Transformer } from 'unified';
import type { VFile } from 'vfile';
import { readBody } from './body.ts';
import { cleanText } from './decode.ts';
import type { IncludedCode } from './include/parts.ts';
import { fillPlaceholders } from './template/placeholders.ts';
import type { ReadFile } from './types.ts';

export interface PageHeaderOptions {
  /** Reads the files that a template includes. Without it, none is found. */
  readFile?: ReadFile;
}

const includedByFile = new WeakMap<VFile, IncludedCode[]>();

/**
 * Moves the JSON or YAML header into `file.data.header`, and expands the template if the header asks for it.
 * Use it after `remark-parse` or `rehype-parse`.
 */
export function pageHeader(this: Processor, { readFile = () => undefined }: PageHeaderOptions = {}): undefined {
  const { parser } = this;
  if (!parser) throw new Error('Use pageHeader after remark-parse or rehype-parse.');
  this.parser = (text, file) => {
    const path = file.path ?? 'page';
    const { header, body } = readBody({ text: cleanText(text), file: path, path, readFile });
    file.data.header = header.fields;
    file.value = body.text;
    if (header.template) includedByFile.set(file, body.included);
    return parser(body.text, file);
  };
}

/** Puts what a template printed into the HTML tree. Use it with `pageHeader`, after `rehype-raw`. */
export function rehypeTemplate(): Transformer<Root> {
  return (tree, file) => {
    const included = includedByFile.get(file);
    if (included) fillPlaceholders(tree, included);
  };
}
