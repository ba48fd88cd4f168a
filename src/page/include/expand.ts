import { posix } from 'node:path';
import type { Code } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { endsLine } from '../../../plugins/source-syntax.ts';
import { ContentError, type Diagnostic, errorAt, type Location } from '../../core/diagnostic.ts';
import { SourceText } from '../../core/source-text.ts';
import { nodesIn } from '../../core/tree.ts';
import { isExternalUrl } from '../../core/url.ts';
import { formatOf } from '../format.ts';
import { readHeader } from '../header.ts';
import { TextBudget } from '../limits.ts';
import { refuseDeepMarkdownSource } from '../nesting.ts';
import type { Body } from '../template/expand.ts';
import { languageOfFile, placeholderFor } from '../template/placeholders.ts';
import type { PageWarning } from '../types.ts';
import { type Request, syntaxes } from './directives.ts';
import { type FileContext, fileIn, furtherFolders, includeOf, missingFile } from './find.ts';
import { includedCode, linesOfPart } from './parts.ts';
import { type Replacement, rewrittenBody } from './rewritten-body.ts';
import { type AddressedFile, fileAtAddress } from './web-address.ts';

// This file expands other generators' includes before the page is parsed, as those generators do. Code becomes the same
// placeholder as for {{code}}, and Markdown is pasted in.

type PageContext = Omit<FileContext, 'spend' | 'refuse'>;

/** One include directive in a page, with the fence around it, if any. */
interface Use {
  start: number;
  end: number;
  /** What precedes the directive on its line: indentation, and the markers of quotes and list items. */
  margin: string;
  requests: Request[];
  fence?: Pick<Code, 'lang'>;
}

const deepestInclude = 5;
const lineThatMayInclude = /^([ \t>]*(?:(?:[-*+]|\d+\.) +)?)(?=[-<{])/gm;
/** Hugo's shortcode for a block of code. */
const openedHighlight = /\{\{<\s*highlight\b.*\s*$/;
const signOfReference = /^[ \t>]*(```|~~~).*\breference\b/m;

/** Expands each include directive of a Markdown page. The errors of all directives are thrown together. */
export function expandIncludes(given: Body, page: PageContext): Body {
  const budget = new TextBudget();
  const warnings = [...(given.warnings ?? [])];
  let body = given;
  for (let depth = 0; depth === 0 || body.pasted?.length; depth++) {
    const [current, lines] = [body, new SourceText('', body.text)];
    const diagnostics: Diagnostic[] = [];
    const replacements = usesIn(body, page).flatMap((use): Replacement[] => {
      const { line, column } = lines.locate(use.start + use.margin.length);
      const location = current.locate(line, column);
      const refuse = (message: string, help: string): Error => new ContentError([errorAt(location, message, help)]);
      const from = current.pastedAt?.(line);
      const folders = from ? [posix.dirname(from), ...page.folders] : page.folders;
      const context = { ...page, folders, refuse, spend: (size: number) => budget.spend(size, refuse) };
      try {
        const replacement = replacementOf(use, current, context, (warning) => warnings.push(at(location, warning)));
        if (replacement && depth > deepestInclude)
          throw refuse('files include each other without end', 'Remove one of the includes.');
        return replacement ? [replacement] : [];
      } catch (error) {
        if (!(error instanceof ContentError) || budget.isSpent) throw error;
        diagnostics.push(...error.diagnostics);
        return [];
      }
    });
    if (diagnostics.length > 0) throw new ContentError(diagnostics);
    if (replacements.length === 0) break;
    body = rewrittenBody(body, replacements);
  }
  // MkDocs escapes a snippet marker with a semicolon, which is removed here.
  const escapes = [...body.text.matchAll(/(?<=^[ \t>]*);(?=;*-+8<-+)/gm)];
  if (escapes.length > 0)
    body = rewrittenBody(
      body,
      escapes.map(({ index }) => ({ start: index, end: index + 1, text: '' })),
    );
  return { ...body, warnings };
}

type Warning = Pick<PageWarning, 'message' | 'help'>;

const at = ({ line, column }: Location, warning: Warning): PageWarning => ({
  line,
  column,
  ...warning,
  kind: warning.help,
  isOfLook: true,
});

function fencesIn(body: Body): Code[] {
  refuseDeepMarkdownSource(body);
  // With these two constructs disabled, a fence is found however deep a tab or callout has indented it.
  return nodesIn<Code>(
    fromMarkdown(body.text, { extensions: [{ disable: { null: ['codeIndented', 'htmlFlow'] } }] }),
    'code',
  );
}

const spanOf = ({ position }: Code): Pick<Use, 'start' | 'end'> => ({
  start: position?.start.offset ?? 0,
  end: position?.end.offset ?? 0,
});

function usesIn(body: Body, { setting }: PageContext): Use[] {
  const { text } = body;
  let fences: Code[] | undefined = signOfReference.test(text) ? fencesIn(body) : undefined;
  const uses = (fences ?? []).flatMap((fence) => referenceIn(fence, text));
  let done = 0;
  for (const { 1: margin = '', index: start } of text.matchAll(lineThatMayInclude)) {
    for (const syntax of start < done ? [] : syntaxes) {
      const found = syntax.read(text, start + margin.length, setting);
      const end = start + margin.length + (found?.length ?? 0);
      if (!found || !endsLine(text, end)) continue;
      fences ??= fencesIn(body);
      const around = fences.find((each) => spanOf(each).start < start && start < spanOf(each).end);
      const fence = around ?? (openedHighlight.test(text.slice(Math.max(0, start - 200), start)) ? {} : undefined);
      if (fence && !syntax.worksInCode) continue;
      uses.push({ start, end, margin, requests: found.requests, fence });
      done = end;
      break;
    }
  }
  return uses.sort((a, b) => a.start - b.start);
}

/** A fence that is marked `reference`, and holds only a URL. */
function referenceIn(fence: Code, text: string): Use[] {
  const [language = '', ...words] = `${fence.lang ?? ''} ${fence.meta ?? ''}`.trim().split(' ');
  const file = fence.value.trim();
  if (![language, ...words].includes('reference') || !/^https?:\/\/\S+$/.test(file)) return [];
  const { start: opening, end } = spanOf(fence);
  const start = text.lastIndexOf('\n', opening) + 1;
  const meta = words.filter((word) => word !== 'reference').join(' ');
  const request: Request = {
    file,
    start: 'further',
    language: language === 'reference' ? undefined : language,
    meta,
    isCode: true,
  };
  return [{ start, end, margin: text.slice(start, opening), requests: [request] }];
}

function find(request: Request, fence: Use['fence'], context: FileContext): AddressedFile | undefined {
  const { file: name, start } = request;
  if (isExternalUrl(name)) return fileAtAddress(name, context);
  if (name === '')
    throw context.refuse(
      'this names no file',
      'See that "shortcodes" in docproof.json names the argument that has it.',
    );
  const own = start === 'root' ? ['.'] : context.folders;
  const folders = start === 'further' ? [...furtherFolders(context), ...own] : [...own, ...furtherFolders(context)];
  const found = fileIn(folders, name, context);
  // A missing file is no error in a Markdown fence, which may only be showing how an include is written.
  if (found || request.mayBeText || /^(md|mdx|markdown|text)$/.test(fence?.lang ?? '')) return found;
  throw missingFile(folders[0] ?? '.', name, context);
}

function replacementOf(
  use: Use,
  body: Body,
  context: FileContext,
  warn: (warning: Warning) => void,
): Replacement | undefined {
  const { start, end, margin, fence } = use;
  const lines: string[] = [];
  let pastedFrom: string | undefined;
  for (const request of use.requests) {
    const file = find(request, fence, context);
    if (!file && !isExternalUrl(request.file)) return undefined;
    if (!file) {
      const help =
        'Copy the file into this repository. If it is there, give its address as "repository" in docproof.json.';
      warn({ message: `${request.file} is not in this repository, so only its address is shown`, help });
      lines.push(fence ? request.file : `<${request.file}>`);
      continue;
    }
    if (file.warning) warn(file.warning);
    const shown = linesOfPart(file, { ...request, ranges: request.ranges ?? file.ranges }, context.refuse);
    if (!fence && !request.isCode && !request.language && isMarkup(file.path)) {
      const source = new SourceText(file.path, shown.map(({ text }) => text).join('\n'));
      lines.push(...source.text.slice(readHeader(source).bodyStart).split('\n'));
      pastedFrom = file.path;
      continue;
    }
    const placeholder = placeholderFor(
      body.included.push(includedCode(includeOf('code', file, context), { lines: shown })) - 1,
    );
    const info = `${request.language ?? languageOfFile(file.path)} ${request.meta ?? ''}`;
    lines.push(...(fence ? [placeholder] : [`\`\`\`${info.replaceAll('`', '')}`, placeholder, '```']));
  }
  const below = margin.replace(/[^\s>]/g, ' ');
  return { start, end, text: lines.map((line, index) => (index === 0 ? margin : below) + line).join('\n'), pastedFrom };
}

/**
 * Whether an included file is pasted as Markdown instead of shown as code. One without an extension, such as LICENSE,
 * is.
 */
function isMarkup(path: string): boolean {
  return formatOf(path) !== undefined || /^(\.txt|\.svg)?$/.test(posix.extname(path));
}
