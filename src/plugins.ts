export { rehypeEbnf } from '../plugins/rehype-ebnf.ts';
export { rehypeHeadingIds } from '../plugins/rehype-heading-ids.ts';
export { type HighlightOptions, rehypeHighlight } from '../plugins/rehype-highlight.ts';
export { remarkExampleInfo } from '../plugins/remark-example-info.ts';
export { remarkHeadingIds } from '../plugins/remark-heading-ids.ts';
export { type PageHeaderOptions, pageHeader, rehypeTemplate } from './page/unified-plugins.ts';
