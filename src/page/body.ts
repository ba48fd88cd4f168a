import { posix } from 'node:path';
import { SourceText } from '../core/source-text.ts';
import { readHeader } from './header.ts';
import { type Body, expandTemplate, plainBody, type TemplateContext } from './template/expand.ts';
import { type Header, noIncludeSettings, type ReadFile, type ReadSetting } from './types.ts';

/** A page's decoded text, with the functions that read its includes and settings. */
export interface PageInput {
  text: string;
  /** The file's name in messages. */
  file: string;
  /** The file's path from the version's root. */
  path: string;
  readFile: ReadFile;
  setting?: ReadSetting;
}

/** Takes the header off a page, and runs its template if it asks for that. */
export function readBody(input: PageInput): { header: Header; body: Body; context: TemplateContext } {
  const { text, file, path, readFile, setting = (name) => noIncludeSettings[name] } = input;
  const source = new SourceText(file, text);
  const { header, bodyStart, warnings } = readHeader(source);
  const urlFolder = header.path === undefined ? [] : [posix.dirname(posix.join('.', `${header.path}x`))];
  const folders = [...new Set([posix.dirname(path), ...urlFolder, '.'])];
  const context = { fields: header.fields, folders, readFile, setting };
  const body = header.template ? expandTemplate(source, bodyStart, context) : plainBody(source, bodyStart);
  return { header, context, body: { ...body, warnings } };
}
