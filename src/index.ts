export { docproof as default } from './site/astro/integration.ts';
export type { DocproofOptions } from './site/astro/options.ts';
