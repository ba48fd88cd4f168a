import type { Element, ElementContent } from 'hast';
import { element, textNode } from '../../core/tree.ts';
import type { Edit } from '../match/edits.ts';
import { type Inline, plain, type Run, RunReader } from '../read/inline.ts';
import { invisibleIn } from '../read/invisible.ts';
import { markElement, note, withoutIds } from './marks.ts';

/** What to do where the same text has other markup. `explain` also says what it was. */
type MarkupChanges = 'ignore' | 'mark' | 'explain';

/** Builds marked inline content from the runs of an old and a new text, which it reads in step. */
export class InlineWriter {
  /** What changed besides the text. */
  readonly details: string[] = [];
  readonly #old: RunReader;
  readonly #new: RunReader;
  readonly #markup: MarkupChanges;
  #nodes: ElementContent[] = [];
  #open: { source: Element; copy: Element }[] = [];

  constructor(old: Inline, now: Inline, markup: MarkupChanges) {
    this.#old = new RunReader(old);
    this.#new = new RunReader(now);
    this.#markup = markup;
  }

  /** Returns what has been written, and starts afresh. */
  finish(): ElementContent[] {
    const nodes = this.#nodes;
    this.#nodes = [];
    this.#open = [];
    return nodes;
  }

  edits(edits: Edit[]): void {
    for (const { same, removed, added } of edits) {
      this.same(same.length);
      const [gone, come] = [this.#old.take(removed.length), this.#new.take(added.length)];
      // The marks go inside whatever link or code span holds the whole edit, so that it stays in one piece.
      const around = sharedPath(
        added ? come : gone,
        this.#open.map(({ source }) => source),
        !added,
      );
      if (removed) this.#writeOld(gone, around, markElement('del', 'removed', []));
      const mark = added ? [markElement('ins', 'added', [])] : [];
      for (const run of come) {
        this.#write(run, added ? [...around, ...mark, ...run.style.path.slice(around.length)] : run.style.path);
      }
      for (const detail of invisibleIn(removed, added)) {
        this.details.push(detail);
        if (!added.endsWith('\n')) this.#write({ text: '', style: plain, atom: note('diff-was', detail) }, []);
      }
    }
  }

  added(length: number): void {
    for (const run of this.#new.take(length)) this.#write(run, run.style.path);
  }

  removed(length: number): void {
    this.#writeOld(this.#old.take(length), []);
  }

  /** Writes text that both versions have. Where its markup differs, it is marked as changed. */
  same(length: number): void {
    const before = new RunReader({ runs: this.#old.take(length), text: '' });
    let change: { mark: Element; detail: string; text: string; was: string } | undefined;
    const closeChange = (): void => {
      if (!change) return;
      this.details.push(`"${change.text.trim()}": ${change.detail}`);
      if (this.#markup === 'explain') {
        this.#write({ text: '', style: plain, atom: note('diff-was', `was ${change.was}`) }, []);
      }
      change = undefined;
    };
    for (const run of this.#new.take(length)) {
      const counterparts = before.take(run.text.length).filter(({ text }) => text !== '');
      const isAlike = counterparts.every(({ style }) => style.meaning === run.style.meaning);
      for (const { text, style } of isAlike ? [run] : counterparts) {
        const [was, is] = [style.meaning || 'plain', run.style.meaning || 'plain'];
        const detail = `${was} → ${is}`;
        const differs = this.#markup !== 'ignore' && was !== is && (text.trim() !== '' || change?.detail === detail);
        if (!differs || change?.detail !== detail) closeChange();
        if (differs) {
          change ??= { mark: markElement('span', 'changed', [], { title: `Was ${was}` }), detail, text: '', was };
        }
        if (change) change.text += text;
        this.#write({ ...run, text }, change ? [change.mark, ...run.style.path] : run.style.path);
      }
    }
    closeChange();
  }

  #writeOld(runs: Run[], around: Element[], mark?: Element): void {
    const copies = new Map<Element, Element>();
    const isRedundant = (inner: Element): boolean =>
      around.some(({ tagName }) => tagName === inner.tagName && tagName !== 'span');
    for (const run of runs.filter(({ text }) => text !== '')) {
      const path = run.style.path.filter((inner) => !isRedundant(inner));
      for (const inner of path) if (!copies.has(inner)) copies.set(inner, withoutIds({ ...inner, children: [] }));
      const own = path.map((inner) => copies.get(inner) as Element);
      this.#write({ ...run, atom: run.atom && withoutIds(run.atom) }, [...around, ...(mark ? [mark] : []), ...own]);
    }
  }

  #write({ text, atom }: Run, path: Element[]): void {
    if (text === '' && !atom) return;
    const open = this.#open;
    let depth = 0;
    while (depth < path.length && open[depth]?.source === path[depth]) depth++;
    open.length = depth;
    const target = (): ElementContent[] => open.at(-1)?.copy.children ?? this.#nodes;
    for (const source of path.slice(depth)) {
      const copy = element(source.tagName, source.properties);
      target().push(copy);
      open.push({ source, copy });
    }
    target().push(atom ?? textNode(text));
  }
}

/** The outer part of `open` that all of `runs` lie in. Old runs lie in other elements, so those count by their tags. */
function sharedPath(runs: Run[], open: Element[], byTag: boolean): Element[] {
  const holds = (outer: Element, depth: number): boolean =>
    outer.tagName !== 'span' &&
    runs.every(({ style: { path } }) => (byTag ? path[depth]?.tagName === outer.tagName : path[depth] === outer));
  const end = open.findIndex((outer, depth) => !holds(outer, depth));
  return runs.length === 0 ? [] : open.slice(0, end < 0 ? open.length : end);
}
