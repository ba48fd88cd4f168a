import type { Header } from './types.ts';

// This file reads the header keys of other generators. They are not validated, so a value of an unexpected type is
// ignored.

function textIn(...values: unknown[]): string | undefined {
  const found = values.find((value) => typeof value === 'number' || (typeof value === 'string' && value.trim() !== ''));
  return found === undefined ? undefined : String(found).trim();
}

function fieldOf(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}

export function descriptionOf({ summary, fields }: Header): string | undefined {
  return summary ?? textIn(fields.description);
}

export function slugOf({ fields }: Header): string | undefined {
  return textIn(fields.slug);
}

export function isDraft({ fields }: Header): boolean {
  return fields.draft === true || fields.draft === 'true';
}

/** Returns a page's position among its siblings in the sidebar. As in Hugo, a weight of 0 means none. */
export function positionOf({ fields }: Header): number | undefined {
  const given = textIn(
    fields.sidebar_position,
    fields.weight || undefined,
    fields.nav_order,
    fieldOf(fields.sidebar, 'order'),
  );
  return Number.isFinite(Number(given)) ? Number(given) : undefined;
}

export function sidebarLabelOf({ fields }: Header): string | undefined {
  return textIn(fields.sidebar_label, fields.linktitle, fieldOf(fields.sidebar, 'label'));
}

/** A post's date and authors, as they were written. */
export function bylineOf({ fields }: Header): { date?: string; authors: string[] } {
  const authors = [fields.authors ?? fields.author ?? fields.by].flat();
  return {
    date: textIn(fields.date, fieldOf(fields.date, 'created')),
    authors: authors.flatMap((author) => textIn(author, fieldOf(author, 'name')) ?? []),
  };
}
