import { escapeHtml } from '../../core/text.ts';
import { type FileContext, type FoundFile, fileIn, furtherFolders, includeOf, missingFile } from '../include/find.ts';
import { type IncludedCode, includedCode } from '../include/parts.ts';
import { type Address, excerpt } from './excerpt.ts';
import type { FunctionName } from './parse.ts';
import { placeholderFor, protect } from './placeholders.ts';

/** A result that is printed as it is. */
export class Markup {
  readonly html: string;

  constructor(html: string) {
    this.html = html;
  }
}

/** What a template function gets besides its arguments. */
export interface CallContext extends FileContext {
  included: IncludedCode[];
}

/** Truth as Go's templates have it: an empty list or object is false. */
export function isTrue(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.keys(value).length > 0 : Boolean(value);
}

/** A value as an action prints it. */
export function asText(value: unknown): string {
  if (value instanceof Markup) return value.html;
  if (Array.isArray(value)) return value.map(asText).join(', ');
  return typeof value === 'object' ? JSON.stringify(value) : String(value ?? '');
}

/** What a template may call, under the names that Go's site gives them. */
export const functions: Record<FunctionName, (args: unknown[], context: CallContext) => unknown> = {
  code: (args, context) => includeCode('code', args, context),
  play: (args, context) => includeCode('play', args, context),
  raw: (args) => new Markup(args.map(asText).join('')),
  html: (args) => new Markup(protect(args.map(asText).join(''))),
  file: ([name], context) => findFile(name, context).text,
  image([url, width, height, alt], context) {
    const image = `<img${attributes({ src: requireUrl('image', url, context), width, height })} alt="${escapeHtml(asText(alt))}">`;
    return new Markup(`<div class="image">${image}</div>`);
  },
  video([url, width, height], context) {
    const src = requireUrl('video', url, context);
    const own = attributes({ src, width, height });
    const player = /\.(mp4|webm|ogv)$/i.test(src)
      ? `<video${own} controls></video>`
      : `<iframe${own} title="Video" loading="lazy" allowfullscreen></iframe>`;
    return new Markup(`<div class="video">${player}</div>`);
  },
  not: ([value]) => !isTrue(value),
  // Pages of 2020 ask whether they are served from Go's mirror in China.
  googleCN: () => false,
};

function attributes(values: Record<string, unknown>): string {
  return Object.entries(values)
    .map(([name, value]) => (value ? ` ${name}="${escapeHtml(asText(value))}"` : ''))
    .join('');
}

function requireUrl(action: string, url: unknown, { refuse }: CallContext): string {
  if (typeof url === 'string' && url !== '') return url;
  throw refuse(`{{${action}}} needs a URL`, `Write {{${action} "URL" WIDTH HEIGHT}}; the size may be left out.`);
}

function includeCode(action: 'code' | 'play', [name, ...rest]: unknown[], context: CallContext): Markup {
  const file = findFile(name, context);
  const addresses = rest.map((value): Address => (typeof value === 'number' ? value : asText(value)));
  const shown = excerpt(action, file.path, file.text, addresses, context.refuse);
  return new Markup(placeholderFor(context.included.push(includedCode(includeOf(action, file, context), shown)) - 1));
}

function findFile(name: unknown, context: CallContext): FoundFile {
  if (typeof name !== 'string' || name === '') {
    throw context.refuse('this action needs the name of a file', 'Give it first, in quotes: {{code "main.go"}}.');
  }
  const folders = name.startsWith('/') ? ['.'] : context.folders;
  const found = fileIn(folders, name, context) ?? fileIn(furtherFolders(context), name, context);
  if (!found) throw missingFile(folders[0] ?? '.', name, context);
  return found;
}
