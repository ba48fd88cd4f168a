// This file replaces Astro's runtime for the compiled components when no Astro project renders them. Astro's streams,
// and takes ten times as long as joining strings. A test checks that both give the same bytes.

/** Markup, as against text that is still to be escaped. */
class Html {
  readonly html: string;

  constructor(html: string) {
    this.html = html;
  }
}

type Slots = Record<string, () => Html>;
type Component = (result: typeof context, props: object, slots?: Slots) => Html | undefined;

const context = { createAstro: (props: object) => ({ props }) };
const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
const entityFor = (character: string): string => entities[character] as string;

function htmlOf(child: unknown): string {
  if (child instanceof Html) return child.html;
  if (!child && child !== 0) return '';
  if (!Array.isArray(child)) return String(child).replace(/[&<>"']/g, entityFor);
  let html = '';
  for (const item of child) html += htmlOf(item);
  return html;
}

export function render(pieces: TemplateStringsArray, ...children: unknown[]): Html {
  let html = pieces[0] as string;
  for (let index = 0; index < children.length; index++) html += htmlOf(children[index]) + pieces[index + 1];
  return new Html(html);
}

/**
 * Handles only the values that the components use. Astro has further rules for lists, objects, and booleans given as
 * text.
 */
export function addAttribute(value: string | boolean | undefined, name: string): Html | undefined {
  if (value === undefined || value === false) return undefined;
  return new Html(value === '' || value === true ? ` ${name}` : ` ${name}="${value.replace(/[&"]/g, entityFor)}"`);
}

export function spreadAttributes(values: Record<string, string | undefined> = {}): unknown {
  return Object.entries(values).map(([name, value]) => addAttribute(value, name));
}

export const unescapeHTML = (html: string): Html => new Html(html);
export const createAstro = (): object => ({});
export const createComponent = (component: Component): Component => component;
export const Fragment: Component = (_result, _props, slots) => slots?.default?.();
/** The components have no styles or scripts for Astro to add. */
export const renderHead = (): undefined => undefined;
export const maybeRenderHead = renderHead;

export function renderComponent(
  _result: unknown,
  _name: string,
  component: Component,
  props: object,
  slots?: Slots,
): unknown {
  return component(context, props, slots);
}

export function renderDocument(component: Component, props: object): string {
  return `<!DOCTYPE html>${htmlOf(component(context, props))}`;
}
