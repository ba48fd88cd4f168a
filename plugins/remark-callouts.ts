import type { Blockquote, PhrasingContent, Root, RootContent } from 'mdast';
import type { Processor, Transformer } from 'unified';
import { visit } from 'unist-util-visit';
import { type Box, box, callout, closeBoxes, parseTitle, tab, tabSet, toneOf } from './boxes.ts';
import { addSyntax, matchAt } from './source-syntax.ts';
import { warn } from './warn.ts';

const fenced = /:{3,}[ \t]*(?:([A-Za-z][\w-]*)(?:\[(.*)\])?(?:\{(.*)\})?(?:[ \t]+(.*))?)?(?=[\r\n]|$)/y;
const indented = /(!!!|\?\?\?\+?)[ \t]*([A-Za-z][\w-]*)((?:[ \t]+[\w-]+)*)(?:[ \t]+(["'])(.*)\4)?[ \t]*(?=[\r\n]|$)/y;
/** VitePress's kinds that are no callouts. */
const containers: Record<string, (() => Box) | undefined> = Object.assign(Object.create(null), {
  'code-group': () => ({ ...tabSet(), isCodeGroup: true }),
  'v-pre': () => box('div', {}),
  raw: () => box('div', {}),
});
const alert = /^\[!(\w+)\]([+-]?)[ \t]*/;

/** Reads callouts as GitHub (`> [!NOTE]`), Docusaurus (`:::note`) and MkDocs (`!!! note`, `??? note`) write them, and VitePress's code groups. */
export function remarkCallouts(this: Processor): Transformer<Root> {
  const titles = new Map<Box, () => Box>();
  // A title is parsed once the page has been: the parser cannot start again while it is at work.
  const titled = (kind: string, title: string | undefined, fold?: 'open' | 'closed'): Box => {
    const made = callout(kind, undefined, fold);
    if (title !== undefined) titles.set(made, () => callout(kind, parseTitle(this, title), fold));
    return made;
  };
  addSyntax(this, {
    starts: ':',
    place: 'flow',
    read(source, offset) {
      const [line, kind, bracketed, attributes = '', rest] = matchAt(fenced, source, offset) ?? [];
      if (line === undefined) return undefined;
      const title = bracketed ?? /title="(.*?)"/.exec(attributes)?.[1] ?? (rest?.trim() || undefined);
      const fold = kind === 'details' ? 'closed' : undefined;
      return {
        length: line.length,
        node: () => ({
          type: 'edge',
          name: ':::',
          value: line.trim(),
          box: kind ? (containers[kind]?.() ?? titled(kind, title, fold)) : undefined,
        }),
      };
    },
  });
  addSyntax(this, {
    starts: '!?',
    place: 'indented',
    read(source, offset) {
      const [line, mark, kind = '', words = '', , quoted] = matchAt(indented, source, offset) ?? [];
      // "!!! Do not run this" is a sentence.
      if (line === undefined || (words && quoted === undefined && !toneOf(kind))) return undefined;
      const title = quoted ?? (words.replace(/\s(inline|end)\b/g, '').trim() || undefined);
      const fold = mark === '!!!' ? undefined : mark === '???' ? 'closed' : 'open';
      return { length: line.length, node: () => titled(kind, title, fold) };
    },
  });
  return (tree, file) => {
    for (const [made, withTitle] of titles) made.children.splice(0, 1, ...withTitle().children);
    titles.clear();
    visit(tree, 'edge', (edge) => {
      const kind = matchAt(fenced, edge.value, 0)?.[1];
      if (!kind || toneOf(kind) || containers[kind]) return;
      const help = 'Use note, tip, important, warning, danger or details.';
      warn(file, edge, `::: ${kind} is unknown, and is shown as a note`, help, { kind: `::: ${kind}`, isOfLook: true });
    });
    closeBoxes(tree, file);
    visit(tree, 'box', (group) => {
      if ('isCodeGroup' in group) group.children = group.children.map(asTab);
    });
    visit(tree, 'blockquote', (quote, index = 0, parent) => {
      const made = calloutOf(quote);
      if (!made || !parent) return undefined;
      parent.children[index] = made;
      return ['skip', index];
    });
  };
}

/** In a code group, each fence is a tab, named by its `[label]` or else its language. */
function asTab(node: RootContent): RootContent {
  if (node.type !== 'code') return node;
  const made = tab(/\[(.+)\]/.exec(`${node.lang} ${node.meta}`)?.[1] ?? node.lang ?? 'Code');
  return { ...made, children: [...made.children, node] };
}

function calloutOf({ children: [first, ...rest], position }: Blockquote): Box | undefined {
  const [lead, ...others] = first?.type === 'paragraph' ? first.children : [];
  const [mark, kind = '', sign] = (lead?.type === 'text' && alert.exec(lead.value)) || [];
  if (mark === undefined || lead?.type !== 'text' || !toneOf(kind)) return undefined;
  const [title, text] = splitAtLineEnd([{ ...lead, value: lead.value.slice(mark.length) }, ...others]);
  const made = callout(
    kind,
    title.length > 0 ? title : undefined,
    sign ? (sign === '+' ? 'open' : 'closed') : undefined,
  );
  if (text.length > 0) made.children.push({ type: 'paragraph', children: text, position: first?.position });
  return { ...made, children: [...made.children, ...rest], position };
}

function splitAtLineEnd(nodes: PhrasingContent[]): [PhrasingContent[], PhrasingContent[]] {
  const index = nodes.findIndex((node) => node.type === 'break' || (node.type === 'text' && node.value.includes('\n')));
  const node = nodes[index];
  const [end = '', ...lines] = node?.type === 'text' ? node.value.split('\n') : [];
  const joined = (...parts: PhrasingContent[]): PhrasingContent[] =>
    parts.filter((part) => part.type !== 'text' || part.value !== '');
  if (!node) return [joined(...nodes), []];
  return [
    joined(...nodes.slice(0, index), { type: 'text', value: end }),
    joined({ type: 'text', value: lines.join('\n') }, ...nodes.slice(index + 1)),
  ];
}
