export { type PageHeaderOptions, pageHeader, rehypeTemplate } from './page-source.ts';
export { rehypeEbnf } from './rehype-ebnf.ts';
export { rehypeHeadingIds } from './rehype-heading-ids.ts';
export { type HighlightOptions, rehypeHighlight } from './rehype-highlight.ts';
export { remarkExampleInfo } from './remark-example-info.ts';
export { remarkHeadingIds } from './remark-heading-ids.ts';
