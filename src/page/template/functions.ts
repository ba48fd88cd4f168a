import { posix } from 'node:path';
import { messageOf } from '../../core/problem.ts';
import { escapeHtml } from '../../core/text.ts';
import type { ReadFile } from '../types.ts';
import { type Address, excerpt, type IncludedCode, type Refuse } from './excerpt.ts';
import type { FunctionName } from './parse.ts';
import { placeholderFor, protect } from './placeholders.ts';

/** A result that is printed as it is. */
export class Markup {
  readonly html: string;

  constructor(html: string) {
    this.html = html;
  }
}

/** What a template function gets besides its arguments. `spend` counts text against the page's limit. */
export interface CallContext {
  /** Where a relative name is looked for, in order, from the version's root. */
  folders: string[];
  readFile: ReadFile;
  included: IncludedCode[];
  spend(characters: number): void;
  refuse: Refuse;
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
  const { path, text } = findFile(name, context);
  const addresses = rest.map((value): Address => (typeof value === 'number' ? value : asText(value)));
  const shown = excerpt(action, path, text, addresses, context.refuse);
  const output = path.endsWith('.go') ? read(path.replace(/\.go$/, '.out'), context) : undefined;
  const include = { action, path, source: text, output };
  return new Markup(placeholderFor(context.included.push({ ...shown, include }) - 1));
}

function findFile(name: unknown, context: CallContext): { path: string; text: string } {
  if (typeof name !== 'string' || name === '') {
    throw context.refuse('this action needs the name of a file', 'Give it first, in quotes: {{code "main.go"}}.');
  }
  const paths = name.startsWith('/') ? [posix.join('.', name)] : context.folders.map((dir) => posix.join(dir, name));
  const inside = paths.filter((path) => path !== '..' && !path.startsWith('../'));
  if (inside.length === 0) throw context.refuse(`${name} is outside this version's folder`, 'Move the file into it.');
  for (const path of inside) {
    const text = read(path, context);
    if (text !== undefined) return { path, text };
  }
  throw context.refuse(
    `there is no file ${inside[0]}`,
    "Give its path from the page's folder, or with a leading / from the version's folder.",
  );
}

function read(path: string, context: CallContext): string | undefined {
  let text: string | undefined;
  try {
    text = context.readFile(path);
  } catch (error) {
    const mend = "Include a text file that lies in this version's folder.";
    throw context.refuse(`${path} cannot be included: ${messageOf(error).split('\n')[0]}`, mend);
  }
  context.spend(text?.length ?? 0);
  return text;
}
