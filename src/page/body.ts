import { posix } from 'node:path';
import { SourceText } from '../core/source-text.ts';
import { readHeader } from './header.ts';
import { type Body, expandTemplate, plainBody } from './template/expand.ts';
import type { Header, ReadFile } from './types.ts';

/** A page's decoded text, and the way to the files that it includes. */
export interface PageInput {
  text: string;
  /** The name in messages. */
  file: string;
  /** From the version's root. */
  path: string;
  readFile: ReadFile;
}

/** Takes the header off a page, and runs its template if it asks for that. */
export function readBody({ text, file, path, readFile }: PageInput): { header: Header; body: Body } {
  const source = new SourceText(file, text);
  const { header, bodyStart } = readHeader(source);
  if (!header.template) return { header, body: plainBody(source, bodyStart) };
  const urlFolder = header.path === undefined ? [] : [posix.dirname(posix.join('.', `${header.path}x`))];
  const folders = [...new Set([posix.dirname(path), ...urlFolder, '.'])];
  return { header, body: expandTemplate(source, bodyStart, { fields: header.fields, folders, readFile }) };
}
