import type { View } from '../views/types.ts';

/** The documents that a route renders: for each value of its `path` parameter, a function that makes the view. */
export type RouteViews = Map<string, () => View>;

// The registry is a global, because Astro bundles the route apart from the integration and they share no module.
const shared = globalThis as { [key: symbol]: Map<string, RouteViews> | undefined };
const key = Symbol.for('docproof.routes');

/** The one map for a route's pattern, which the integration fills and the route reads. */
export function viewsOfRoute(pattern: string): RouteViews {
  shared[key] ??= new Map();
  const views = shared[key].get(pattern) ?? new Map();
  shared[key].set(pattern, views);
  return views;
}

/**
 * Returns a placeholder path at which the development server renders a document, since Astro's versions match real
 * paths differently.
 */
export function placeholderPath(number: number): string {
  return `_docproof-page/${number}`;
}
