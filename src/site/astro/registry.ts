import type { View } from '../views/types.ts';

/** What a route renders: for each value of its `path` parameter, the way to its view. */
export type RouteViews = Map<string, () => View>;

// Astro bundles the route apart from the integration, so the two share no module, only the process.
const shared = globalThis as { [key: symbol]: Map<string, RouteViews> | undefined };
const key = Symbol.for('docproof.routes');

/** The one map for a route's pattern, which the integration fills and the route reads. */
export function viewsOfRoute(pattern: string): RouteViews {
  shared[key] ??= new Map();
  const views = shared[key].get(pattern) ?? new Map();
  shared[key].set(pattern, views);
  return views;
}

/** A path at which the development server renders a document, since Astro would match its own differently from version to version. */
export function standInPath(number: number): string {
  return `_docproof-page/${number}`;
}
