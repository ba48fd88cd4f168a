import type { Element, Parents, Root } from 'hast';
import { collapseSpace } from '../core/text.ts';
import { headingRank, textOf } from '../core/tree.ts';
import { ignoredBy } from './blocks.ts';
import type { Body } from './template/expand.ts';
import type { Passage, ProseMention } from './types.ts';

const longestText = 1000;
const longestMention = 200;
const holdsPassage = /^(p|li|dt|dd|tr|h[1-6]|summary|caption|figcaption)$/;

/** `PACKAGE#Name`, for a link to the documentation of a package's latest version. */
export function documentedAt(url: string): string | undefined {
  const [, path, anchor = ''] =
    /^https?:\/\/(?:pkg\.go\.dev|(?:www\.)?godoc\.org)\/([\w.~/-]*\w)\/?(?:\?[^#]*)?(#.*)?$/.exec(url) ?? [];
  return path && !/^(badge|mod)\//.test(path) ? path + anchor : undefined;
}

function mentionAt(node: Element, before: string, body: Body): ProseMention | undefined {
  const { start, end } = node.position ?? {};
  const isCode = node.tagName === 'code' || node.tagName === 'tt';
  const text = isCode ? textOf(node) : node.tagName === 'a' ? documentedAt(String(node.properties.href)) : undefined;
  if (!start || !text || text.length > longestMention) return undefined;
  const inner = node.children[0]?.position?.start ?? start;
  // In Markdown, the text node has the position of the whole code span, backticks included.
  const isSpan = isCode && inner.column === start.column && end?.line === start.line;
  const marks = isSpan ? Math.max(0, Math.floor((end.column - start.column - text.length) / 2)) : 0;
  const { line, column } = isCode
    ? body.locate(inner.line, inner.column + marks)
    : body.locate(start.line, start.column);
  const isImport =
    /\bimport(?:ed|ing)?(?: path| it| the package| this package)?(?: is| as| with)?:? "?[\w-]+\.\w+\/\S+$/i.test(
      before.slice(-40) + text,
    );
  return { kind: !isCode ? 'url' : isImport ? 'import' : 'code', text, line, column };
}

/** Lists the parts of the prose that have inline code, or links to Go's documentation. */
export function collectPassages(tree: Root, body: Body): Passage[] {
  const passages = new Map<Parents, Passage>();
  const headings: Element[] = [];
  const plain = (node: Parents): string => collapseSpace(textOf(node)).slice(0, longestText);
  const walk = (parent: Parents, holder: Parents, leads: Element[], ignored: string[]): void => {
    let [before, ignores]: [Element | undefined, string[]] = [undefined, ignored];
    for (const [index, node] of parent.children.entries()) {
      if (node.type === 'comment') ignores = [...ignores, ...(ignoredBy(node.value) ?? [])];
      if (node.type !== 'element') continue;
      const rank = headingRank(node);
      if (rank)
        headings.splice(0, headings.length, ...headings.filter((each) => (headingRank(each) ?? 0) < rank), node);
      const lead = parent.children[index - 1];
      const mention = mentionAt(node, lead?.type === 'text' ? lead.value : '', body);
      if (mention) {
        // The text of a link to documentation may be a name too.
        const [words] = mention.kind === 'url' ? node.children : [];
        const name =
          words?.type === 'text' && /^(\w+\.)*[A-Z]\w+$/.test(words.value)
            ? [{ ...mention, kind: 'word' as const, text: words.value }]
            : [];
        const passage = passages.get(holder) ?? {
          text: plain(holder),
          under: [...headings, ...leads].map(plain),
          mentions: [],
        };
        passages.set(holder, ignores.length > 0 ? { ...passage, ignores } : passage);
        passage.mentions.push(...name, mention);
      }
      // A list is read in the context of the paragraph before it, and a table's body in that of its head.
      const isLed = before && /^(ul|ol|table|tbody)$/.test(node.tagName) && /^(p|thead)$/.test(before.tagName);
      // Struck-out text makes no claims, so it is skipped.
      if (!/^(pre|del|s|code)$/.test(node.tagName))
        walk(
          node,
          holdsPassage.test(node.tagName) ? node : holder,
          isLed ? [...leads, before as Element] : leads,
          ignores,
        );
      [before, ignores] = [node, ignored];
    }
  };
  walk(tree, tree, [], []);
  return [...passages.values()];
}
